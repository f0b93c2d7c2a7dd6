package ken.internal.engine.smt;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import ken.internal.base.budget.Budget;
import ken.internal.engine.solver.Solver;
import ken.internal.engine.solver.Traits;
import ken.internal.logic.Expr;
import ken.internal.logic.Exprs;
import ken.internal.logic.Operation;
import ken.internal.logic.Relation;
import ken.internal.logic.Valuation;
import ken.internal.logic.Variable;
import ken.internal.logic.values.Domain;
import ken.internal.logic.values.Rational;
import ken.internal.logic.values.Sort;

/** Finds a formula's first solution in order; where there is no first, one with small values. */
final class FirstWorld {
  private static final Rational FAR = Rational.of(1L << 40);
  private static final int MOST_SINGLE_STEPS = 24;

  private final Solver solver;
  private final Projector projector;
  private final List<Variable> shown;
  private final Budget budget;

  /** The formula, and the values settled so far. The solver assumes them all. */
  private final List<Expr> assumed = new ArrayList<>();

  private FirstWorld(Compilation compilation, Expr formula, List<Variable> shown, Budget budget) {
    this.solver = compilation.solver;
    this.projector = compilation.projector;
    this.shown = shown;
    this.budget = budget;
    assumed.add(formula);
  }

  static Optional<Valuation> of(
      Compilation compilation, Expr formula, List<Variable> shown, Budget budget) {
    FirstWorld search = new FirstWorld(compilation, formula, shown, budget);
    return search.solver.assuming(
        formula, budget, () -> search.solver.find(shown, budget).map(search::least));
  }

  private Valuation least(Valuation start) {
    Traits traits = solver.traits(assumed.get(0));
    boolean isLinear = !traits.quantified() && !traits.nonlinear();
    // Reasons ask about one world at a time, and then there is nothing to order.
    if (shown.isEmpty() || (isLinear && !solver.allows(Exprs.not(start.asFormula()), budget))) {
      return start;
    }
    Valuation best = start;
    for (int i = 0; i < shown.size(); i++) {
      Variable variable = shown.get(i);
      Valuation current = best;
      if (variable.domain() instanceof Domain.Listed listed) {
        best = firstListed(current, i, listed);
      } else if (variable.domain() instanceof Domain.Range range) {
        best = minimising(current, variable, range.low());
      } else if (isLinear) {
        best = leastNumber(current, variable, true);
      } else {
        best =
            solver
                .ifQuick(() -> Optional.of(leastNumber(current, variable, false)))
                .orElse(current);
      }
      Expr settled = Exprs.equal(variable, Exprs.constant(best.values().get(i)));
      assumed.add(settled);
      solver.assume(settled, budget);
    }
    return best;
  }

  private Valuation firstListed(Valuation start, int position, Domain.Listed domain) {
    Valuation best = start;
    int low = 0;
    for (int high = domain.indexOf(best.values().get(position));
        low < high;
        high = domain.indexOf(best.values().get(position))) {
      int middle = (low + high + 1) / 2;
      Optional<Valuation> earlier =
          solver.findWhere(
              Exprs.within(
                  shown.get(position),
                  new Domain.Listed(domain.sort(), domain.values().subList(low, middle))),
              shown,
              budget);
      low = earlier.isPresent() ? low : middle;
      best = earlier.orElse(best);
    }
    return best;
  }

  /** Bisects for the least value of an integer term that is at least {@code floor}. */
  private Valuation minimising(Valuation start, Expr term, Rational floor) {
    Valuation best = start;
    Rational low = floor;
    while (low.compareTo(valueAt(best, term)) < 0) {
      Rational middle = low.plus(valueAt(best, term)).dividedBy(Rational.of(2)).floor();
      Optional<Valuation> smaller = where(term, Relation.LE, middle);
      low = smaller.isPresent() ? low : middle.plus(Rational.ONE);
      best = smaller.orElse(best);
    }
    return best;
  }

  private Valuation leastNumber(Valuation start, Variable x, boolean isLinear) {
    Optional<Valuation> lower = where(x, Relation.LT, valueAt(start, x));
    if (lower.isEmpty()) {
      return start;
    }
    if (x.sort() == Sort.INT) {
      Rational far = valueAt(start, x).minus(FAR);
      Optional<Valuation> negative = where(x, Relation.LT, Rational.ZERO);
      if (negative.isEmpty()) {
        return minimising(lower.get(), x, Rational.ZERO);
      }
      lower = where(x, Relation.LE, far);
      if (lower.isEmpty()) {
        return minimising(negative.get(), x, far);
      }
    }
    return (isLinear ? downByCubes(lower.get(), x) : downByPoints(lower.get(), x))
        .orElseGet(
            () ->
                x.sort() == Sort.REAL
                    ? where(x, Relation.EQ, Rational.ZERO).orElse(start)
                    : minimising(
                        start, Exprs.arithmetic(Operation.ABS, List.of(x)), Rational.ZERO));
  }

  /** The world with the least x, unless x turns out to have infinitely many values. */
  private Optional<Valuation> downByCubes(Valuation start, Variable x) {
    Valuation best = start;
    while (true) {
      Expr here = Exprs.equal(x, Exprs.constant(best.valueOf(x)));
      Extent extent =
          new Extent(x, List.of(projector.around(Exprs.and(assumed), here, List.of(x), budget)));
      Rational low = extent.hull().low();
      if (low == null || (x.sort() == Sort.REAL && extent.isInfinite(solver, budget))) {
        return Optional.empty();
      }
      best = minimising(best, extent.inSteps(), low.times(extent.stepsPerUnit()).floor());
      Optional<Valuation> lower = where(x, Relation.LT, valueAt(best, x));
      if (lower.isEmpty()) {
        return Optional.of(best);
      }
      best = lower.get();
    }
  }

  private Optional<Valuation> downByPoints(Valuation start, Variable x) {
    Valuation best = start;
    for (int step = 0; step < MOST_SINGLE_STEPS; step++) {
      Optional<Valuation> lower = where(x, Relation.LT, valueAt(best, x));
      if (lower.isEmpty()) {
        return Optional.of(best);
      }
      best = lower.get();
    }
    return Optional.empty();
  }

  private Optional<Valuation> where(Expr term, Relation relation, Rational value) {
    return solver.findWhere(Exprs.compare(relation, term, Exprs.constant(value)), shown, budget);
  }

  private static Rational valueAt(Valuation world, Expr term) {
    return new Evaluation(world).number(term);
  }
}
