/** Internal. Source text, places in it, and errors that point at them. */
@NullMarked
package ken.internal.source;

import org.jspecify.annotations.NullMarked;
