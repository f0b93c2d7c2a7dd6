/**
 * Answers questions about secrets, belief, forgetting and loops by putting plain ones to an engine.
 * Internal.
 */
@NullMarked
package ken.internal.engine.derived;

import org.jspecify.annotations.NullMarked;
