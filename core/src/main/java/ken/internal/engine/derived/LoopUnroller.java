package ken.internal.engine.derived;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import ken.internal.base.budget.Budget;
import ken.internal.engine.Question;
import ken.internal.logic.BranchName;
import ken.internal.logic.Branching;
import ken.internal.logic.DerivedExpr;
import ken.internal.logic.DerivedStep;
import ken.internal.logic.Expr;
import ken.internal.logic.Exprs;
import ken.internal.logic.Model;
import ken.internal.logic.Program;
import ken.internal.logic.Programs;
import ken.internal.logic.Variable;
import ken.internal.logic.rewrite.Occurrences;
import ken.internal.logic.rewrite.Rebuild;
import org.jspecify.annotations.Nullable;

/**
 * Replaces each {@code while} by nested {@code if}s. It asks the engine, turn by turn, whether any
 * world is left in the loop, and keeps the answers for when it is asked to go further.
 */
@SuppressWarnings("ReferenceEquality")
public final class LoopUnroller {
  /** A place in a program, by the steps that lead there. */
  private static final class Point {
    final @Nullable Point previous;
    final Program step;
    final IdentityHashMap<Object, Point> next = new IdentityHashMap<>(2);
    final IdentityHashMap<Program, Program> settled = new IdentityHashMap<>(1);
    final Map<Variable, Point> wider = new HashMap<>();
    @Nullable RewrittenModel model;
    @Nullable Boolean inhabited;

    Point(@Nullable Point previous, Program step) {
      this.previous = previous;
      this.step = step;
    }

    Point after(Program more) {
      return next.computeIfAbsent(more, key -> new Point(this, more));
    }

    Point where(Expr test) {
      return next.computeIfAbsent(test, key -> new Point(this, new Program.Announce(test)));
    }

    Point widened(Variable variable) {
      return wider.computeIfAbsent(variable, key -> new Point(this, new Program.New(variable)));
    }
  }

  private final Evaluator evaluator;
  private final Distinctions distinctions;
  private final Evaluator.LoopListener listener;
  private final Occurrences loops = Occurrences.of(DerivedStep.While.class);
  private final Occurrences cuts = new Occurrences(DerivedStep::isCut);
  private final IdentityHashMap<Object, Point> starts = new IdentityHashMap<>();
  private Budget budget = Budget.unlimited();
  private int mostTurns;
  private DerivedStep.@Nullable While unsettled;
  private DerivedStep.@Nullable While cutLoop;
  private int turnsTried;

  LoopUnroller(Evaluator evaluator, Distinctions distinctions, Evaluator.LoopListener listener) {
    this.evaluator = evaluator;
    this.distinctions = distinctions;
    this.listener = listener;
  }

  /** The runs that take all the turns and would take another. */
  public static Program stillGoing(DerivedStep.Unrolled loop) {
    List<Program> steps = new ArrayList<>();
    for (DerivedStep.Unrolled.Turn turn : loop.turns()) {
      steps.add(new Program.Announce(turn.test()));
      steps.add(turn.body());
    }
    steps.add(new Program.Announce(loop.lastTest()));
    return new Program.Sequence(steps);
  }

  /** Says which loop was left unfinished, if any. */
  Optional<String> unsettled() {
    return unsettled == null
        ? Optional.empty()
        : Optional.of(
            "the loop `"
                + unsettled.span().excerpt()
                + "` was not settled after "
                + turnsTried
                + (turnsTried == 1 ? " turn" : " turns"));
  }

  Question unroll(Question question, int turns, Budget allowed) {
    budget = allowed;
    mostTurns = turns;
    cutLoop = null;
    Model model = question.model();
    List<Program> history = model.history();
    int plain = 0;
    while (plain < history.size() && !loops.in(history.get(plain))) {
      plain++;
    }
    Model before = model.atStart().after(history.subList(0, plain));
    RewrittenModel rewritten = evaluator.rewritten(before, budget);
    Point point = starts.computeIfAbsent(rewritten, key -> new Point(null, Program.SKIP));
    point.model = rewritten;
    List<Program> rest = new ArrayList<>();
    point = steps(point, history.subList(plain, history.size()), rest);
    return new Question(
        before.after(rest),
        formula(point, question.formula(), new IdentityHashMap<>()),
        question.shown());
  }

  private Point steps(Point start, List<Program> steps, List<Program> out) {
    Point point = start;
    for (Program step : steps) {
      out.add(program(point, step));
      point = point.after(out.get(out.size() - 1));
    }
    return point;
  }

  private Expr formula(Point point, Expr expr, Map<Expr, Expr> done) {
    Expr result = loops.in(expr) ? done.get(expr) : expr;
    if (result != null) {
      return result;
    }
    if (expr instanceof Expr.After after) {
      Program program = program(point, after.program());
      result = new Expr.After(after.always(), program, formula(point.after(program), after.body()));
    } else if (expr instanceof Expr.Quantified quantified) {
      result =
          Rebuild.with(
              expr, List.of(formula(point.widened(quantified.variable()), quantified.body())));
    } else {
      result = Rebuild.mapping(expr, operand -> formula(point, operand, done));
    }
    done.put(expr, result);
    return result;
  }

  private Expr formula(Point point, Expr expr) {
    return formula(point, expr, new IdentityHashMap<>());
  }

  private Program program(Point point, Program program) {
    if (!loops.in(program)) {
      return program;
    }
    Program known = point.settled.get(program);
    Program unrolled = known == null ? compound(point, program) : known;
    if (!cuts.in(unrolled)) {
      point.settled.put(program, unrolled);
    }
    return unrolled;
  }

  private Program compound(Point point, Program program) {
    if (program instanceof DerivedStep.While loop) {
      return loop(point, loop);
    }
    if (program instanceof Program.Sequence sequence) {
      List<Program> steps = new ArrayList<>();
      steps(point, sequence.steps(), steps);
      return new Program.Sequence(steps, sequence.name());
    }
    if (program instanceof Program.Choice choice) {
      Optional<Branching> branching = Branching.of(choice);
      if (branching.isEmpty()) {
        return new Program.Choice(
            choice.branches().stream().map(branch -> program(point, branch)).toList(),
            choice.names());
      }
      Expr test = formula(point, branching.get().test());
      return new Branching(
              test,
              program(point.where(test), branching.get().whenTrue()),
              program(point.where(Exprs.not(test)), branching.get().whenFalse()))
          .asChoice(choice.names());
    }
    return Programs.withExpressions(program, expr -> formula(point, expr));
  }

  private Program loop(Point entry, DerivedStep.While loop) {
    List<DerivedStep.Unrolled.Turn> turns = new ArrayList<>();
    Expr everything = new Expr.After(true, loop, Exprs.TRUE);
    entry.model = modelAt(entry).preparedFor(everything, budget);
    Recurrence recurrence = new Recurrence(evaluator.plain(), distinctions, entry.model, budget);
    DerivedStep.Unrolled.Ending ending = null;
    Point point = entry;
    Expr test = loop.test();
    while (ending == null) {
      budget.reportStage("loop, turn " + (turns.size() + 1));
      unsettled = loop;
      turnsTried = turns.size();
      test = formula(point, loop.test());
      Point inside = point.where(test);
      if (!isInhabited(inside)) {
        ending = DerivedStep.Unrolled.Ending.EMPTY;
      } else if (recurrence.comesRound(modelAt(inside), turns.size() == mostTurns)) {
        ending = DerivedStep.Unrolled.Ending.REPEATS;
      } else if (turns.size() == mostTurns) {
        ending = DerivedStep.Unrolled.Ending.CUT;
      } else {
        Program body = program(inside, loop.body());
        turns.add(new DerivedStep.Unrolled.Turn(test, body));
        point = inside.after(body);
      }
    }
    DerivedStep.Unrolled unrolled =
        new DerivedStep.Unrolled(loop, turns, test, ending, nested(loop, turns, test, ending));
    if (cuts.in(unrolled)) {
      cutLoop = ending == DerivedStep.Unrolled.Ending.CUT ? loop : cutLoop;
    } else if (ending == DerivedStep.Unrolled.Ending.REPEATS) {
      warnIfEndless(modelAt(entry), unrolled);
    }
    unsettled = cutLoop;
    turnsTried = mostTurns;
    return unrolled;
  }

  private static Program nested(
      DerivedStep.While loop,
      List<DerivedStep.Unrolled.Turn> turns,
      Expr lastTest,
      DerivedStep.Unrolled.Ending ending) {
    // A last test that fails everywhere need not be worked out again, unless it has something to
    // check.
    boolean isEmpty =
        ending == DerivedStep.Unrolled.Ending.EMPTY
            && !new Occurrences(
                    node ->
                        node instanceof Expr.After
                            || node instanceof DerivedExpr.Lookup
                            || node instanceof DerivedExpr.Bitwise)
                .in(lastTest);
    Program rest =
        new Branching(isEmpty ? Exprs.FALSE : lastTest, new Program.Choice(List.of()), Program.SKIP)
            .asChoice(names(loop, turns.size()));
    for (int i = turns.size() - 1; i >= 0; i--) {
      rest =
          new Branching(
                  turns.get(i).test(),
                  new Program.Sequence(List.of(turns.get(i).body(), rest)),
                  Program.SKIP)
              .asChoice(names(loop, i));
    }
    return rest;
  }

  private static List<BranchName> names(DerivedStep.While loop, int turns) {
    return List.of(
        new BranchName.Test(loop.test(), true, turns),
        new BranchName.Test(loop.test(), false, turns));
  }

  private void warnIfEndless(RewrittenModel entry, DerivedStep.Unrolled loop) {
    Expr endless =
        Exprs.and(
            new Expr.After(true, loop, Exprs.FALSE),
            new Expr.After(false, stillGoing(loop), Exprs.TRUE));
    evaluator
        .plain()
        .first(entry.question(endless, entry.model().variables(), true, budget), budget)
        .ifPresent(world -> listener.endless(loop.loop(), world));
  }

  private boolean isInhabited(Point point) {
    if (point.inhabited == null) {
      point.inhabited =
          evaluator
              .plain()
              .first(new Question(modelAt(point).model(), Exprs.TRUE, List.of()), budget)
              .isPresent();
    }
    return point.inhabited;
  }

  private RewrittenModel modelAt(Point point) {
    Deque<Program> steps = new ArrayDeque<>();
    Point known = point;
    while (known.model == null) {
      steps.push(known.step);
      known = Objects.requireNonNull(known.previous);
    }
    RewrittenModel model =
        known == point ? known.model : known.model.after(List.copyOf(steps), budget);
    point.model = model;
    return model;
  }
}
