/** Internal. The Jupyter kernel: messages in, entries run, messages out. */
@NullMarked
package ken.internal.kernel;

import org.jspecify.annotations.NullMarked;
