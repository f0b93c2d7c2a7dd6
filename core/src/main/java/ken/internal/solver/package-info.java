/** Internal. SMT solvers, spoken to in SMT-LIB 2.6: Z3 in this process, and cvc5 as a child. */
@NullMarked
package ken.internal.solver;

import org.jspecify.annotations.NullMarked;
