/**
 * Internal. The paper's method: weakest preconditions, and the translation τ to first-order logic.
 */
@NullMarked
package ken.internal.translate;

import org.jspecify.annotations.NullMarked;
