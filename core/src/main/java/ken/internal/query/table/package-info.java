/** Answers {@code table}. Internal. */
@NullMarked
package ken.internal.query.table;

import org.jspecify.annotations.NullMarked;
