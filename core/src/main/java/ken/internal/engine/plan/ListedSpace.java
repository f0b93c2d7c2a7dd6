package ken.internal.engine.plan;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import ken.internal.base.budget.Budget;
import ken.internal.base.source.Span;
import ken.internal.engine.Question;
import ken.internal.engine.derived.Approximation;
import ken.internal.engine.derived.Distinctions;
import ken.internal.engine.derived.Evaluator;
import ken.internal.engine.derived.RewrittenModel;
import ken.internal.engine.explicit.Lens;
import ken.internal.engine.explicit.Situation;
import ken.internal.logic.DerivedExpr;
import ken.internal.logic.DerivedStep;
import ken.internal.logic.Expr;
import ken.internal.logic.Exprs;
import ken.internal.logic.Model;
import ken.internal.logic.Observers;
import ken.internal.logic.Program;
import ken.internal.logic.Programs;
import ken.internal.logic.Variable;
import ken.internal.logic.rewrite.Occurrences;
import ken.internal.logic.rewrite.Rewriter;
import ken.internal.logic.values.Domain;
import ken.internal.logic.values.Rational;
import ken.internal.logic.values.Sort;
import ken.internal.logic.values.Symbol;
import org.jspecify.annotations.Nullable;

/** The states of a model whose worlds can be listed, each up to bisimulation and symmetry. */
final class ListedSpace {
  private static final int MOST_WORLDS = 1 << 18;

  /** A rewriter for the states where some numbers lie in the same ranges, and what it has made. */
  private record Rewriting(Rewriter rewriter, Map<Integer, Program> moves, List<Expr> goals) {}

  private final PlanningProblem problem;
  private final Evaluator engine;
  private final Budget budget;
  private final Footprint footprint;
  private final Independence independence;
  private final Footprint ofGoals;
  private final Expr distinctions;
  private final Rewriter rewriter;
  private final Symmetries symmetries;
  private final Situation first;

  /** The numbers on whose ranges the rewriting depends. */
  private final List<Variable> ranged = new ArrayList<>();

  private final Map<List<Rational>, Rewriting> rewritings = new HashMap<>();
  private final BitSet demanding = new BitSet();

  ListedSpace(
      PlanningProblem problem,
      Independence independence,
      boolean usesSymmetry,
      Evaluator engine,
      Budget budget) {
    this.problem = problem;
    this.independence = independence;
    this.engine = engine;
    this.budget = budget;
    this.footprint = Footprint.of(problem.everything());
    this.ofGoals = Footprint.of(Exprs.and(problem.goals()));
    List<List<Symbol>> groups = groups();
    this.distinctions = distinctions(groups);
    Model settled = settled(problem.model());
    Expr start = unrolled(problem.model(), problem.start());
    List<Program> wanted = new ArrayList<>(problem.moves());
    for (Symbol believer : footprint.believers) {
      wanted.add(new DerivedStep.Assume(Observers.seenBy(List.of(believer)), Exprs.TRUE));
    }
    wanted.add(new Program.Announce(start));
    RewrittenModel prepared =
        engine
            .rewritten(settled, budget)
            .preparedFor(
                new Expr.After(true, new Program.Sequence(wanted), Exprs.and(problem.goals())),
                budget);
    this.rewriter = prepared.rewriter(budget);
    Lens lens = lens(prepared.model(), groups);
    if (!footprint.believers.isEmpty()) {
      ranged.addAll(lens.counters());
    }
    for (Variable fact : lens.facts()) {
      if (footprint.goesByBits
          && fact.sort() == Sort.INT
          && fact.domain() instanceof Domain.Unbounded) {
        ranged.add(fact);
      }
    }
    this.first =
        Situation.of(
            prepared.model(),
            Exprs.and(rewriter.real(), rewriter.formula(start)),
            lens,
            MOST_WORLDS,
            budget);
    this.symmetries = new Symmetries(lens, problem.moves().size(), budget);
    if (usesSymmetry) {
      symmetries.detect(new ProblemOutline(problem, lens, independence, budget));
    }
    for (int move = 0; move < problem.moves().size(); move++) {
      demanding.set(move, hasDemand(problem.moves().get(move)));
    }
    demanding.set(
        problem.moves().size(),
        ofGoals.mayLeaveRange && hasDemand(new Program.Announce(Exprs.and(problem.goals()))));
  }

  PlanState start() {
    return new Listed(Trail.EMPTY, first);
  }

  private List<List<Symbol>> groups() {
    Model start = problem.model().atStart();
    Set<List<Symbol>> groups = new LinkedHashSet<>();
    for (List<Symbol> group :
        Distinctions.of(new Question(start, problem.everything())).groups(start.origin())) {
      if (footprint.knowers.containsAll(group)) {
        groups.add(start.agents().stream().filter(group::contains).toList());
      }
    }
    return List.copyOf(groups);
  }

  /**
   * A formula that asks a loop's unrolling to keep all that later moves and goals can tell apart.
   */
  private Expr distinctions(List<List<Symbol>> groups) {
    List<Expr> asked = new ArrayList<>();
    groups.forEach(group -> asked.add(new Expr.Knows(group, Exprs.TRUE)));
    footprint.believers.forEach(agent -> asked.add(new DerivedExpr.Believes(agent, Exprs.TRUE)));
    Program forget = new DerivedStep.Forget(Observers.NONE, List.of());
    return new Expr.After(true, footprint.forgets ? forget : Program.SKIP, Exprs.and(asked));
  }

  private Lens lens(Model model, List<List<Symbol>> groups) {
    boolean viewsMerge = footprint.forgets || model.origin().memoryless();
    List<Symbol> knowers = List.copyOf(footprint.knowers);
    List<Variable> inScope = new ArrayList<>(model.variables());
    model.history().forEach(step -> Programs.introduced(step).ifPresent(inScope::add));
    List<Variable> facts = new ArrayList<>();
    List<Variable> counters = new ArrayList<>();
    for (Variable variable : inScope) {
      if (rewriter.isCounter(variable)) {
        counters.add(variable);
      } else if (footprint.variables.contains(variable)
          || (viewsMerge && variable.observers().includesAny(knowers))) {
        facts.add(variable);
      }
    }
    Map<Symbol, List<Variable>> surprises = new HashMap<>();
    for (Symbol believer : footprint.believers) {
      surprises.put(believer, List.copyOf(Footprint.of(rewriter.surprises(believer)).variables));
    }
    return new Lens(facts, groups, surprises, counters, rewriter.real(), viewsMerge);
  }

  /** Whether it has an index or exponent whose range is not plain to see. */
  private boolean hasDemand(Program program) {
    Footprint own = independence.footprint(program);
    if (!own.mayLeaveRange || own.loops || own.goesByBits) {
      return own.mayLeaveRange;
    }
    return Occurrences.of(DerivedExpr.Demand.class)
        .in(new Rewriter(problem.model().origin(), true, budget).steps(List.of(program)));
  }

  private Model settled(Model model) {
    return engine.unrolledFor(new Question(model, distinctions), Exprs.TRUE, budget).model();
  }

  private Expr unrolled(Model model, Expr formula) {
    if (!Footprint.of(formula).loops) {
      return formula;
    }
    Question unrolled = engine.unrolledFor(new Question(model, formula), Exprs.TRUE, budget);
    return new Approximation(unrolled.model()).lower(unrolled.formula());
  }

  private Rewriting rewriting(Situation situation) {
    List<Rational> bounds = new ArrayList<>();
    List<Domain.Range> ranges = new ArrayList<>();
    for (Variable number : ranged) {
      Domain.Range range = situation.range(number);
      ranges.add(range);
      bounds.add(range.low());
      bounds.add(range.high());
    }
    return rewritings.computeIfAbsent(
        bounds,
        key -> {
          // A rewriter learns a number's range from what it is assigned.
          Rewriter informed = rewriter.fork(budget);
          for (int i = 0; i < ranges.size(); i++) {
            Variable value = new Variable("", ranges.get(i), Observers.NONE, Variable.Role.FRESH);
            informed.steps(List.of(new Program.Assign(ranged.get(i), value, Span.NOWHERE)));
          }
          return new Rewriting(informed, new HashMap<>(), new ArrayList<>());
        });
  }

  private final class Listed implements PlanState {
    private final Trail trail;
    private final Situation situation;
    private @Nullable Rewriting rewriting;
    private @Nullable Promise promise;
    private long @Nullable [] colours;

    Listed(Trail trail, Situation situation) {
      this.trail = trail;
      this.situation = situation;
    }

    @Override
    public Trail trail() {
      return trail;
    }

    @Override
    public Optional<PlanState> after(int move) {
      Program written = problem.moves().get(move);
      long strays = situation.strayAssignments();
      Optional<Situation> next = situation.after(rewritten(move));
      if (demanding.get(move) || situation.strayAssignments() > strays) {
        problem
            .ranges()
            .accept(problem.programs(trail.moves()), new Expr.After(true, written, Exprs.TRUE));
      }
      return next.map(reached -> new Listed(trail.then(move), reached));
    }

    private Program rewritten(int move) {
      Program written = problem.moves().get(move);
      if (independence.footprint(written).loops) {
        List<Program> history = settled(model(trail.then(move))).history();
        return rewritten(history.get(history.size() - 1));
      }
      return rewriting().moves().computeIfAbsent(move, key -> rewritten(written));
    }

    private Program rewritten(Program move) {
      return new Program.Sequence(rewriting().rewriter().fork(budget).steps(List.of(move)));
    }

    private Rewriting rewriting() {
      if (rewriting == null) {
        rewriting = ListedSpace.this.rewriting(situation);
      }
      return rewriting;
    }

    private Model model(Trail moves) {
      return problem.model().after(problem.programs(moves.moves()));
    }

    @Override
    public Object key() {
      return symmetries.key(situation.quotient(), colours());
    }

    @Override
    public boolean isGoal() {
      return promise().unmet() == 0;
    }

    @Override
    public Promise promise() {
      if (promise == null) {
        long strays = situation.strayAssignments();
        int unmet = 0;
        double sum = 0;
        for (double support : situation.support(goals())) {
          unmet += support < 1 ? 1 : 0;
          sum += support;
        }
        if (demanding.get(problem.moves().size()) || situation.strayAssignments() > strays) {
          problem.ranges().accept(problem.programs(trail.moves()), Exprs.and(problem.goals()));
        }
        promise = new Promise(unmet, sum);
      }
      return promise;
    }

    private List<Expr> goals() {
      List<Expr> goals = ofGoals.loops ? new ArrayList<>() : rewriting().goals();
      if (goals.isEmpty()) {
        for (Expr goal : problem.goals()) {
          goals.add(
              rewriting().rewriter().formula(ofGoals.loops ? unrolled(model(trail), goal) : goal));
        }
      }
      return goals;
    }

    @Override
    public BitSet distinctMoves() {
      return symmetries.distinctMoves(situation.quotient(), colours());
    }

    private long[] colours() {
      if (colours == null) {
        colours = symmetries.stableColours(situation.quotient());
      }
      return colours;
    }
  }
}
