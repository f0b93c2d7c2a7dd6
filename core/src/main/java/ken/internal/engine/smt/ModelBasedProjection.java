package ken.internal.engine.smt;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import ken.internal.logic.Variable;
import ken.internal.logic.values.Rational;
import ken.internal.logic.values.Sort;
import ken.internal.logic.values.Value;

/**
 * Model-based projection: removes a variable from linear constraints by putting in its place the
 * one term, of finitely many, that a known solution picks. The result holds of that solution, and
 * wherever it holds the variable has a value that satisfies the constraints.
 */
final class ModelBasedProjection {
  private ModelBasedProjection() {}

  static List<Constraint> without(
      Variable x, List<Constraint> constraints, Map<Variable, Value> solution) {
    List<Constraint> result = new ArrayList<>();
    List<Constraint> onX = new ArrayList<>();
    for (Constraint constraint : constraints) {
      (constraint.term().coefficient(x).signum() == 0 ? result : onX).add(constraint);
    }
    boolean overIntegers = onX.stream().allMatch(constraint -> constraint.term().isOverIntegers());
    Optional<Constraint> equation =
        onX.stream()
            .filter(
                constraint ->
                    constraint.kind() == Constraint.Kind.ZERO
                        && (x.sort() == Sort.REAL || constraint.term().isOverIntegers()))
            .min(Comparator.comparing(constraint -> constraint.term().coefficient(x).abs()));
    if (equation.isPresent()) {
      result.addAll(replaced(x, equation.get().term().solvedFor(x), onX));
    } else if (x.sort() == Sort.REAL) {
      result.addAll(betweenRealBounds(x, onX, solution));
    } else if (overIntegers) {
      result.addAll(aboveIntegerBound(x, onX, solution));
    } else {
      result.addAll(replaced(x, Linear.of(Linear.of(x).at(solution)), onX));
    }
    return result;
  }

  private static List<Constraint> replaced(Variable x, Linear value, List<Constraint> constraints) {
    List<Constraint> result = new ArrayList<>();
    constraints.forEach(
        constraint ->
            result.add(new Constraint(constraint.kind(), constraint.term().replacing(x, value))));
    if (x.sort() == Sort.INT) {
      result.add(new Constraint(Constraint.Kind.WHOLE, value));
    }
    return result;
  }

  /** The greatest lower bound in the solution; absent unless x is bounded on both sides. */
  private static Optional<Constraint> tightestLower(
      Variable x, List<Constraint> onX, Map<Variable, Value> solution) {
    if (onX.stream()
        .noneMatch(
            constraint -> constraint.isBound() && constraint.term().coefficient(x).signum() > 0)) {
      return Optional.empty();
    }
    return onX.stream()
        .filter(constraint -> constraint.isBound() && constraint.term().coefficient(x).signum() < 0)
        .max(
            Comparator.comparing((Constraint bound) -> bound.term().solvedFor(x).at(solution))
                .thenComparing(bound -> bound.kind() == Constraint.Kind.NEGATIVE));
  }

  // Loos and Weispfenning: x sits at, or just above, its greatest lower bound.
  private static List<Constraint> betweenRealBounds(
      Variable x, List<Constraint> onX, Map<Variable, Value> solution) {
    Optional<Constraint> lower = tightestLower(x, onX, solution);
    if (lower.isEmpty()) {
      return List.of();
    }
    List<Constraint> result = new ArrayList<>();
    for (Constraint constraint : onX) {
      Constraint.Kind kind = constraint.kind();
      if (lower.get().kind() == Constraint.Kind.NEGATIVE) {
        kind =
            constraint.term().coefficient(x).signum() > 0
                ? Constraint.Kind.NEGATIVE
                : Constraint.Kind.AT_MOST_ZERO;
      }
      result.add(
          new Constraint(kind, constraint.term().replacing(x, lower.get().term().solvedFor(x))));
    }
    return result;
  }

  // Cooper: x is the first integer from its greatest lower bound with the solution's remainders.
  private static List<Constraint> aboveIntegerBound(
      Variable x, List<Constraint> onX, Map<Variable, Value> solution) {
    List<Constraint> periodic = onX.stream().filter(constraint -> !constraint.isBound()).toList();
    BigInteger period = BigInteger.ONE;
    for (Constraint constraint : periodic) {
      period = Linear.lcm(period, constraint.term().coefficient(x).denominator());
    }
    Rational value = Linear.of(x).at(solution);
    Optional<Constraint> lower = tightestLower(x, onX, solution);
    if (lower.isEmpty()) {
      return replaced(x, Linear.of(value.mod(Rational.of(period))), periodic);
    }
    Linear bound = lower.get().term().solvedFor(x);
    Rational above = value.minus(bound.at(solution));
    Rational periods = above.dividedBy(Rational.of(period)).floor();
    return replaced(x, bound.plus(above.minus(periods.times(Rational.of(period)))), onX);
  }
}
