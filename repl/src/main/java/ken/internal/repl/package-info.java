/** Internal. The terminal REPL. */
@NullMarked
package ken.internal.repl;

import org.jspecify.annotations.NullMarked;
