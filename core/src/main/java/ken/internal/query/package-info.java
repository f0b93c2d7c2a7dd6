/** Sends each query to its home, which is a package below this one. Internal. */
@NullMarked
package ken.internal.query;

import org.jspecify.annotations.NullMarked;
