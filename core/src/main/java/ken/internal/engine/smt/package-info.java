/** Decides questions by wp, τ and a solver, eliminating quantifiers as they arise. Internal. */
@NullMarked
package ken.internal.engine.smt;

import org.jspecify.annotations.NullMarked;
