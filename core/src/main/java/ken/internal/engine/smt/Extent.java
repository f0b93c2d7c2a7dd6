package ken.internal.engine.smt;

import java.math.BigInteger;
import java.util.List;
import java.util.Objects;
import ken.internal.base.budget.Budget;
import ken.internal.engine.solver.Solver;
import ken.internal.logic.Expr;
import ken.internal.logic.Exprs;
import ken.internal.logic.Variable;
import ken.internal.logic.values.Domains;
import ken.internal.logic.values.Interval;
import ken.internal.logic.values.Rational;
import ken.internal.logic.values.Sort;

/** The values that one variable takes over some solutions, as satisfiable cubes over it alone. */
record Extent(Variable variable, List<Cube> cubes) {
  /** Constraints that do not bound the variable are periodic, so a side left open never ends. */
  boolean isInfinite(Solver solver, Budget budget) {
    Interval hull = hull();
    if (hull.low() == null || hull.high() == null) {
      return true;
    }
    return variable.sort() == Sort.REAL
        && !hull.low().equals(hull.high())
        && (cubes.stream().anyMatch(this::isStretch)
            || solver.allows(
                Exprs.and(
                    Cube.anyOf(cubes, List.of(variable)),
                    Exprs.not(Exprs.within(inSteps(), Domains.INT))),
                budget));
  }

  private boolean isStretch(Cube cube) {
    Interval interval = interval(cube);
    return !Objects.equals(interval.low(), interval.high())
        && cube.constraints().stream().allMatch(constraint -> constraint.term().floors().isEmpty());
  }

  /** Bounds on the values. With floors they may be loose, but none is missed. */
  Interval hull() {
    return cubes.stream().map(this::interval).reduce(Interval::hull).orElseThrow();
  }

  /**
   * Into how many steps to cut each unit so that no constraint changes between two neighbouring
   * cuts. Finitely many values all lie on cuts.
   */
  Rational stepsPerUnit() {
    BigInteger steps = BigInteger.ONE;
    for (Cube cube : variable.sort() == Sort.REAL ? cubes : List.<Cube>of()) {
      for (Constraint constraint : cube.constraints()) {
        steps = Linear.lcm(steps, stepsPerUnit(constraint.term()));
      }
    }
    return Rational.of(steps);
  }

  private BigInteger stepsPerUnit(Linear term) {
    BigInteger slope = term.coefficient(new Atom.Plain(variable)).numerator().abs();
    BigInteger steps = slope.max(BigInteger.ONE).multiply(term.denominator().numerator());
    for (Atom.Floor floor : term.floors()) {
      steps = Linear.lcm(steps, stepsPerUnit(floor.argument()));
    }
    return steps;
  }

  /** The variable, measured in those steps. */
  Expr inSteps() {
    return Linear.of(variable).times(stepsPerUnit()).toExpr();
  }

  private Interval interval(Cube cube) {
    Interval interval = Interval.ALL;
    for (Constraint constraint : cube.constraints()) {
      interval = interval.meet(allowedBy(constraint.term()));
      if (!constraint.isBound()) {
        interval = interval.meet(allowedBy(constraint.term().negate()));
      }
    }
    return interval;
  }

  private Interval allowedBy(Linear atMostZero) {
    Linear line = atMostZero.underestimate();
    if (line.isConstant()) {
      return Interval.ALL;
    }
    Atom x = new Atom.Plain(variable);
    Rational limit = line.solvedFor(x).constant();
    return line.coefficient(x).signum() > 0 ? new Interval(null, limit) : new Interval(limit, null);
  }
}
