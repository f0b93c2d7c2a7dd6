/** Checks names and types, and unrolls syntax into the logic. Internal. */
@NullMarked
package ken.internal.language.elaborate;

import org.jspecify.annotations.NullMarked;
