/** Internal. What every engine is asked, and how it answers. */
@NullMarked
package ken.internal.engine;

import org.jspecify.annotations.NullMarked;
