/** States what every engine is asked, and how it answers. Internal. */
@NullMarked
package ken.internal.engine;

import org.jspecify.annotations.NullMarked;
