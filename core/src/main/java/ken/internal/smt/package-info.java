/** Internal. The {@code smt} engine: wp and τ, with quantifiers eliminated as they arise. */
@NullMarked
package ken.internal.smt;

import org.jspecify.annotations.NullMarked;
