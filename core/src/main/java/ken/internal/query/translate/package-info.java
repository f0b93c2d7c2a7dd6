/** Answers {@code translate}. Internal. */
@NullMarked
package ken.internal.query.translate;

import org.jspecify.annotations.NullMarked;
