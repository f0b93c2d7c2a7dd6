/** Decides whether a formula holds in every model, and finds a model where it fails. */
@NullMarked
package ken.internal.engine.laws;

import org.jspecify.annotations.NullMarked;
