/** Answers {@code compare}: which worlds of two models match, or a formula that tells two apart. */
@NullMarked
package ken.internal.query.compare;

import org.jspecify.annotations.NullMarked;
