package ken.internal.logic;

import java.util.Collections;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.LinkedHashSet;
import java.util.Set;

/** The free variables of expressions without programs, in order of first occurrence. */
public final class FreeVariables {
  private final IdentityHashMap<Expr, Set<Variable>> known = new IdentityHashMap<>();

  /** The result must not be changed. */
  public Set<Variable> of(Expr expr) {
    if (expr instanceof Variable variable) {
      return Set.of(variable);
    }
    Set<Variable> found = known.get(expr);
    if (found == null) {
      found = new LinkedHashSet<>();
      collect(expr, found, Collections.newSetFromMap(new IdentityHashMap<>()));
      known.put(expr, found);
    }
    return found;
  }

  // Only what is asked for is kept, since a set for every node of a long chain is quadratic.
  private void collect(Expr expr, Set<Variable> found, Set<Expr> visited) {
    Set<Variable> earlier = known.get(expr);
    if (expr instanceof Variable variable) {
      found.add(variable);
    } else if (!visited.add(expr)) {
      return;
    } else if (earlier != null) {
      found.addAll(earlier);
    } else if (expr instanceof Expr.Quantified) {
      Set<Variable> bound = new HashSet<>();
      Expr body = expr;
      while (body instanceof Expr.Quantified quantified) {
        bound.add(quantified.variable());
        body = quantified.body();
      }
      for (Variable variable : of(body)) {
        if (!bound.contains(variable)) {
          found.add(variable);
        }
      }
    } else {
      for (Expr operand : expr.operands()) {
        collect(operand, found, visited);
      }
    }
  }
}
