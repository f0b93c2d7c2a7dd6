/** Internal. All that the REPL and the kernel share: commands, completion, help and Java cells. */
@NullMarked
package ken.internal.workbench;

import org.jspecify.annotations.NullMarked;
