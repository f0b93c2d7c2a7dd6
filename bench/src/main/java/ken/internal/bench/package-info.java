/** Times Ken and its peers on the same problems, and checks every answer. Internal. */
@NullMarked
package ken.internal.bench;

import org.jspecify.annotations.NullMarked;
