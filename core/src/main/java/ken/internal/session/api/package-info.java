/** Implements {@code ken.api} over the interpreter. Internal. */
@NullMarked
package ken.internal.session.api;

import org.jspecify.annotations.NullMarked;
