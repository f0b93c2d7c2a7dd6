/** Internal. The {@code ken} command. */
@NullMarked
package ken.internal.cli;

import org.jspecify.annotations.NullMarked;
