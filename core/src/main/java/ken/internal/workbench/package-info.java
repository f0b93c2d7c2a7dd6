/** Serves the REPL and the kernel alike: entries, commands, completion and help. Internal. */
@NullMarked
package ken.internal.workbench;

import org.jspecify.annotations.NullMarked;
