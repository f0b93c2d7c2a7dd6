/** Speaks SMT-LIB 2.6 to solvers: Z3 in this process, and cvc5 as a child. Internal. */
@NullMarked
package ken.internal.engine.solver;

import org.jspecify.annotations.NullMarked;
