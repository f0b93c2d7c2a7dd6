/** Reads text in either input format. Internal. */
@NullMarked
package ken.internal.language;

import org.jspecify.annotations.NullMarked;
