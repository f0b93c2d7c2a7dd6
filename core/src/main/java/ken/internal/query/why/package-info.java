/** Answers {@code why}. Internal. */
@NullMarked
package ken.internal.query.why;

import org.jspecify.annotations.NullMarked;
