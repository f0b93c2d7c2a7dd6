package ken.internal.engine.smt;

import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import ken.internal.base.budget.Budget;
import ken.internal.logic.Expr;
import ken.internal.logic.Exprs;
import ken.internal.logic.FreeVariables;
import ken.internal.logic.Operation;
import ken.internal.logic.Variable;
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
    if (!Eliminator.isEquation(fact) || !free.of(fact).contains(x)) {
      return Optional.empty();
    }
    List<Expr> sides = fact.operands();
    int side = free.of(sides.get(0)).contains(x) ? 0 : 1;
    return solved(sides.get(side), sides.get(1 - side), x, free)
        .filter(value -> value.sort() == x.sort() && !free.of(value).contains(x));
  }

  /** What x equals where {@code term = value}, if the term only adds to x or negates it. */
  private static Optional<Expr> solved(Expr term, Expr value, Variable x, FreeVariables free) {
    if (x.equals(term)) {
      return Optional.of(value);
    }
    if (term instanceof Expr.Arithmetic minus && minus.op() == Operation.NEGATE) {
      return solved(minus.operands().get(0), negated(value), x, free);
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
    return solved(Objects.requireNonNull(withX), Exprs.arithmetic(Operation.ADD, rest), x, free);
  }

  private static Expr negated(Expr term) {
    return term instanceof Expr.Arithmetic minus && minus.op() == Operation.NEGATE
        ? minus.operands().get(0)
        : Exprs.arithmetic(Operation.NEGATE, List.of(term));
  }
}
