/** Internal. The {@code auto} engine, which picks among the others. */
@NullMarked
package ken.internal.auto;

import org.jspecify.annotations.NullMarked;
