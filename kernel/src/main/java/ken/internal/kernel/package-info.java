/** Serves Jupyter: messages in, entries run, messages out. Internal. */
@NullMarked
package ken.internal.kernel;

import org.jspecify.annotations.NullMarked;
