/** Runs Java cells. Internal. */
@NullMarked
package ken.internal.workbench.java;

import org.jspecify.annotations.NullMarked;
