package ken.internal.engine.smt;

import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Set;
import java.util.function.UnaryOperator;
import ken.internal.base.budget.Budget;
import ken.internal.engine.Undecided;
import ken.internal.engine.solver.Solver;
import ken.internal.engine.solver.SolverName;
import ken.internal.engine.translate.Tau;
import ken.internal.engine.translate.WeakestPrecondition;
import ken.internal.logic.Expr;
import ken.internal.logic.Exprs;
import ken.internal.logic.FreeVariables;
import ken.internal.logic.Origin;
import ken.internal.logic.Variable;
import ken.internal.logic.values.Domain;

/**
 * One model's translation, kept between questions. It takes τ's quantifiers out of each
 * announcement as it is made, so that contexts stay small however many follow.
 */
final class Compilation implements Tau.Strategy, AutoCloseable {
  private static final int MOST_CONTEXT_CUBES = 12;
  private static final int MOST_ITERATIONS = 200;
  private static final int MOST_QUESTIONS = 200;

  final Origin origin;
  final Solver solver;
  final FreeVariables free = new FreeVariables();
  final Projector projector;
  final Eliminator eliminator;
  private final WeakestPrecondition wp = WeakestPrecondition.withMergedBranches();
  private final Set<Expr> wasQuantified = Collections.newSetFromMap(new IdentityHashMap<>());
  private final Tau tau;
  private Budget budget;
  private int questions;

  Compilation(Origin origin, SolverName solverName, Budget budget) {
    this.origin = origin;
    this.budget = budget;
    this.solver = new Solver(solverName);
    this.projector = new Projector(solver, free);
    this.eliminator = new Eliminator(projector, new Viewpoints(solver, free), free);
    this.tau = new Tau(origin, this);
  }

  /** Whether it has gathered so much from old questions that starting afresh is better. */
  boolean isStale() {
    return questions > MOST_QUESTIONS;
  }

  /** φ ∧ τ(φ, wp(α)), with its outer ∃ opened: satisfiable just where α holds in the origin. */
  Expr satisfying(Expr alpha, Budget allowed) {
    budget = allowed;
    questions++;
    budget.report("translating");
    Expr translated = tau.translate(origin.memoryless() ? alpha : wp.removePrograms(alpha, budget));
    budget.report("eliminating quantifiers");
    return eliminator.open(Exprs.and(tau.start(), translated), budget);
  }

  @Override
  public Expr announced(Expr translated) {
    Expr result = eliminator.eliminate(translated, budget);
    if (eliminator.hasQuantifier(translated)) {
      wasQuantified.add(result);
    }
    return result;
  }

  @Override
  public Expr context(Expr formula) {
    return formula.operands().isEmpty() ? formula : new Expr.Named("context", formula);
  }

  @Override
  public Expr narrowed(Expr context, Expr announced) {
    Expr both = Exprs.and(context, announced);
    return context(wasQuantified.contains(announced) ? simplified(both) : both);
  }

  /** Over infinitely many values, piled-up constraints mostly come down to a few bounds. */
  private Expr simplified(Expr formula) {
    List<Variable> variables = List.copyOf(free.of(formula));
    if (eliminator.hasQuantifier(formula)
        || variables.stream().allMatch(variable -> variable.domain() instanceof Domain.Finite)) {
      return formula;
    }
    return projector
        .cubes(formula, variables, MOST_CONTEXT_CUBES, budget)
        .map(cubes -> Cube.anyOf(projector.minimised(cubes, variables, budget), variables))
        .orElse(formula);
  }

  @Override
  public Expr greatestFixedPoint(Expr context, Expr start, UnaryOperator<Expr> step) {
    Expr current = eliminator.eliminate(start, budget);
    boolean surelyEnds =
        free.of(Exprs.and(context, current)).stream()
                .allMatch(variable -> variable.domain() instanceof Domain.Finite)
            && origin.variables().stream()
                .allMatch(variable -> variable.domain() instanceof Domain.Finite);
    for (int round = 1; surelyEnds || round <= MOST_ITERATIONS; round++) {
      budget.report("common knowledge, round " + round);
      Expr next = eliminator.eliminate(step.apply(current), budget);
      if (!solver.allows(
          eliminator.open(Exprs.and(List.of(context, current, Exprs.not(next))), budget), budget)) {
        return current;
      }
      current = simplified(next);
    }
    throw new Undecided(
        "common knowledge had not settled after "
            + MOST_ITERATIONS
            + " rounds of \"everyone knows\", and over infinitely many worlds it may never; give the variables ranges");
  }

  @Override
  public boolean guessesValues() {
    return false;
  }

  @Override
  public Budget budget() {
    return budget;
  }

  @Override
  public void close() {
    solver.close();
  }
}
