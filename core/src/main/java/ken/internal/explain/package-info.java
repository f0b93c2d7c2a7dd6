/** Internal. Reasons, snapshots and traces, all got by asking an engine further questions. */
@NullMarked
package ken.internal.explain;

import org.jspecify.annotations.NullMarked;
