/** Answers {@code plan}: a sequence of moves that reaches a goal, and what each achieves. */
@NullMarked
package ken.internal.query.plan;

import org.jspecify.annotations.NullMarked;
