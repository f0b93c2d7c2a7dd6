package ken.internal.logic.rewrite;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import ken.internal.logic.Expr;
import ken.internal.logic.Exprs;
import ken.internal.logic.FreeVariables;
import ken.internal.logic.Operation;
import ken.internal.logic.Relation;
import ken.internal.logic.Variable;

/** Solves a comparison for a variable that one side only adds to or negates. */
public final class Isolated {
  private Isolated() {}

  /** The same comparison with x alone on the left, and nowhere on the right. */
  public static Optional<Expr.Compare> comparison(Variable x, Expr formula, FreeVariables free) {
    if (!(formula instanceof Expr.Compare compare) || !free.of(formula).contains(x)) {
      return Optional.empty();
    }
    return (free.of(compare.left()).contains(x)
            ? solved(x, compare.left(), compare.op(), compare.right(), free)
            : solved(x, compare.right(), compare.op().flipped(), compare.left(), free))
        .filter(solved -> !free.of(solved.right()).contains(x));
  }

  private static Optional<Expr.Compare> solved(
      Variable x, Expr term, Relation relation, Expr value, FreeVariables free) {
    if (x.equals(term)) {
      return Optional.of(new Expr.Compare(relation, x, value));
    }
    if (term instanceof Expr.Arithmetic minus && minus.op() == Operation.NEGATE) {
      return solved(x, minus.operands().get(0), relation.flipped(), negated(value), free);
    }
    if (!(term instanceof Expr.Arithmetic sum) || sum.op() != Operation.ADD) {
      return Optional.empty();
    }
    Expr withX = null;
    List<Expr> rest = new ArrayList<>(List.of(value));
    for (Expr summand : sum.operands()) {
      if (withX == null && free.of(summand).contains(x)) {
        withX = summand;
      } else {
        rest.add(negated(summand));
      }
    }
    return solved(
        x, Objects.requireNonNull(withX), relation, Exprs.arithmetic(Operation.ADD, rest), free);
  }

  private static Expr negated(Expr term) {
    return term instanceof Expr.Arithmetic minus && minus.op() == Operation.NEGATE
        ? minus.operands().get(0)
        : Exprs.arithmetic(Operation.NEGATE, List.of(term));
  }
}
