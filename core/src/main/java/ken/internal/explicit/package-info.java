/** Internal. The {@code explicit} engine: the paper's relational semantics on a table of worlds. */
@NullMarked
package ken.internal.explicit;

import org.jspecify.annotations.NullMarked;
