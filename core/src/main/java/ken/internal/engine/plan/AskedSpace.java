package ken.internal.engine.plan;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import ken.internal.base.budget.Budget;
import ken.internal.engine.Question;
import ken.internal.engine.Solutions;
import ken.internal.engine.derived.Evaluator;
import ken.internal.engine.derived.RewrittenModel;
import ken.internal.logic.Branching;
import ken.internal.logic.DerivedStep;
import ken.internal.logic.Expr;
import ken.internal.logic.Exprs;
import ken.internal.logic.Model;
import ken.internal.logic.Observers;
import ken.internal.logic.Program;
import ken.internal.logic.Programs;
import ken.internal.logic.Variable;
import ken.internal.logic.rewrite.Occurrences;
import ken.internal.logic.values.Domain;
import ken.internal.logic.values.Symbol;

/**
 * The states of any model, each known only by the moves that lead to it and by an engine's answers.
 * It notices a return to an earlier state if the moves since then told nobody anything.
 */
final class AskedSpace {
  private static final int LONGEST_IDLE_ROUND = 4;
  private static final int MOST_GOALS_WEIGHED = 8;

  private final PlanningProblem problem;
  private final Independence independence;
  private final Evaluator engine;
  private final Budget budget;
  private final Aftermath aftermath;

  private final List<Footprint> subjects;
  private final boolean isCountable;
  private final boolean hasLoops;

  AskedSpace(
      PlanningProblem problem,
      Independence independence,
      Aftermath aftermath,
      Evaluator engine,
      Budget budget) {
    this.problem = problem;
    this.independence = independence;
    this.engine = engine;
    this.budget = budget;
    this.aftermath = aftermath;
    this.subjects = problem.goals().stream().map(Footprint::of).toList();
    Occurrences loops = Occurrences.of(DerivedStep.While.class);
    this.hasLoops =
        loops.in(problem.everything()) || loops.in(aftermath.after(List.of()).history());
    this.isCountable =
        !hasLoops
            && problem.model().variables().stream()
                .allMatch(variable -> variable.domain() instanceof Domain.Finite);
  }

  PlanState start() {
    return new Asked(Trail.EMPTY, new BitSet());
  }

  /** Holds everywhere only if the steps drop no world, tell no news, and restore every variable. */
  private Expr idle(List<Program> steps) {
    Map<Variable, Variable> olds = new LinkedHashMap<>();
    for (Program step : steps) {
      if (step instanceof Program.Assign assign
          && assign.variable().role() == Variable.Role.DECLARED) {
        olds.putIfAbsent(
            assign.variable(), assign.variable().as(Variable.Role.FRESH, Observers.NONE));
      }
    }
    List<Expr> restored = new ArrayList<>();
    List<Program> keeping = new ArrayList<>();
    olds.forEach(
        (variable, old) -> {
          restored.add(Exprs.equal(variable, old));
          keeping.add(new Program.Define(old, variable));
        });
    return quiet(steps, Exprs.and(restored), keeping);
  }

  private Expr quiet(List<Program> steps, Expr restored, List<Program> keeping) {
    List<Expr> conditions = new ArrayList<>();
    List<Program> effects = new ArrayList<>(keeping);
    for (Program step : steps) {
      Optional<Variable> set =
          step instanceof Program.Assign assign
              ? Optional.of(assign.variable())
              : step instanceof Program.Define define
                  ? Optional.of(define.variable())
                  : Optional.empty();
      Optional<Branching> branching =
          step instanceof Program.Choice choice ? Branching.of(choice) : Optional.empty();
      Expr condition =
          step instanceof Program.Announce announce
              ? announce.formula()
              : set.isPresent()
                  ? isNoNews(set.get().observers(), Programs.expressions(step).get(0))
                  : branching.isPresent() ? idleEitherWay(branching.get()) : Exprs.FALSE;
      if (Exprs.is(condition, false)) {
        return Exprs.FALSE;
      }
      conditions.add(after(effects, condition));
      // A step that meets its condition changes no more than a value, and nobody reads what was
      // told.
      if (set.isPresent() && set.get().role() != Variable.Role.TOLD) {
        effects.add(step);
      }
    }
    conditions.add(after(effects, restored));
    return Exprs.and(conditions);
  }

  private Expr idleEitherWay(Branching branching) {
    return Exprs.and(
        isNoNews(Observers.ALL, branching.test()),
        Exprs.conditional(
            branching.test(),
            idle(Programs.flattened(branching.whenTrue())),
            idle(Programs.flattened(branching.whenFalse()))));
  }

  /** The formula is asked inside the program, where what the steps introduce is in scope. */
  private static Expr after(List<Program> steps, Expr formula) {
    if (steps.isEmpty() || formula instanceof Expr.Constant) {
      return formula;
    }
    List<Program> tested = new ArrayList<>(steps);
    tested.add(new Program.Announce(formula));
    return new Expr.After(false, new Program.Sequence(tested), Exprs.TRUE);
  }

  private Expr isNoNews(Observers hearers, Expr value) {
    Model model = problem.model();
    return model.origin().memoryless()
        ? Exprs.TRUE
        : Exprs.and(
            model.agents().stream()
                .filter(hearers::includes)
                .<Expr>map(agent -> new Expr.KnowsValue(List.of(agent), List.of(value)))
                .toList());
  }

  /**
   * Whether the move is likely to change the goal's value: by a variable, or by what a knower sees.
   */
  private boolean bearsOn(Program move, Footprint goal) {
    Footprint effect = independence.footprint(move);
    List<Symbol> knowers = List.copyOf(goal.knowers);
    return effect.set.isEmpty()
        || effect.set.stream()
            .anyMatch(set -> goal.variables.contains(set) || set.observers().includesAny(knowers));
  }

  private final class Asked implements PlanState {
    private final Trail trail;

    /** The goals that held when they were last asked about. It only guides the search. */
    private final BitSet met;

    Asked(Trail trail, BitSet met) {
      this.met = met;
      this.trail = trail;
    }

    @Override
    public Trail trail() {
      return trail;
    }

    private List<Program> moves() {
      return problem.programs(trail.moves());
    }

    @Override
    public Optional<PlanState> after(int move) {
      Program program = problem.moves().get(move);
      Expr runs = new Expr.After(false, program, Exprs.TRUE);
      problem.ranges().accept(moves(), runs);
      if (independence.footprint(program).mayBlock && !aftermath.always(moves(), runs, budget)) {
        return Optional.empty();
      }
      Asked next = new Asked(trail.then(move), (BitSet) met.clone());
      return next.hasComeRound() ? Optional.empty() : Optional.of(next);
    }

    private boolean hasComeRound() {
      List<Program> moves = moves();
      for (int from = moves.size() - 1;
          !hasLoops && from >= Math.max(0, moves.size() - LONGEST_IDLE_ROUND);
          from--) {
        List<Program> steps =
            Programs.flattened(new Program.Sequence(moves.subList(from, moves.size())));
        // A longer round that sets nothing has a step that was idle alone.
        if (from < moves.size() - 1
            && Programs.flattened(moves.get(from)).stream()
                .noneMatch(Program.Assign.class::isInstance)) {
          continue;
        }
        Expr idle = idle(steps);
        if (!Exprs.is(idle, false)) {
          RewrittenModel before = engine.rewritten(aftermath.after(moves.subList(0, from)), budget);
          if (engine
              .plain()
              .first(before.question(Exprs.not(idle), List.of(), false, budget), budget)
              .isEmpty()) {
            return true;
          }
        }
      }
      return false;
    }

    @Override
    public Object key() {
      return trail;
    }

    @Override
    public boolean isGoal() {
      Expr goal = Exprs.and(problem.goals());
      problem.ranges().accept(moves(), goal);
      // Parts cost less one by one than together. Those that failed before come first.
      List<Expr> parts = problem.goals();
      return IntStream.concat(
              IntStream.range(0, parts.size()).filter(part -> !met.get(part)), met.stream())
          .allMatch(part -> aftermath.always(moves(), parts.get(part), budget));
    }

    @Override
    public Promise promise() {
      List<Expr> goals = problem.goals();
      double support = 0;
      for (int i = 0; isCountable && i < goals.size() && goals.size() <= MOST_GOALS_WEIGHED; i++) {
        Solutions holding =
            engine.solve(new Question(aftermath.after(moves()), goals.get(i)), 0, budget);
        support += Math.log1p(holding.count().orElseThrow().doubleValue());
      }
      for (int i = 0; i < goals.size() && goals.size() > 1; i++) {
        if (trail.length == 0
            || goals.size() <= MOST_GOALS_WEIGHED
            || bearsOn(problem.moves().get(trail.last), subjects.get(i))) {
          met.set(i, aftermath.always(moves(), goals.get(i), budget));
        }
      }
      return new Promise(goals.size() - met.cardinality(), support);
    }

    @Override
    public BitSet distinctMoves() {
      BitSet all = new BitSet();
      all.set(0, problem.moves().size());
      return all;
    }
  }
}
