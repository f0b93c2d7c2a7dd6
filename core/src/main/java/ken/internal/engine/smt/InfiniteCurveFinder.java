package ken.internal.engine.smt;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import ken.internal.base.budget.Budget;
import ken.internal.engine.solver.Solver;
import ken.internal.logic.Expr;
import ken.internal.logic.Exprs;
import ken.internal.logic.Observers;
import ken.internal.logic.Operation;
import ken.internal.logic.Relation;
import ken.internal.logic.Valuation;
import ken.internal.logic.Variable;
import ken.internal.logic.rewrite.Substitution;
import ken.internal.logic.values.Domain;
import ken.internal.logic.values.Domains;
import ken.internal.logic.values.Rational;
import ken.internal.logic.values.Sort;
import ken.internal.logic.values.Value;

/**
 * Shows that a formula with products has infinitely many solutions, which projection cannot: it
 * guesses a line or parabola through a few solutions, and has the solver confirm all of it.
 */
final class InfiniteCurveFinder {
  private static final int FARTHEST_APART = 2;

  private final Solver solver;
  private final Expr formula;

  private final Budget budget;

  InfiniteCurveFinder(Solver solver, Expr formula, Budget budget) {
    this.solver = solver;
    this.formula = formula;

    this.budget = budget;
  }

  /** {@code solutions} give every free variable a value, and differ in the shown ones. */
  boolean passThroughSome(List<Valuation> solutions) {
    for (int gap = 1; gap <= FARTHEST_APART; gap++) {
      for (int i = solutions.size() - 1; i - gap >= 0; i--) {
        Valuation near = solutions.get(i - gap);
        Valuation far = solutions.get(i);
        if (holdsAlong(List.of(near, far), Domains.INT)
            || holdsAlong(List.of(far, near), Domains.INT)
            || holdsAlong(List.of(near, far), Domains.REAL)
            || (i >= 2 * gap
                && holdsAlong(List.of(solutions.get(i - 2 * gap), near, far), Domains.INT))) {
          return true;
        }
      }
    }
    return false;
  }

  /** The curve is at the kth point when t = k. A whole t runs up from 0, a real one from 0 to 1. */
  private boolean holdsAlong(List<Valuation> points, Domain parameter) {
    Variable t = new Variable("t", parameter, Observers.NONE, Variable.Role.FRESH);
    Map<Variable, Expr> curve = new HashMap<>();
    List<Expr> claims = new ArrayList<>();
    for (Variable variable : points.get(0).variables()) {
      List<Value> values = points.stream().map(point -> point.valueOf(variable)).toList();
      boolean moves = values.stream().distinct().count() > 1;
      if (moves && !variable.sort().isNumber()) {
        return false;
      }
      Expr position = moves ? polynomial(values, t) : Exprs.constant(values.get(0));
      curve.put(variable, position);
      claims.add(Exprs.within(position, variable.domain()));
    }
    claims.add(new Substitution(curve, budget).apply(formula));
    Expr inRange =
        Exprs.and(
            Exprs.compare(Relation.GE, t, Exprs.number(0)),
            parameter.sort() == Sort.REAL
                ? Exprs.compare(Relation.LE, t, Exprs.number(1))
                : Exprs.TRUE);
    return !solver.allows(Exprs.and(inRange, Exprs.not(Exprs.and(claims))), budget);
  }

  /** Newton's form: v₀ + t·(Δ + (t - 1)·Δ²/2). */
  private static Expr polynomial(List<Value> values, Variable t) {
    Rational first = (Rational) values.get(0);
    Rational step = ((Rational) values.get(1)).minus(first);
    Rational bend =
        values.size() < 3
            ? Rational.ZERO
            : ((Rational) values.get(2))
                .minus((Rational) values.get(1))
                .minus(step)
                .dividedBy(Rational.of(2));
    Expr slope = Linear.of(t).times(bend).plus(step.minus(bend)).toExpr();
    return Exprs.arithmetic(
        Operation.ADD,
        List.of(Exprs.constant(first), Exprs.arithmetic(Operation.MULTIPLY, List.of(slope, t))));
  }
}
