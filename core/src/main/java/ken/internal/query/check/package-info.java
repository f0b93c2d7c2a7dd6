/** Answers {@code check}. Internal. */
@NullMarked
package ken.internal.query.check;

import org.jspecify.annotations.NullMarked;
