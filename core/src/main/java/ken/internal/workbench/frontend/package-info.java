/** Carries output, progress and completions to a front end. Internal. */
@NullMarked
package ken.internal.workbench.frontend;

import org.jspecify.annotations.NullMarked;
