/** Internal. The public API, implemented over the interpreter. */
@NullMarked
package ken.internal.embed;

import org.jspecify.annotations.NullMarked;
