package ken.internal.engine.plan;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import ken.internal.base.budget.Budget;
import ken.internal.base.source.Source;
import ken.internal.engine.Question;
import ken.internal.engine.bdd.BddEngine;
import ken.internal.engine.derived.Evaluator;
import ken.internal.engine.derived.ForgetRewriting;
import ken.internal.engine.derived.RewrittenHistories;
import ken.internal.engine.explicit.ExplicitEngine;
import ken.internal.engine.plan.Planner.Shortcut;
import ken.internal.language.elaborate.Elaborator;
import ken.internal.language.elaborate.ModelBuilder;
import ken.internal.language.elaborate.NamedModel;
import ken.internal.language.syntax.Parser;
import ken.internal.language.syntax.Query;
import ken.internal.language.syntax.Statement;
import ken.internal.logic.DerivedStep;
import ken.internal.logic.Expr;
import ken.internal.logic.Exprs;
import ken.internal.logic.Model;
import ken.internal.logic.Program;
import ken.internal.logic.Valuation;
import ken.internal.testing.RandomKen;
import ken.internal.testing.RandomKen.Feature;
import net.jqwik.api.Assume;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.PropertyDefaults;
import net.jqwik.api.ShrinkingMode;

/**
 * Each shortcut of the planner, against the search without it and against trying every sequence.
 */
@PropertyDefaults(tries = 60, shrinking = ShrinkingMode.OFF)
class PlannerProperties {
  private static final Set<Shortcut> ALL = EnumSet.allOf(Shortcut.class);

  private static final class Puzzle implements Evaluator.LoopListener {
    final Budget budget = Budget.unlimited();
    final Evaluator engine = new Evaluator(new ExplicitEngine(), new RewrittenHistories(), this);
    final Evaluator diagrams =
        new Evaluator(new ForgetRewriting(new BddEngine()), new RewrittenHistories(), this);
    final PlanningProblem problem;
    final Expr goal;
    int states;

    Puzzle(String text) {
      List<Statement> statements = Parser.file(Source.typed("test", text), budget);
      NamedModel named =
          ModelBuilder.build(
              (Statement.DefineModel) statements.get(0), List.of(), Map.of(), budget);
      Query.Plan query = (Query.Plan) statements.get(1);
      Elaborator elaborator = new Elaborator(named.vocabulary(), Map.of(), query.span(), budget);
      List<Program> moves = new ArrayList<>();
      query.moves().forEach(term -> moves.addAll(elaborator.calls(term)));
      goal = elaborator.formula(query.goal());
      problem =
          new PlanningProblem(
              named.model(),
              elaborator.formula(Objects.requireNonNull(query.where())),
              moves,
              PlanningProblem.conjuncts(goal),
              (earlier, formula) -> {});
      Assume.that(isPossible(problem.start()));
    }

    Optional<List<Integer>> plan(Set<Shortcut> shortcuts, int bound, boolean any) {
      Planner planner =
          new Planner(problem, shortcuts, shortcuts.isEmpty() ? diagrams : engine, budget);
      Optional<List<Integer>> plan = planner.plan(bound, any).moves();
      states = planner.states();
      return plan;
    }

    boolean works(List<Integer> plan) {
      Expr works = goal;
      for (int i = plan.size() - 1; i >= 0; i--) {
        Program move = problem.moves().get(plan.get(i));
        works =
            Exprs.and(new Expr.After(false, move, Exprs.TRUE), new Expr.After(true, move, works));
      }
      return !isPossible(Exprs.and(problem.start(), Exprs.not(works)));
    }

    Optional<List<Integer>> firstThatWorks(int bound) {
      Deque<List<Integer>> waiting = new ArrayDeque<>(List.of(List.of()));
      while (!waiting.isEmpty() && !works(waiting.element())) {
        List<Integer> plan = waiting.remove();
        for (int move = 0; move < problem.moves().size() && plan.size() < bound; move++) {
          waiting.add(Stream.concat(plan.stream(), Stream.of(move)).toList());
        }
      }
      return Optional.ofNullable(waiting.peek());
    }

    private boolean isPossible(Expr formula) {
      return engine.first(new Question(problem.model(), formula, List.of()), budget).isPresent();
    }

    @Override
    public void unrolled(Model model, Expr formula) {}

    @Override
    public void endless(DerivedStep.While loop, Valuation from) {}
  }

  private static void assertAllAgree(String text, int bound) {
    Puzzle puzzle = new Puzzle(text);
    Optional<List<Integer>> first = puzzle.firstThatWorks(bound);
    assertThat(puzzle.plan(Set.of(Shortcut.COMMUTING), bound, false)).as(text).isEqualTo(first);
    assertThat(puzzle.plan(Set.of(Shortcut.LISTING), bound, false)).as(text).isEqualTo(first);
    assertThat(puzzle.plan(EnumSet.complementOf(EnumSet.of(Shortcut.SPLITTING)), bound, false))
        .as(text)
        .isEqualTo(first);
    Optional<List<Integer>> split = puzzle.plan(ALL, bound, false);
    assertThat(split.map(List::size)).as(text).isEqualTo(first.map(List::size));
    for (Optional<List<Integer>> plan :
        List.of(split, puzzle.plan(ALL, bound, true), puzzle.plan(Set.of(), bound, true))) {
      assertThat(plan.map(puzzle::works)).as(text).isEqualTo(first.map(found -> true));
    }
  }

  /** The goal is the first of some random ones that needs a move or more. */
  private static void assertAllAgree(long seed, Set<Feature> features) {
    RandomKen random = new RandomKen(seed, features);
    String programs =
        IntStream.rangeClosed(1, 3)
            .mapToObj(i -> "program m" + i + " { " + random.steps(0) + " }\n")
            .collect(Collectors.joining());
    String model = random.model().replaceFirst("}\\s*$", "") + programs + "}\n";
    String text = "";
    for (int tries = 0; tries < 12; tries++) {
      text =
          model
              + "plan "
              + random.formula(1)
              + " using m1, m2, m3 at "
              + random.fact(0)
              + " and "
              + random.fact(0);
      if (new Puzzle(text).firstThatWorks(2).filter(plan -> !plan.isEmpty()).isPresent()) {
        break;
      }
    }
    assertAllAgree(text, 3);
  }

  @Property(seed = "1")
  void findsTheFirstSequenceThatWorks(@ForAll long seed) {
    assertAllAgree(
        seed,
        Set.of(Feature.NUMERIC_VALUES, Feature.COMMON_KNOWLEDGE, Feature.TERMS, Feature.INTS));
  }

  @Property(seed = "2")
  void soItDoesWithSecretsForgettingAndLoops(@ForAll long seed) {
    assertAllAgree(
        seed, Set.of(Feature.SECRETS, Feature.FORGETTING, Feature.LOOPS, Feature.COMMON_KNOWLEDGE));
  }

  @Property(seed = "3", tries = 30)
  void soItDoesWithoutMemory(@ForAll long seed) {
    assertAllAgree(seed, Set.of(Feature.MEMORYLESS));
  }

  @Property(seed = "4", tries = 40)
  void soItDoesAmongLikeAgents(@ForAll long seed) {
    assertAllAgree(new RandomPuzzle(seed).text(), 2);
  }

  @Property(seed = "5")
  void noShortcutChangesALongerPlan(@ForAll long seed) {
    String text = new RandomPuzzle(seed).text();
    Puzzle puzzle = new Puzzle(text);
    int bound = text.contains("secretly") || text.contains("coin") || text.contains("if ") ? 3 : 6;
    Optional<List<Integer>> plain = puzzle.plan(Set.of(Shortcut.LISTING), bound, false);
    assertThat(plain.map(puzzle::works).orElse(true)).as(text).isTrue();
    assertThat(puzzle.plan(Set.of(Shortcut.LISTING, Shortcut.SYMMETRY), bound, false))
        .as(text)
        .isEqualTo(plain);
    assertThat(puzzle.plan(Set.of(Shortcut.LISTING, Shortcut.COMMUTING), bound, false))
        .as(text)
        .isEqualTo(plain);
    assertThat(puzzle.plan(ALL, bound, false).map(List::size))
        .as(text)
        .isEqualTo(plain.map(List::size));
    assertThat(puzzle.plan(ALL, bound, true).map(puzzle::works))
        .as(text)
        .isEqualTo(plain.map(found -> true));
  }

  /**
   * With no plan, the search meets every way that the secrets can be spread: 189, or 16 but for
   * names.
   */
  @Example
  void symmetryIsFoundInNamesThatShareNoIndex() {
    Puzzle puzzle =
        new Puzzle(
            """
        model m {
          agents ann, bob, cy, di
          var w: bool seen by ann  var x: bool seen by bob  var y: bool seen by cy  var z: bool seen by di
          program share(i, j, s) { tell i, j: (Kw[i] s or Kw[j] s) and s }
          program call(i, j) { share(i, j, w); share(i, j, x); share(i, j, y); share(i, j, z) }
        }
        plan (w xor x xor y xor z) and not (w xor x xor y xor z)
        using call(ann, bob), call(ann, cy), call(ann, di), call(bob, cy), call(bob, di), call(cy, di) at true
        """);
    assertThat(puzzle.plan(Set.of(Shortcut.LISTING), 99, false)).isEmpty();
    assertThat(puzzle.states).isEqualTo(189);
    assertThat(puzzle.plan(ALL, 99, false)).isEmpty();
    assertThat(puzzle.states).isEqualTo(16);
  }
}
