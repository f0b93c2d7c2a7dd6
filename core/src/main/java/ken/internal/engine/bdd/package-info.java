/** Decides questions with binary decision diagrams. Internal. */
@NullMarked
package ken.internal.engine.bdd;

import org.jspecify.annotations.NullMarked;
