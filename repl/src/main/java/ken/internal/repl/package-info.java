/** Runs the terminal REPL. Internal. */
@NullMarked
package ken.internal.repl;

import org.jspecify.annotations.NullMarked;
