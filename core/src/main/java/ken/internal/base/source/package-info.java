/** Holds source text, places in it, and errors that point at them. Internal. */
@NullMarked
package ken.internal.base.source;

import org.jspecify.annotations.NullMarked;
