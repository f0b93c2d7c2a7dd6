/** Searches for a sequence of moves after which a goal holds. */
@NullMarked
package ken.internal.engine.plan;

import org.jspecify.annotations.NullMarked;
