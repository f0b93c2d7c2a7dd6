package ken.internal.engine.smt;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.UnaryOperator;
import ken.internal.base.budget.Budget;
import ken.internal.engine.Question;
import ken.internal.engine.solver.Solver;
import ken.internal.engine.solver.SolverName;
import ken.internal.engine.solver.Traits;
import ken.internal.engine.translate.Context;
import ken.internal.engine.translate.Tau;
import ken.internal.engine.translate.WeakestPrecondition;
import ken.internal.logic.Expr;
import ken.internal.logic.Exprs;
import ken.internal.logic.FreeVariables;
import ken.internal.logic.Origin;
import ken.internal.logic.Program;
import ken.internal.logic.Variable;
import ken.internal.logic.values.Domain;
import ken.internal.logic.values.Symbol;

/**
 * One model's translation, kept between questions. It takes τ's quantifiers out of each
 * announcement as it is made, so that contexts stay small however many follow.
 */
final class Compilation implements Tau.Strategy, AutoCloseable {
  /** Satisfiable just where a question's formula holds, with its shown values in the outputs. */
  record Goal(Expr formula, List<Variable> outputs) {}

  /** The model after some steps, and after those that questions have gone on with. */
  private record Stage(
      Context context, WeakestPrecondition.Renaming names, IdentityHashMap<Program, Stage> next) {}

  private static final int FEW_CUBES = 3;
  private static final int MOST_CONTEXT_CUBES = 12;
  private static final int MOST_CONTEXT_VARIABLES = 10;
  private static final int LARGEST_COMPARED = 1000;
  private static final int MOST_QUESTIONS = 1000;

  final Origin origin;
  final boolean startsFinite;
  final Solver solver;
  final FreeVariables free = new FreeVariables();
  final Projector projector;
  final Eliminator eliminator;
  private final WeakestPrecondition wp = WeakestPrecondition.withConstantsFolded();
  private final Set<Expr> wasQuantified = Collections.newSetFromMap(new IdentityHashMap<>());
  private final IdentityHashMap<Expr, Expr> announcements = new IdentityHashMap<>();

  /** For each context, how many announcements of knowledge it holds as they came. */
  private final IdentityHashMap<Expr, Integer> piledUp = new IdentityHashMap<>();

  private final Tau tau;
  private final Stage start;
  private Budget budget;
  private int questions;

  Compilation(Origin origin, SolverName solverName, Effort effort, Budget budget) {
    this.origin = origin;
    this.startsFinite =
        origin.variables().stream()
            .allMatch(variable -> variable.domain() instanceof Domain.Finite);
    this.budget = budget;
    this.solver = new Solver(solverName);
    this.projector = new Projector(solver, free);
    this.eliminator = new Eliminator(solver, projector, free, effort);
    this.tau = new Tau(origin, this);
    this.start =
        new Stage(tau.startingContext(), wp.start(constants(origin)), new IdentityHashMap<>());
  }

  /** The variables that plainly start with one value, such as a counter of turns. */
  private static Map<Variable, Expr> constants(Origin origin) {
    Map<Variable, Expr> constants = new HashMap<>(origin.definitions());
    constants.values().removeIf(value -> !(value instanceof Expr.Constant));
    Focus.of(origin.init())
        .values()
        .forEach((variable, value) -> constants.put(variable, Exprs.constant(value)));
    return constants;
  }

  /** Whether it has gathered so much from old questions that starting afresh is better. */
  boolean isStale() {
    return questions > MOST_QUESTIONS;
  }

  /** φ ∧ τ(φ, wp(α)), with its outer ∃ opened, where φ is the context after the history. */
  Goal goal(Question question, Budget allowed) {
    budget = allowed;
    questions++;
    budget.report("translating");
    Goal goal = origin.memoryless() ? withoutMemory(question) : withMemory(question);
    budget.report("eliminating quantifiers");
    return new Goal(eliminator.openQuestion(goal.formula, budget), goal.outputs);
  }

  private Goal withMemory(Question question) {
    Stage stage = start;
    for (Program step : wp.singleSteps(new Program.Sequence(question.model().history()), budget)) {
      stage = after(stage, step);
    }
    Expr alpha = wp.removePrograms(question.formula(), stage.names, budget);
    List<Expr> facts = new ArrayList<>(List.of(stage.context.formula()));
    List<Variable> outputs = new ArrayList<>();
    for (Variable shown : question.shown()) {
      Expr value = stage.names.of(shown);
      Variable output = value instanceof Variable current ? current : shown.copy();
      if (!output.equals(value)) {
        facts.add(Exprs.equal(output, value));
      }
      outputs.add(output);
    }
    facts.add(tau.translate(stage.context, alpha));
    return new Goal(Exprs.and(facts), outputs);
  }

  private Stage after(Stage stage, Program step) {
    Stage next = stage.next.get(step);
    if (next == null) {
      WeakestPrecondition.Passage passage = wp.through(step, stage.names, budget);
      next =
          new Stage(
              tau.contextWithin(stage.context, passage.canRun()),
              passage.names(),
              new IdentityHashMap<>());
      stage.next.put(step, next);
    }
    return next;
  }

  /** The worlds after a history H are the values of out for which ⟨H⟩(α ∧ out = shown) can hold. */
  private Goal withoutMemory(Question question) {
    List<Program> history = question.model().history();
    List<Variable> outputs = question.shown();
    Expr alpha = question.formula();
    if (!history.isEmpty()) {
      outputs = question.shown().stream().map(Variable::copy).toList();
      List<Expr> facts = new ArrayList<>(List.of(alpha));
      for (int i = 0; i < outputs.size(); i++) {
        facts.add(Exprs.equal(outputs.get(i), question.shown().get(i)));
      }
      alpha = new Expr.After(false, new Program.Sequence(history), Exprs.and(facts));
    }
    return new Goal(Exprs.and(tau.start(), tau.translate(alpha)), outputs);
  }

  @Override
  public Expr announced(Expr translated) {
    if (!eliminator.hasQuantifier(translated)) {
      return translated;
    }
    Expr result = announcements.get(translated);
    if (result == null) {
      result = eliminator.eliminateFromStep(translated, budget);
      announcements.put(translated, result);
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
    int piled = piledUp.getOrDefault(context, 0);
    if (wasQuantified.contains(announced)) {
      // What could not be simplified seldom can be one announcement later.
      Optional<Expr> simple =
          Integer.bitCount(++piled) == 1
              ? solver.ifQuick(() -> simplified(both))
              : Optional.empty();
      if (simple.isPresent()) {
        return context(simple.get());
      }
    }
    Expr narrowed = context(both);
    piledUp.put(narrowed, piled);
    return narrowed;
  }

  @Override
  public Expr quantifiedIn(Expr context, Expr quantified) {
    return eliminator.askedOnlyIn(context, quantified);
  }

  /** Over infinitely many values, piled-up constraints mostly come down to a few bounds. */
  private Optional<Expr> simplified(Expr formula) {
    Traits traits = solver.traits(formula);
    if (startsFinite || traits.quantified() || !traits.unbounded()) {
      return Optional.empty();
    }
    List<Variable> variables = List.copyOf(free.of(formula));
    if (variables.size() > MOST_CONTEXT_VARIABLES) {
      return Optional.empty();
    }
    return projector
        .cubes(formula, variables, MOST_CONTEXT_CUBES, budget)
        .map(
            cubes ->
                cubes.size() <= FEW_CUBES ? cubes : projector.minimised(cubes, variables, budget))
        .map(cubes -> Cube.anyOf(cubes, variables))
        .filter(
            simple ->
                Exprs.size(formula, LARGEST_COMPARED) >= Exprs.size(simple, LARGEST_COMPARED));
  }

  @Override
  public Expr commonKnowledge(
      List<Symbol> agents, Expr context, Expr start, UnaryOperator<Expr> step) {
    return CommonKnowledge.of(this, agents, context, start, step);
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
