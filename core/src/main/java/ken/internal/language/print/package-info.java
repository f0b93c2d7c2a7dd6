/** Prints syntax as Ken text, Unicode or LaTeX, and logic by way of syntax. Internal. */
@NullMarked
package ken.internal.language.print;

import org.jspecify.annotations.NullMarked;
