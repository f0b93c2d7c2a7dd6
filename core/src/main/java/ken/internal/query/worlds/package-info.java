/** Names worlds in full, history and all, and lists them with the doubts between them. Internal. */
@NullMarked
package ken.internal.query.worlds;

import org.jspecify.annotations.NullMarked;
