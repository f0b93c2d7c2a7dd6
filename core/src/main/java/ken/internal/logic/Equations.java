package ken.internal.logic;

import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * Finds the variables of many values that an equation in {@code init} fixes, whatever their place.
 */
public final class Equations {
  private static final int FEW_VALUES = 64;

  private Equations() {}

  /** Each such variable with its value, which mentions no other of them. */
  public static Map<Variable, Expr> solved(Origin origin) {
    FreeVariables free = new FreeVariables();
    Set<Variable> needed = new HashSet<>(origin.definitions().keySet());
    for (Expr definition : origin.definitions().values()) {
      needed.addAll(free.of(definition));
    }
    Map<Variable, Expr> solved = new HashMap<>();
    for (Expr fact : Exprs.conjuncts(origin.init())) {
      for (int side = 0;
          side < 2 && fact instanceof Expr.Compare equation && equation.op() == Relation.EQ;
          side++) {
        Expr value = equation.operands().get(1 - side);
        if (equation.operands().get(side) instanceof Variable variable
            && QuantifierRun.combinations(List.of(variable), FEW_VALUES) > FEW_VALUES
            && !(value instanceof Variable)
            && !needed.contains(variable)
            && !solved.containsKey(variable)
            && !free.of(value).contains(variable)
            && Collections.disjoint(solved.keySet(), free.of(value))) {
          solved.put(variable, value);
          needed.addAll(free.of(value));
        }
      }
    }
    return solved;
  }
}
