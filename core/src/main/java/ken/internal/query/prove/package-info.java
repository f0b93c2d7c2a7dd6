/** Answers {@code prove}: whether a law holds in every model, or a model where it fails. */
@NullMarked
package ken.internal.query.prove;

import org.jspecify.annotations.NullMarked;
