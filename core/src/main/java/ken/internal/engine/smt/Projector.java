package ken.internal.engine.smt;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.function.Supplier;
import ken.internal.base.budget.Budget;
import ken.internal.engine.solver.Solver;
import ken.internal.logic.Expr;
import ken.internal.logic.Exprs;
import ken.internal.logic.FreeVariables;
import ken.internal.logic.Valuation;
import ken.internal.logic.Variable;
import ken.internal.logic.values.Value;

/**
 * Eliminates ∃ from formulas without other quantifiers, by asking the solver for one case after
 * another.
 */
final class Projector {

  private final Solver solver;
  private final FreeVariables free;

  Projector(Solver solver, FreeVariables free) {
    this.solver = solver;
    this.free = free;
  }

  /**
   * Cubes over {@code kept} that together say where the formula can hold, unless it takes too many.
   */
  Optional<List<Cube>> cubes(Expr formula, List<Variable> kept, int most, Budget budget) {
    return cubes(formula, kept, most, cube -> false, budget);
  }

  /** As above, but the cubes end with the first that is {@code enough}. */
  Optional<List<Cube>> cubes(
      Expr formula, List<Variable> kept, int most, Predicate<Cube> enough, Budget budget) {
    return solver.assuming(
        formula, budget, () -> covering(formula, kept, CubeStyle.READABLE, most, enough, budget));
  }

  /** The same for a formula that the solver assumes. What else it assumes may spare some cubes. */
  Optional<List<Cube>> covering(
      Expr formula,
      List<Variable> kept,
      CubeStyle style,
      int most,
      Predicate<Cube> enough,
      Budget budget) {
    List<Variable> all = List.copyOf(free.of(formula));
    Set<Variable> keptSet = new HashSet<>(kept);
    List<Cube> cubes = new ArrayList<>();
    for (Optional<Valuation> solution = solver.find(all, budget);
        solution.isPresent();
        solution = solver.find(all, budget)) {
      if (cubes.size() == most) {
        return Optional.empty();
      }
      Cube cube = Implicant.projected(formula, solution.get(), keptSet, style, budget);
      cubes.add(cube);
      if (enough.test(cube)) {
        break;
      }
      solver.assume(Exprs.not(cube.toExpr(kept)), budget);
    }
    return Optional.of(cubes);
  }

  /** One cube of a formula that the solver assumes, around a solution that is {@code here}. */
  Cube around(Expr formula, Expr here, List<Variable> kept, Budget budget) {
    Valuation solution =
        solver.findWhere(here, List.copyOf(free.of(formula)), budget).orElseThrow();
    return Implicant.projected(formula, solution, new HashSet<>(kept), CubeStyle.READABLE, budget);
  }

  /**
   * The same cube with an equation for each bound that it always meets, simplest constraints first.
   */
  Cube tightened(Cube cube, List<Variable> order, Budget budget) {
    return solver.assuming(
        cube.toExpr(order),
        budget,
        () -> {
          List<Constraint> constraints = new ArrayList<>();
          for (Constraint constraint : cube.constraints()) {
            boolean isMet =
                constraint.kind() == Constraint.Kind.AT_MOST_ZERO
                    && !solver.allows(
                        new Constraint(Constraint.Kind.NEGATIVE, constraint.term()).toExpr(order),
                        budget);
            constraints.add(
                isMet ? new Constraint(Constraint.Kind.ZERO, constraint.term()) : constraint);
          }
          constraints.sort(
              Comparator.comparingInt(constraint -> constraint.term().coefficients().size()));
          return Cube.of(cube.fixed(), constraints).overEarliest(order);
        });
  }

  /** The same worlds in as few and as wide cubes as a greedy search finds. */
  List<Cube> minimised(List<Cube> cubes, List<Variable> order, Budget budget) {
    List<Cube> wide =
        solver.assuming(
            Exprs.not(Cube.anyOf(cubes, order)),
            budget,
            () -> cubes.stream().map(cube -> widened(cube, order, cubes, budget)).toList());
    List<Cube> needed = new ArrayList<>(wide);
    for (int i = needed.size() - 1; i >= 0 && needed.size() > 1; i--) {
      Cube cube = needed.remove(i);
      if (solver.allows(
          Exprs.and(cube.toExpr(order), Exprs.not(Cube.anyOf(needed, order))), budget)) {
        needed.add(i, cube);
      }
    }
    return needed;
  }

  /** Drops or loosens each literal that can be without reaching a world that the solver allows. */
  private Cube widened(Cube cube, List<Variable> order, List<Cube> all, Budget budget) {
    Map<Variable, Value> fixed = new LinkedHashMap<>(cube.fixed());
    List<Constraint> constraints = new ArrayList<>(cube.constraints());
    Supplier<Boolean> tooWide =
        () -> solver.allows(new Cube(fixed, constraints).toExpr(order), budget);
    cube.fixed()
        .forEach(
            (variable, value) -> {
              fixed.remove(variable);
              if (tooWide.get()) {
                fixed.put(variable, value);
              }
            });
    for (int i = constraints.size() - 1; i >= 0; i--) {
      Constraint constraint = constraints.remove(i);
      if (!tooWide.get()) {
        continue;
      }
      constraints.add(i, constraint);
      for (Constraint looser :
          all.size() > 1 ? loosenings(constraint, all) : List.<Constraint>of()) {
        Constraint before = constraints.set(i, looser);
        if (!tooWide.get()) {
          break;
        }
        constraints.set(i, before);
      }
    }
    return Cube.of(fixed, constraints);
  }

  /** Weaker forms of a constraint, with the loosest bound like it that any cube has first. */
  private static List<Constraint> loosenings(Constraint constraint, List<Cube> all) {
    Constraint atMost = new Constraint(Constraint.Kind.AT_MOST_ZERO, constraint.term());
    if (!constraint.isBound()) {
      return List.of(atMost, new Constraint(atMost.kind(), constraint.term().negate()));
    }
    Linear loosest = constraint.term();
    for (Cube cube : all) {
      for (Constraint other : cube.constraints()) {
        for (Linear term :
            List.of(other.term(), other.isBound() ? other.term() : other.term().negate())) {
          if (term.constant().compareTo(loosest.constant()) < 0
              && term.coefficients().equals(loosest.coefficients())) {
            loosest = term;
          }
        }
      }
    }
    Set<Constraint> looser =
        new LinkedHashSet<>(List.of(new Constraint(atMost.kind(), loosest), atMost));
    looser.remove(constraint);
    return List.copyOf(looser);
  }
}
