/** Picks an engine for each question. Internal. */
@NullMarked
package ken.internal.engine.auto;

import org.jspecify.annotations.NullMarked;
