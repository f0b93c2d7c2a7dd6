/** Bounds long work: time-outs, interrupts, memory and progress. Internal. */
@NullMarked
package ken.internal.base.budget;

import org.jspecify.annotations.NullMarked;
