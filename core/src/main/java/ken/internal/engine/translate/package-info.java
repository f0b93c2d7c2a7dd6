/**
 * Translates to first-order logic by the paper's method: weakest preconditions, then τ. Internal.
 */
@NullMarked
package ken.internal.engine.translate;

import org.jspecify.annotations.NullMarked;
