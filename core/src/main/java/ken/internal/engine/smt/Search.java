package ken.internal.engine.smt;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import ken.internal.base.budget.Budget;
import ken.internal.engine.Engine;
import ken.internal.engine.Question;
import ken.internal.engine.Solutions;
import ken.internal.engine.Undecided;
import ken.internal.engine.solver.Solver;
import ken.internal.logic.Expr;
import ken.internal.logic.Exprs;
import ken.internal.logic.Model;
import ken.internal.logic.Observers;
import ken.internal.logic.Operation;
import ken.internal.logic.Origin;
import ken.internal.logic.Relation;
import ken.internal.logic.Valuation;
import ken.internal.logic.Variable;
import ken.internal.logic.rewrite.Rebuild;
import ken.internal.logic.rewrite.Substitution;
import ken.internal.logic.values.Domain;
import ken.internal.logic.values.Rational;
import ken.internal.logic.values.Sort;

/**
 * Finds, orders and counts the solutions of one first-order formula, as values of some variables.
 */
final class Search {
  private static final int LISTED_BEFORE_ANALYSING = 48;
  private static final int MOST_CUBES = 200;
  private static final int MOST_SAMPLES = 5;
  private static final int POINTS_FOR_CURVES = 8;
  private static final Rational FAR = Rational.of(1L << 40);

  private final Compilation compilation;
  private final Solver solver;
  private final Expr formula;
  private final List<Variable> shown;
  private final Budget budget;

  Search(Compilation compilation, Expr formula, List<Variable> shown, Budget budget) {
    this.compilation = compilation;
    this.solver = compilation.solver;
    this.formula = formula;
    this.shown = shown;
    this.budget = budget;
  }

  /** The first solution in order; where there is no first, one with small values. */
  Optional<Valuation> first() {
    return firstWhere(formula);
  }

  private Optional<Valuation> firstWhere(Expr condition) {
    return solver.assuming(condition, budget, () -> solver.find(shown, budget).map(this::least));
  }

  private Valuation least(Valuation start) {
    Valuation best = start;
    for (int i = 0; i < shown.size(); i++) {
      Variable variable = shown.get(i);
      if (variable.domain() instanceof Domain.Listed listed) {
        best = firstListed(best, i, listed);
      } else if (variable.domain() instanceof Domain.Range range) {
        best = minimising(best, variable, range.low());
      } else {
        best = simplest(best, variable);
      }
      solver.assume(Exprs.equal(variable, Exprs.constant(best.values().get(i))), budget);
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
      Rational middle = low.plus(valueAt(best, term)).div(Rational.of(2));
      Optional<Valuation> smaller =
          solver.findWhere(Exprs.compare(Relation.LE, term, Exprs.constant(middle)), shown, budget);
      low = smaller.isPresent() ? low : middle.plus(Rational.ONE);
      best = smaller.orElse(best);
    }
    return best;
  }

  private Valuation simplest(Valuation start, Variable variable) {
    if (compilation.eliminator.hasQuantifier(formula)) {
      return start;
    }
    if (variable.sort() == Sort.REAL) {
      return solver.findWhere(Exprs.equal(variable, Exprs.number(0)), shown, budget).orElse(start);
    }
    Rational far = valueAt(start, variable).minus(FAR);
    if (solver.allows(Exprs.compare(Relation.LE, variable, Exprs.constant(far)), budget)) {
      return minimising(start, Exprs.arithmetic(Operation.ABS, List.of(variable)), Rational.ZERO);
    }
    boolean canBeNegative =
        solver.allows(Exprs.compare(Relation.LT, variable, Exprs.number(0)), budget);
    return minimising(start, variable, canBeNegative ? far : Rational.ZERO);
  }

  private Rational valueAt(Valuation world, Expr term) {
    return (Rational) ((Expr.Constant) Substitution.at(world, budget).apply(term)).value();
  }

  Solutions solve(int limit, Engine counter) {
    Optional<List<Valuation>> few = all(LISTED_BEFORE_ANALYSING);
    if (few.isPresent()) {
      return listed(few.get(), limit);
    }
    List<Expr> bounded = new ArrayList<>(List.of(formula));
    for (Variable variable : shown) {
      if (variable.domain() instanceof Domain.Unbounded) {
        Optional<Extent> extent = extent(variable);
        if (extent.isPresent()
            ? extent.get().isInfinite()
            : liesOnCurve() || growsWithoutBound(variable)) {
          return Solutions.infinite(condition(), samples(Math.min(limit, MOST_SAMPLES)));
        }
        extent.ifPresent(finite -> bounded.add(finite.bounds()));
      }
    }
    try {
      return counted(bounded, limit, counter);
    } catch (Undecided notForDiagrams) {
      budget.report("counting worlds one by one");
      return listed(all(Integer.MAX_VALUE).orElseThrow(), limit);
    }
  }

  /** The solver only lists, so what is left once knowledge is gone is counted as a diagram. */
  private Solutions counted(List<Expr> bounded, int limit, Engine counter) {
    Set<Variable> variables = new LinkedHashSet<>(shown);
    variables.addAll(compilation.free.of(formula));
    if (!compilation.eliminator.hasQuantifier(formula)
        && variables.stream().anyMatch(variable -> variable.domain() instanceof Domain.Unbounded)) {
      Optional<List<Cube>> cubes = compilation.projector.cubes(formula, shown, MOST_CUBES, budget);
      if (cubes.isPresent()) {
        bounded.set(0, Cube.anyOf(cubes.get(), shown));
        variables.retainAll(new HashSet<>(shown));
      }
    }
    Origin origin =
        new Origin(List.of(), List.copyOf(variables), Map.of(), Exprs.and(bounded), false);
    try (counter) {
      return counter.solve(
          new Question(new Model("", origin, List.of()), Exprs.TRUE, shown), limit, budget);
    }
  }

  private Optional<List<Valuation>> all(int most) {
    return solver.assuming(
        formula,
        budget,
        () -> {
          List<Valuation> found = new ArrayList<>();
          for (Optional<Valuation> next = solver.find(shown, budget);
              next.isPresent();
              next = solver.find(shown, budget)) {
            if (found.size() == most) {
              return Optional.empty();
            }
            found.add(next.get());
            solver.assume(Exprs.not(next.get().asFormula()), budget);
          }
          return Optional.of(found);
        });
  }

  private static Solutions listed(List<Valuation> worlds, int limit) {
    return Solutions.finite(
        BigInteger.valueOf(worlds.size()),
        worlds.stream().sorted(Valuation::order).limit(limit).toList());
  }

  private Optional<Extent> extent(Variable variable) {
    if (compilation.eliminator.hasQuantifier(formula)) {
      return Optional.empty();
    }
    if (!compilation.free.of(formula).contains(variable)) {
      return Optional.of(new Extent(variable, List.of(new Cube(Map.of(), List.of()))));
    }
    return compilation
        .projector
        .cubes(formula, List.of(variable), MOST_CUBES, budget)
        .map(cubes -> new Extent(variable, cubes));
  }

  private boolean liesOnCurve() {
    Set<Variable> all = new LinkedHashSet<>(shown);
    all.addAll(compilation.free.of(formula));
    List<Valuation> points = new ArrayList<>();
    for (Valuation sample : samples(POINTS_FOR_CURVES)) {
      points.add(
          solver
              .findWhere(Exprs.and(formula, sample.asFormula()), List.copyOf(all), budget)
              .orElseThrow());
    }
    return new InfiniteCurveFinder(solver, formula, budget).passThroughSome(points);
  }

  /** Whether no bound holds of all solutions. */
  private boolean growsWithoutBound(Variable variable) {
    Variable bound = new Variable("bound", variable.domain(), Observers.NONE, Variable.Role.FRESH);
    Expr inside =
        Exprs.compare(Relation.LE, Exprs.arithmetic(Operation.ABS, List.of(variable)), bound);
    Set<Variable> variables = new LinkedHashSet<>(compilation.free.of(formula));
    variables.add(variable);
    return !solver.allows(
        Exprs.quantified(true, List.copyOf(variables), Exprs.implies(formula, inside)), budget);
  }

  private Expr condition() {
    Optional<List<Cube>> cubes =
        compilation.eliminator.hasQuantifier(formula)
            ? Optional.empty()
            : compilation.projector.cubes(formula, shown, MOST_CUBES, budget);
    if (cubes.isPresent()) {
      Projector projector = compilation.projector;
      List<Cube> wide = projector.minimised(cubes.get(), shown, budget);
      List<Cube> plain =
          wide.stream()
              .map(
                  cube ->
                      projector
                          .minimised(
                              List.of(projector.tightened(cube, shown, budget)), shown, budget)
                          .get(0))
              .toList();
      return Cube.anyOf(plain, shown);
    }
    List<Variable> others = new ArrayList<>(compilation.free.of(formula));
    others.removeAll(shown);
    return Exprs.quantified(false, others, unnamed(formula, new IdentityHashMap<>()));
  }

  private static Expr unnamed(Expr expr, Map<Expr, Expr> done) {
    Expr result = done.get(expr);
    if (result == null) {
      result = Rebuild.mapping(Exprs.bare(expr), operand -> unnamed(operand, done));
      done.put(expr, result);
    }
    return result;
  }

  private List<Valuation> samples(int count) {
    List<Valuation> samples = new ArrayList<>();
    List<Expr> conditions = new ArrayList<>(List.of(formula));
    while (samples.size() < count) {
      Valuation sample = firstWhere(Exprs.and(conditions)).orElseThrow();
      samples.add(sample);
      conditions.add(Exprs.not(sample.asFormula()));
    }
    samples.sort(Valuation::order);
    return samples;
  }
}
