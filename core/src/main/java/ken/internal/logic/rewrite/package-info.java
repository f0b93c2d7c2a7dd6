/** Rewrites formulas and programs as simpler ones that mean the same. Internal. */
@NullMarked
package ken.internal.logic.rewrite;

import org.jspecify.annotations.NullMarked;
