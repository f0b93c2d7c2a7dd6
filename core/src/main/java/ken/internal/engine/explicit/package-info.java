/** Decides questions on a table of worlds, by the paper's relational semantics. Internal. */
@NullMarked
package ken.internal.engine.explicit;

import org.jspecify.annotations.NullMarked;
