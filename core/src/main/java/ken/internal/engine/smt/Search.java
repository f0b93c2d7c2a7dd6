package ken.internal.engine.smt;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.HashMap;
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
import ken.internal.engine.solver.Traits;
import ken.internal.logic.Expr;
import ken.internal.logic.Exprs;
import ken.internal.logic.Model;
import ken.internal.logic.Observers;
import ken.internal.logic.Operation;
import ken.internal.logic.Origin;
import ken.internal.logic.Relation;
import ken.internal.logic.Valuation;
import ken.internal.logic.Variable;
import ken.internal.logic.values.Domain;
import ken.internal.logic.values.Domains;
import ken.internal.logic.values.Interval;
import ken.internal.logic.values.Rational;
import ken.internal.logic.values.Sort;
import ken.internal.logic.values.Value;

/**
 * Finds, orders and counts the solutions of one first-order formula, as values of some variables.
 */
final class Search {
  private static final int LISTED_BEFORE_ANALYSING = 48;
  private static final int LISTED_BEFORE_EXTENTS = 12;
  private static final int MOST_CUBES = 200;
  private static final int MOST_SAMPLES = 5;
  private static final int POINTS_FOR_CURVES = 8;

  private final Compilation compilation;
  private final Solver solver;
  private final Expr formula;
  private final List<Variable> outputs;
  private final List<Variable> shown;
  private final Budget budget;

  Search(Compilation compilation, Compilation.Goal goal, List<Variable> shown, Budget budget) {
    this.compilation = compilation;
    this.solver = compilation.solver;
    this.formula = goal.formula();
    this.outputs = goal.outputs();
    this.shown = shown;
    this.budget = budget;
  }

  Optional<Valuation> first() {
    return FirstWorld.of(compilation, formula, outputs, budget).map(this::asShown);
  }

  private Valuation asShown(Valuation world) {
    return new Valuation(shown, world.values());
  }

  Solutions solve(int limit, Engine counter) {
    boolean mayBeEndless =
        outputs.stream().anyMatch(variable -> variable.domain() instanceof Domain.Unbounded);
    Traits traits = solver.traits(formula);
    // Extents of linear formulas come cheaper than a list that turns out to have no end.
    Optional<List<Valuation>> few =
        all(
            mayBeEndless && !traits.nonlinear() && !traits.quantified()
                ? LISTED_BEFORE_EXTENTS
                : LISTED_BEFORE_ANALYSING);
    if (few.isPresent()) {
      return listed(few.get(), limit);
    }
    Map<Variable, Extent> extents = new HashMap<>();
    for (Variable variable : outputs) {
      if (variable.domain() instanceof Domain.Unbounded) {
        Optional<Extent> extent = extent(variable);
        if (extent.isPresent()
            ? extent.get().isInfinite(solver, budget)
            : liesOnCurve() || growsWithoutBound(variable)) {
          return Solutions.infinite(
              Description.of(compilation, formula, outputs, shown, budget),
              samples(Math.min(limit, MOST_SAMPLES)).stream().map(this::asShown).toList());
        }
        extent.ifPresent(finite -> extents.put(variable, finite));
      }
    }
    try {
      return counted(extents, limit, counter);
    } catch (Undecided notForDiagrams) {
      budget.report("counting worlds one by one");
      return listed(all(Integer.MAX_VALUE).orElseThrow(), limit);
    }
  }

  /**
   * The solver only lists, so what is left once knowledge is gone is counted as a diagram. A real
   * with finitely many values is counted as a whole number of steps.
   */
  private Solutions counted(Map<Variable, Extent> extents, int limit, Engine counter) {
    List<Variable> columns = new ArrayList<>();
    List<Expr> facts = new ArrayList<>(List.of(formula));
    List<Expr> bounds = new ArrayList<>();
    for (Variable output : outputs) {
      Extent extent = extents.get(output);
      Variable column = output;
      if (extent != null && output.sort() == Sort.REAL) {
        column = new Variable("steps", Domains.INT, Observers.NONE, Variable.Role.FRESH);
        facts.add(Exprs.equal(column, extent.inSteps()));
      }
      if (extent != null) {
        Interval hull = extent.hull().scaled(extent.stepsPerUnit());
        bounds.add(Exprs.within(column, hull.integers().orElseThrow()));
      }
      columns.add(column);
    }
    Expr init = Exprs.and(facts);
    Traits traits = solver.traits(init);
    if (traits.unbounded() && !traits.quantified()) {
      init =
          compilation
              .projector
              .cubes(init, columns, MOST_CUBES, budget)
              .map(cubes -> Cube.anyOf(cubes, columns))
              .orElse(init);
    }
    bounds.add(0, Description.inPlainLogic(init, budget));
    Set<Variable> variables = new LinkedHashSet<>(columns);
    variables.addAll(compilation.free.of(init));
    Origin origin =
        new Origin(List.of(), List.copyOf(variables), Map.of(), Exprs.and(bounds), false);
    try (counter) {
      Solutions found =
          counter.solve(
              new Question(new Model("", origin, List.of()), Exprs.TRUE, columns), limit, budget);
      return Solutions.finite(
          found.count().orElseThrow(),
          found.worlds().stream().map(world -> inUnits(world, extents)).toList());
    }
  }

  private Valuation inUnits(Valuation inSteps, Map<Variable, Extent> extents) {
    List<Value> values = new ArrayList<>(inSteps.values());
    for (int i = 0; i < values.size(); i++) {
      Extent extent = extents.get(outputs.get(i));
      if (extent != null) {
        values.set(i, ((Rational) values.get(i)).dividedBy(extent.stepsPerUnit()));
      }
    }
    return new Valuation(shown, values);
  }

  private Optional<List<Valuation>> all(int most) {
    return solver.assuming(
        formula,
        budget,
        () -> {
          List<Valuation> found = new ArrayList<>();
          for (Optional<Valuation> next = solver.find(outputs, budget);
              next.isPresent();
              next = solver.find(outputs, budget)) {
            if (found.size() == most) {
              return Optional.empty();
            }
            found.add(next.get());
            solver.assume(Exprs.not(next.get().asFormula()), budget);
          }
          return Optional.of(found);
        });
  }

  private Solutions listed(List<Valuation> worlds, int limit) {
    return Solutions.finite(
        BigInteger.valueOf(worlds.size()),
        worlds.stream().sorted(Valuation::order).limit(limit).map(this::asShown).toList());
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
        .cubes(
            formula,
            List.of(variable),
            solver.traits(formula).nonlinear() ? MOST_CUBES : Integer.MAX_VALUE,
            cube -> new Extent(variable, List.of(cube)).isInfinite(solver, budget),
            budget)
        .map(cubes -> new Extent(variable, cubes));
  }

  private boolean liesOnCurve() {
    Set<Variable> all = new LinkedHashSet<>(outputs);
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

  private List<Valuation> samples(int count) {
    List<Valuation> samples = new ArrayList<>();
    List<Expr> conditions = new ArrayList<>(List.of(formula));
    while (samples.size() < count) {
      Valuation sample =
          FirstWorld.of(compilation, Exprs.and(conditions), outputs, budget).orElseThrow();
      samples.add(sample);
      conditions.add(Exprs.not(sample.asFormula()));
    }
    samples.sort(Valuation::order);
    return samples;
  }
}
