package ken.internal.engine.smt;

import java.util.List;
import ken.internal.logic.Expr;
import ken.internal.logic.Exprs;
import ken.internal.logic.Variable;
import ken.internal.logic.values.Interval;
import ken.internal.logic.values.Rational;
import ken.internal.logic.values.Sort;

/** The values that one variable takes over some solutions, as satisfiable cubes over it alone. */
record Extent(Variable variable, List<Cube> cubes) {
  boolean isInfinite() {
    for (Cube cube : cubes) {
      Interval interval = interval(cube);
      if (interval.low() == null
          || interval.high() == null
          || (variable.sort() == Sort.REAL && !interval.low().equals(interval.high()))) {
        return true;
      }
    }
    return false;
  }

  /** For a finite extent, a formula that bounds the variable on both sides. */
  Expr bounds() {
    Interval hull = cubes.stream().map(this::interval).reduce(Interval::hull).orElseThrow();
    return variable.sort() == Sort.INT
        ? Exprs.within(variable, hull.integers().orElseThrow())
        : Exprs.TRUE;
  }

  private Interval interval(Cube cube) {
    Interval interval = Interval.ALL;
    for (Constraint constraint : cube.constraints()) {
      Rational limit = constraint.term().solvedFor(variable).constant();
      if (constraint.kind() == Constraint.Kind.ZERO) {
        interval = interval.meet(Interval.point(limit));
      } else if (constraint.isBound()) {
        interval =
            interval.meet(
                constraint.term().coefficient(variable).signum() > 0
                    ? new Interval(null, limit)
                    : new Interval(limit, null));
      }
    }
    return interval;
  }
}
