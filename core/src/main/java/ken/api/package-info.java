/**
 * Ken's Java API. Start from {@link ken.api.Session}.
 *
 * <p>This package keeps working from release to release; everything under {@code ken.internal} may
 * change. Its interfaces are for use, not for implementing: they may gain methods.
 */
@NullMarked
package ken.api;

import org.jspecify.annotations.NullMarked;
