/**
 * Defines what a variable can hold: truths, exact numbers, symbols, and domains of them. Internal.
 */
@NullMarked
package ken.internal.logic.values;

import org.jspecify.annotations.NullMarked;
