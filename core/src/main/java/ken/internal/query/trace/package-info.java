/** Answers {@code trace}. Internal. */
@NullMarked
package ken.internal.query.trace;

import org.jspecify.annotations.NullMarked;
