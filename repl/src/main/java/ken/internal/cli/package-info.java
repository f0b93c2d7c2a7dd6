/** Runs the {@code ken} command. Internal. */
@NullMarked
package ken.internal.cli;

import org.jspecify.annotations.NullMarked;
