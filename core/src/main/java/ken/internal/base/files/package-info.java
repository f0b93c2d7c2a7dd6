/** Writes files safely, and finds the user's folders. Internal. */
@NullMarked
package ken.internal.base.files;

import org.jspecify.annotations.NullMarked;
