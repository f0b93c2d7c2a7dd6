/** Internal. Checks names and types, and unrolls syntax into the logic. */
@NullMarked
package ken.internal.elaborate;

import org.jspecify.annotations.NullMarked;
