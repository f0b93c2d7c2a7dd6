package ken.internal.engine.smt;

import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.Map;
import java.util.Objects;
import ken.internal.engine.solver.RealFloor;
import ken.internal.logic.Expr;
import ken.internal.logic.Junctor;
import ken.internal.logic.Valuation;
import ken.internal.logic.Variable;
import ken.internal.logic.rewrite.Rebuild;
import ken.internal.logic.values.Rational;
import ken.internal.logic.values.Truth;
import ken.internal.logic.values.Value;

/** The values that expressions without quantifiers or modalities take in one solution. */
final class Evaluation {
  private final Map<Variable, Value> values = new HashMap<>();
  private final IdentityHashMap<Expr, Value> known = new IdentityHashMap<>();

  Evaluation(Valuation solution) {
    for (int i = 0; i < solution.variables().size(); i++) {
      values.put(solution.variables().get(i), solution.values().get(i));
    }
  }

  Map<Variable, Value> values() {
    return values;
  }

  boolean holds(Expr formula) {
    return of(formula) == Truth.TRUE;
  }

  Rational number(Expr term) {
    return (Rational) of(term);
  }

  Value of(Expr expr) {
    if (expr instanceof Expr.Constant constant) {
      return constant.value();
    }
    if (expr instanceof Variable variable) {
      return Objects.requireNonNull(values.get(variable));
    }
    Value value = known.get(expr);
    if (value == null) {
      value = compound(expr);
      known.put(expr, value);
    }
    return value;
  }

  private Value compound(Expr expr) {
    if (RealFloor.is(expr)) {
      return number(expr.operands().get(0)).floor();
    }
    if (expr instanceof Expr.Conditional conditional) {
      return of(holds(conditional.test()) ? conditional.whenTrue() : conditional.whenFalse());
    }
    if (expr instanceof Expr.Connective junction
        && (junction.op() == Junctor.AND || junction.op() == Junctor.OR)) {
      boolean decisive = junction.op() == Junctor.OR;
      for (Expr operand : junction.operands()) {
        if (holds(operand) == decisive) {
          return Truth.of(decisive);
        }
      }
      return Truth.of(!decisive);
    }
    if (expr.operands().isEmpty()) {
      return expr instanceof Expr.Member empty
          ? Truth.of(!empty.rows().isEmpty())
          : expr instanceof Expr.Count ? Rational.ZERO : Truth.FALSE;
    }
    // Each literal is a new object, or a node made of literals would be kept as it is.
    Expr folded = Rebuild.mapping(expr, operand -> new Expr.Constant(of(operand), operand.sort()));
    return ((Expr.Constant) folded).value();
  }
}
