package ken.internal.engine.smt;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import ken.internal.logic.Expr;
import ken.internal.logic.Exprs;
import ken.internal.logic.Junctor;
import ken.internal.logic.Relation;
import ken.internal.logic.Variable;
import ken.internal.logic.values.Truth;
import ken.internal.logic.values.Value;

/**
 * Values that hold wherever some formula matters: those of the world that a question is about, or
 * of the branch that a step is in. Its quantifiers then need eliminating for those views alone.
 */
record Focus(Map<Variable, Value> values) {
  static final Focus NONE = new Focus(Map.of());

  private static final int DEEPEST = 8;

  /** Values that a formula plainly forces. Named parts, such as contexts, are not looked into. */
  static Focus of(Expr formula) {
    Map<Variable, Value> values = new LinkedHashMap<>();
    collect(formula, true, DEEPEST, values);
    return new Focus(values);
  }

  private static void collect(Expr formula, boolean holds, int depth, Map<Variable, Value> values) {
    if (formula instanceof Variable variable) {
      values.put(variable, Truth.of(holds));
    } else if (formula instanceof Expr.Not not) {
      collect(not.operand(), !holds, depth, values);
    } else if (formula instanceof Expr.Compare compare
        && compare.op() == (holds ? Relation.EQ : Relation.NE)
        && compare.left() instanceof Variable variable
        && compare.right() instanceof Expr.Constant constant) {
      values.put(variable, constant.value());
    } else if (depth > 0 && formula instanceof Expr.Connective connective) {
      Junctor op = connective.op();
      boolean forcesAll = holds ? op == Junctor.AND : op == Junctor.OR || op == Junctor.IMPLIES;
      for (int i = 0; forcesAll && i < connective.operands().size(); i++) {
        collect(
            connective.operands().get(i),
            holds || (op == Junctor.IMPLIES && i == 0),
            depth - 1,
            values);
      }
    }
  }

  boolean isEmpty() {
    return values.isEmpty();
  }

  Focus keeping(Predicate<Variable> wanted) {
    Map<Variable, Value> kept = new LinkedHashMap<>(values);
    kept.keySet().removeIf(wanted.negate());
    return new Focus(kept);
  }

  Expr asFormula() {
    return Exprs.haveValues(List.copyOf(values.keySet()), List.copyOf(values.values()));
  }
}
