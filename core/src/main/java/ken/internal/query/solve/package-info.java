/** Answers {@code solve}. Internal. */
@NullMarked
package ken.internal.query.solve;

import org.jspecify.annotations.NullMarked;
