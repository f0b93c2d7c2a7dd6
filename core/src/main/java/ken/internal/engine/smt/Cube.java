package ken.internal.engine.smt;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import ken.internal.logic.Expr;
import ken.internal.logic.Exprs;
import ken.internal.logic.Variable;
import ken.internal.logic.values.Rational;
import ken.internal.logic.values.Sort;
import ken.internal.logic.values.Value;

/** A conjunction of fixed values for Booleans and symbols, and linear constraints on numbers. */
record Cube(Map<Variable, Value> fixed, List<Constraint> constraints) {
  /**
   * Normalises the constraints, which all hold somewhere, and keeps the tightest of like bounds.
   */
  static Cube of(Map<Variable, Value> fixed, List<Constraint> constraints) {
    Map<List<Object>, Constraint> tightest = new LinkedHashMap<>();
    for (Constraint raw : constraints) {
      Constraint constraint = raw.normalised();
      if (!constraint.term().isConstant()) {
        List<Object> shape =
            List.of(
                constraint.isBound() ? Constraint.Kind.AT_MOST_ZERO : constraint.kind(),
                constraint.term().coefficients());
        tightest.merge(shape, constraint, Cube::tighter);
      }
    }
    return new Cube(fixed, withEquations(new ArrayList<>(tightest.values())));
  }

  /** Two bounds that meet are one equation. */
  private static List<Constraint> withEquations(List<Constraint> constraints) {
    for (int i = 0; i < constraints.size(); i++) {
      Constraint bound = constraints.get(i);
      if (bound.kind() == Constraint.Kind.AT_MOST_ZERO
          && constraints.remove(new Constraint(bound.kind(), bound.term().negate()))) {
        constraints.set(i, new Constraint(Constraint.Kind.ZERO, bound.term()));
      }
    }
    return constraints;
  }

  private static Constraint tighter(Constraint a, Constraint b) {
    int order = a.term().constant().compareTo(b.term().constant());
    return order > 0 || (order == 0 && a.kind() == Constraint.Kind.NEGATIVE) ? a : b;
  }

  /**
   * The same cube with each variable that an equation gives from earlier ones used nowhere else.
   */
  Cube overEarliest(List<Variable> order) {
    List<Constraint> rewritten = new ArrayList<>(constraints);
    for (int i = 0; i < rewritten.size(); i++) {
      Linear equation = rewritten.get(i).term();
      if (rewritten.get(i).kind() != Constraint.Kind.ZERO || equation.isConstant()) {
        continue;
      }
      Variable latest = equation.latestIn(order);
      boolean isExact =
          latest.sort() == Sort.REAL
              || (equation.isOverIntegers()
                  && equation.coefficient(latest).abs().equals(Rational.ONE));
      for (int j = 0; isExact && j < rewritten.size(); j++) {
        Constraint other = rewritten.get(j);
        rewritten.set(
            j,
            j == i
                ? other
                : new Constraint(
                    other.kind(), other.term().replacing(latest, equation.solvedFor(latest))));
      }
    }
    return of(fixed, rewritten);
  }

  /** The conjunction, sorted by the variables in {@code order}. */
  Expr toExpr(List<Variable> order) {
    List<Expr> literals = new ArrayList<>();
    for (Variable variable : order) {
      Value value = fixed.get(variable);
      if (value != null) {
        literals.add(Exprs.equal(variable, Exprs.constant(value)));
      }
    }
    List<Constraint> sorted = new ArrayList<>(constraints);
    sorted.sort(
        Comparator.comparingInt(
            constraint ->
                constraint.term().coefficients().size() * order.size()
                    + constraint.term().coefficients().keySet().stream()
                        .mapToInt(order::indexOf)
                        .max()
                        .orElse(0)));
    sorted.forEach(constraint -> literals.add(constraint.toExpr(order)));
    return Exprs.and(literals);
  }

  static Expr anyOf(List<Cube> cubes, List<Variable> order) {
    return Exprs.or(cubes.stream().map(cube -> cube.toExpr(order)).toList());
  }
}
