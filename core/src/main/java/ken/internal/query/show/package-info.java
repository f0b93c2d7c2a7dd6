/** Answers {@code show}. Internal. */
@NullMarked
package ken.internal.query.show;

import org.jspecify.annotations.NullMarked;
