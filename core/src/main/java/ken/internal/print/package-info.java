/** Internal. Prints syntax as Ken text, Unicode or LaTeX, and logic by way of syntax. */
@NullMarked
package ken.internal.print;

import org.jspecify.annotations.NullMarked;
