package ken.internal.engine.smt;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import ken.internal.logic.Expr;
import ken.internal.logic.Exprs;
import ken.internal.logic.Variable;
import ken.internal.logic.values.Rational;
import ken.internal.logic.values.Value;

/**
 * A conjunction of fixed values for Booleans and symbols, and linear constraints on numbers.
 *
 * @param holes equations that do not hold. Only {@link Holes} and {@link #toExpr} heed them.
 */
record Cube(Map<Variable, Value> fixed, List<Constraint> constraints, List<Constraint> holes) {
  Cube(Map<Variable, Value> fixed, List<Constraint> constraints) {
    this(fixed, constraints, List.of());
  }

  /**
   * Normalises the constraints, which all hold somewhere, and keeps the tightest of like bounds.
   */
  static Cube of(Map<Variable, Value> fixed, List<Constraint> constraints) {
    Map<List<Object>, Constraint> tightest = new LinkedHashMap<>();
    for (Constraint raw : constraints) {
      Constraint constraint = raw.normalised();
      if (!constraint.term().isConstant()) {
        List<Object> shape = List.of(constraint.isBound(), constraint.term().coefficients());
        tightest.merge(shape, constraint, Cube::tighter);
      }
    }
    return new Cube(fixed, withEquations(tightest));
  }

  /** Two bounds that meet are one equation, and an equation needs no bound like it. */
  private static List<Constraint> withEquations(Map<List<Object>, Constraint> byShape) {
    List<Constraint> constraints = new ArrayList<>();
    Set<Linear> equations = new HashSet<>();
    for (Constraint constraint : byShape.values()) {
      Linear negated = constraint.term().negate();
      Constraint opposite = byShape.get(List.of(true, negated.coefficients()));
      if (constraint.isBound()
          && (byShape.containsKey(List.of(false, constraint.term().coefficients()))
              || byShape.containsKey(List.of(false, negated.coefficients())))) {
        continue;
      }
      if (constraint.isBound() && (opposite == null || !opposite.term().equals(negated))) {
        constraints.add(constraint);
      } else if (!equations.contains(negated) && equations.add(constraint.term())) {
        constraints.add(new Constraint(Constraint.Kind.ZERO, constraint.term()));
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
      Atom latest = equation.latestIn(order);
      boolean isExact =
          latest instanceof Atom.Plain plain
              && !equation.without(latest).variables().contains(plain.variable())
              && (!latest.isWhole()
                  || (equation.isOverIntegers()
                      && equation.coefficient(latest).abs().equals(Rational.ONE)));
      for (int j = 0; isExact && j < rewritten.size(); j++) {
        if (j != i) {
          Constraint other = rewritten.get(j);
          rewritten.set(
              j,
              new Constraint(
                  other.kind(),
                  other.term().replacingThroughout(latest, equation.solvedFor(latest))));
        }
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
                constraint.term().variables().size() * order.size()
                    + constraint.term().variables().stream()
                        .mapToInt(order::indexOf)
                        .max()
                        .orElse(0)));
    sorted.forEach(constraint -> literals.add(constraint.toExpr(order)));
    holes.forEach(hole -> literals.add(Exprs.not(hole.toExpr(order))));
    return Exprs.and(literals);
  }

  static Expr anyOf(List<Cube> cubes, List<Variable> order) {
    return Exprs.or(cubes.stream().map(cube -> cube.toExpr(order)).toList());
  }
}
