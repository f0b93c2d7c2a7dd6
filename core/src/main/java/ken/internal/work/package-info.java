/** Internal. Time-outs, interrupts and progress for long work. */
@NullMarked
package ken.internal.work;

import org.jspecify.annotations.NullMarked;
