package ken.internal.engine.plan;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import ken.internal.base.budget.Budget;
import ken.internal.base.source.InputError;
import ken.internal.engine.Question;
import ken.internal.engine.Undecided;
import ken.internal.engine.derived.Evaluator;
import ken.internal.logic.Expr;
import ken.internal.logic.Exprs;
import ken.internal.logic.Model;
import ken.internal.logic.Origin;
import ken.internal.logic.Program;
import ken.internal.logic.Valuation;
import ken.internal.logic.Variable;
import ken.internal.logic.values.Domain;

/** Splits a problem into independent parts, and searches each in the space that suits it. */
public final class Planner {
  /** The ways to save work. None changes whether there is a plan, or how long the shortest is. */
  public enum Shortcut {
    LISTING,
    SYMMETRY,
    COMMUTING,
    SPLITTING
  }

  /**
   * What a search found.
   *
   * @param moves the plan, as positions of moves
   * @param reachedBound if there is none, whether a longer one may exist
   */
  public record Found(Optional<List<Integer>> moves, boolean reachedBound) {}

  private static final class Tally {
    int states;
    int depth;
  }

  private static final int MOST_LISTED = 1 << 16;
  private static final int MOST_LISTED_AT_ONCE = 1 << 11;
  private static final int STATES_TRIED_FOR_EACH_MOVE = 8;

  private final PlanningProblem problem;
  private final Set<Shortcut> shortcuts;
  private final Evaluator engine;
  private final Budget budget;
  private final Independence independence;
  private final Aftermath aftermath;
  private final Tally tally;

  public Planner(
      PlanningProblem problem, Set<Shortcut> shortcuts, Evaluator engine, Budget budget) {
    this(problem, shortcuts, engine, new Tally(), budget);
  }

  private Planner(
      PlanningProblem problem,
      Set<Shortcut> shortcuts,
      Evaluator engine,
      Tally tally,
      Budget budget) {
    this.tally = tally;
    this.problem = problem;
    this.shortcuts = shortcuts;
    this.engine = engine;
    this.budget = budget;
    this.independence = new Independence(problem, budget);
    this.aftermath = new Aftermath(problem.model(), problem.start(), engine);
  }

  /** A plan of at most {@code bound} moves; a shortest one unless {@code any} will do. */
  public Found plan(int bound, boolean any) {
    List<Independence.Subproblem> parts =
        shortcuts.contains(Shortcut.SPLITTING)
            ? independence.subproblems()
            : List.of(independence.whole());
    List<Integer> plan = new ArrayList<>();
    for (Independence.Subproblem part : parts) {
      Found found = search(part, plan.size(), bound, any);
      if (found.moves().isEmpty()) {
        // A guided search may have spent moves that a shortest plan does not need.
        return any && found.reachedBound() ? plan(bound, false) : found;
      }
      found.moves().get().forEach(move -> plan.add(part.moves().get(move)));
    }
    return new Found(Optional.of(plan), false);
  }

  /**
   * A shortest plan, given moves that are not allowed but may do just what their originals do, such
   * as {@code call(2, 1)} for {@code call(1, 2)}. With them the problem can have more symmetry, and
   * its plans are no longer. So a shortest plan for it will do, if it still works with the
   * originals.
   *
   * @param mirrors by the positions of their originals
   */
  public Found shortest(int bound, Map<Integer, Program> mirrors) {
    if (mirrors.isEmpty() || !hasAtMost(MOST_LISTED, problem.model())) {
      return plan(bound, false);
    }
    List<Program> moves = new ArrayList<>(problem.moves());
    List<Integer> originals = new ArrayList<>(IntStream.range(0, moves.size()).boxed().toList());
    moves.addAll(mirrors.values());
    originals.addAll(mirrors.keySet());
    PlanningProblem wider =
        new PlanningProblem(
            problem.model(), problem.start(), moves, problem.goals(), problem.ranges());
    Planner planner = new Planner(wider, shortcuts, engine, tally, budget);
    try {
      PlanState start = new ListedSpace(wider, planner.independence, false, engine, budget).start();
      if (IntStream.range(problem.moves().size(), moves.size())
          .allMatch(
              mirror ->
                  start
                      .after(mirror)
                      .map(PlanState::key)
                      .equals(start.after(originals.get(mirror)).map(PlanState::key)))) {
        Found found = planner.plan(bound, false);
        Optional<List<Integer>> plan =
            found.moves().map(wide -> wide.stream().map(originals::get).toList());
        if (plan.isEmpty() || reachesGoal(start, plan.get())) {
          return new Found(plan, found.reachedBound());
        }
      }
    } catch (Undecided | InputError withMirrors) {
      // What goes wrong with them need not with the moves that were asked for.
      budget.checkpoint();
    }
    return plan(bound, false);
  }

  private static boolean reachesGoal(PlanState start, List<Integer> plan) {
    Optional<PlanState> reached = Optional.of(start);
    for (int move : plan) {
      reached = reached.flatMap(state -> state.after(move));
    }
    return reached.filter(PlanState::isGoal).isPresent();
  }

  /** How many states have been met. */
  public int states() {
    return tally.states;
  }

  /** How far the search has come, in words. */
  public String progress() {
    return "depth "
        + tally.depth
        + ", "
        + tally.states
        + (tally.states == 1 ? " state" : " states");
  }

  private Found search(Independence.Subproblem part, int spent, int bound, boolean any) {
    PlanningProblem own =
        new PlanningProblem(
            problem.model(),
            problem.start(),
            problem.programs(part.moves()),
            part.goals(),
            problem.ranges());
    AskedSpace asked = new AskedSpace(own, independence, aftermath, engine, budget);
    try {
      Optional<PlanningProblem> small =
          !shortcuts.contains(Shortcut.LISTING)
              ? Optional.empty()
              : hasAtMost(MOST_LISTED, own.model())
                  ? Optional.of(own)
                  : narrowed(own, part.variables());
      if (small.isPresent()) {
        // Where the way is plain, an engine finds it sooner than many worlds can be listed.
        if (any && !hasAtMost(MOST_LISTED_AT_ONCE, small.get().model())) {
          PlanSearch brief = new PlanSearch(bound - spent, length -> met(spent + length), budget);
          Optional<Trail> found =
              brief.guided(asked.start(), STATES_TRIED_FOR_EACH_MOVE * own.moves().size());
          if (found.isPresent()) {
            return new Found(found.map(Trail::moves), false);
          }
        }
        boolean usesSymmetry = shortcuts.contains(Shortcut.SYMMETRY);
        return search(
            new ListedSpace(small.get(), independence, usesSymmetry, engine, budget).start(),
            own,
            spent,
            bound,
            any);
      }
    } catch (Undecided tooMany) {
      // An engine may manage without listing the worlds.
      budget.checkpoint();
    }
    return search(asked.start(), own, spent, bound, any);
  }

  private Found search(PlanState start, PlanningProblem part, int spent, int bound, boolean any) {
    PlanSearch search = new PlanSearch(bound - spent, length -> met(spent + length), budget);
    Optional<Trail> found =
        any
            ? search.guided(start, Integer.MAX_VALUE)
            : search.shortest(
                start,
                (first, second) ->
                    shortcuts.contains(Shortcut.COMMUTING)
                        && independence.commute(part.moves().get(first), part.moves().get(second)));
    return new Found(found.map(Trail::moves), search.reachedBound());
  }

  private void met(int length) {
    tally.states++;
    tally.depth = length;
    budget.reportStage(progress());
    budget.report("");
  }

  private boolean hasAtMost(int worlds, Model model) {
    Origin origin = model.origin();
    BigInteger combinations = BigInteger.ONE;
    BigInteger most = BigInteger.valueOf(worlds);
    for (Variable variable : origin.variables()) {
      if (!origin.definitions().containsKey(variable)) {
        if (!(origin.startingDomain(variable, budget) instanceof Domain.Finite finite)) {
          return false;
        }
        combinations = combinations.multiply(finite.size()).min(most.shiftLeft(1));
      }
    }
    return combinations.compareTo(most) <= 0
        || (!Exprs.is(origin.init(), true)
            && engine
                .solve(new Question(model.atStart(), Exprs.TRUE), 0, budget)
                .count()
                .filter(count -> count.compareTo(most) <= 0)
                .isPresent());
  }

  /** The same problem in the model of just its own variables, if that is small. */
  private Optional<PlanningProblem> narrowed(PlanningProblem part, Set<Variable> own) {
    Origin origin = part.model().origin();
    List<Variable> variables = origin.variables().stream().filter(own::contains).toList();
    if (variables.isEmpty()
        || variables.size() == origin.variables().size()
        || !part.model().history().isEmpty()) {
      return Optional.empty();
    }
    Map<Variable, Expr> definitions = new LinkedHashMap<>(origin.definitions());
    definitions.keySet().retainAll(own);
    List<Expr> constraints =
        Exprs.conjuncts(origin.init()).stream()
            .filter(each -> !Collections.disjoint(Footprint.of(each).variables, own))
            .toList();
    Model model =
        new Model(
            "",
            new Origin(
                origin.agents(),
                variables,
                definitions,
                Exprs.and(constraints),
                origin.memoryless()),
            List.of());
    if (!hasAtMost(MOST_LISTED, model)) {
      return Optional.empty();
    }
    List<Valuation> starts =
        engine
            .solve(new Question(part.model(), part.start(), variables), MOST_LISTED, budget)
            .worlds();
    Expr start =
        new Expr.Member(List.copyOf(variables), starts.stream().map(Valuation::values).toList());
    return Optional.of(
        new PlanningProblem(model, start, part.moves(), part.goals(), part.ranges()));
  }
}
