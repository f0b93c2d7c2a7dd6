/** Internal. The {@code bdd} engine: contexts and formulas as binary decision diagrams. */
@NullMarked
package ken.internal.bdd;

import org.jspecify.annotations.NullMarked;
