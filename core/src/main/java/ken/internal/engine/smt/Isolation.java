package ken.internal.engine.smt;

import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import ken.internal.base.budget.Budget;
import ken.internal.logic.Expr;
import ken.internal.logic.Exprs;
import ken.internal.logic.FreeVariables;
import ken.internal.logic.Junctor;
import ken.internal.logic.Relation;
import ken.internal.logic.Variable;
import ken.internal.logic.rewrite.Isolated;
import ken.internal.logic.rewrite.Substitution;

/** Removes ∃ by solving equations. Unlike projection, it works beside products and quantifiers. */
final class Isolation {
  private Isolation() {}

  /** The formula without those variables, other than the kept ones, that a conjunct determines. */
  static Expr applied(Expr formula, Collection<Variable> kept, FreeVariables free, Budget budget) {
    Expr result = formula;
    for (Variable variable : free.of(formula)) {
      List<Expr> facts = kept.contains(variable) ? new ArrayList<>() : Exprs.conjuncts(result);
      for (int i = 0; i < facts.size(); i++) {
        Optional<Expr> value = valueFrom(facts.get(i), variable, free);
        if (value.isPresent()) {
          facts.set(i, Exprs.within(value.get(), variable.domain()));
          result = new Substitution(Map.of(variable, value.get()), budget).apply(Exprs.and(facts));
          break;
        }
      }
    }
    return result;
  }

  private static Optional<Expr> valueFrom(Expr fact, Variable x, FreeVariables free) {
    if (fact instanceof Expr.Connective iff
        && iff.op() == Junctor.IFF
        && iff.operands().contains(x)) {
      return Optional.of(iff.operands().get(1 - iff.operands().indexOf(x)))
          .filter(value -> !free.of(value).contains(x));
    }
    return Isolated.comparison(x, fact, free)
        .filter(solved -> solved.op() == Relation.EQ && solved.right().sort() == x.sort())
        .map(Expr.Compare::right);
  }
}
