package ken.internal.query.trace;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import ken.internal.base.budget.Budget;
import ken.internal.engine.Question;
import ken.internal.engine.Solutions;
import ken.internal.engine.derived.Evaluator;
import ken.internal.logic.DerivedStep;
import ken.internal.logic.Expr;
import ken.internal.logic.Exprs;
import ken.internal.logic.Model;
import ken.internal.logic.Program;
import ken.internal.logic.Programs;
import ken.internal.logic.Valuation;
import ken.internal.logic.values.Value;
import ken.internal.query.show.Scene;
import ken.internal.query.show.Snapshot;
import ken.internal.query.show.Snapshots;
import ken.internal.query.worlds.Kripke;
import ken.internal.query.worlds.Moment;
import org.jspecify.annotations.Nullable;

/** Follows a model's worlds through a program whose loops have been unrolled. */
final class Tracer {
  private static final int MOST_STEPS = 40;
  private static final int MOST_TURNS = 12;
  private static final int MOST_SCENES = 12;
  private static final int MOST_TURNS_DRAWN = 6;

  /** A point of the program. Its moment is worked out only if it is drawn. */
  private final class Point {
    final Model model;
    private final Supplier<Moment> recording;
    private @Nullable Moment moment;
    private @Nullable Snapshot snapshot;

    Point(Model model, Supplier<Moment> recording) {
      this.model = model;
      this.recording = recording;
    }

    Point after(List<Program> steps) {
      return new Point(model.after(steps), () -> moment().after(new Program.Sequence(steps)));
    }

    Moment moment() {
      if (moment == null) {
        moment = recording.get();
      }
      return moment;
    }

    Snapshot snapshot(boolean toDraw) {
      if (snapshot == null) {
        snapshot = snapshots.counted(model);
        if (toDraw && scenes < MOST_SCENES) {
          snapshot = snapshots.drawn(snapshot, model, this::moment, List.of());
          scenes += snapshot.scene().isPresent() ? 1 : 0;
        }
      }
      return snapshot;
    }
  }

  private final Evaluator engine;
  private final int limit;
  private final Budget budget;
  private final Snapshots snapshots;
  private final List<Trace.Stage> stages = new ArrayList<>();
  private int scenes;

  Tracer(Evaluator engine, int limit, Budget budget) {
    this.engine = engine;
    this.limit = limit;
    this.budget = budget;
    this.snapshots = new Snapshots(engine, limit, budget);
  }

  Trace trace(Model model, Program program) {
    Expr future = new Expr.After(true, program, Exprs.TRUE);
    Point point = new Point(model, () -> Moment.of(model, future, engine, budget));
    Snapshot start = point.snapshot(true);
    List<Program> steps = Programs.flattened(program);
    for (int i = 0; i < steps.size(); i++) {
      int end = i == MOST_STEPS - 1 ? steps.size() - 1 : i;
      point = end == i ? point : point.after(steps.subList(i, end));
      i = end;
      point = step(i + 1, point, steps.get(i));
    }
    return new Trace(start, stages, steps.size());
  }

  private Point step(int number, Point before, Program step) {
    Optional<Trace.Loop> loop =
        step instanceof DerivedStep.Unrolled unrolled
            ? Optional.of(turns(number, before, unrolled))
            : Optional.empty();
    Point after = before.after(List.of(step));
    Snapshot snapshot = after.snapshot(number < MOST_STEPS);
    Removal removal = removal(before, step);
    stages.add(
        new Trace.Stage(
            number,
            0,
            step,
            removal.worlds(),
            removal.exact(),
            snapshot,
            Optional.empty(),
            loop.isPresent() ? Trace.Losses.NONE : losses(before, before, after),
            loop));
    return after;
  }

  private Trace.Loop turns(int number, Point entry, DerivedStep.Unrolled loop) {
    int count = loop.turns().size();
    List<Program> steps = new ArrayList<>();
    List<Expr> tests = new ArrayList<>();
    for (DerivedStep.Unrolled.Turn turn : loop.turns()) {
      steps.add(new Program.Announce(turn.test()));
      steps.add(turn.body());
      tests.add(turn.test());
    }
    tests.add(loop.lastTest());
    IntFunction<Question> endsAfter =
        turns ->
            new Question(
                entry.model.after(steps.subList(0, 2 * turns)), Exprs.not(tests.get(turns)));
    Point point = entry;
    for (int i = 0; i < count; i++) {
      int end = i == MOST_TURNS - 1 ? count - 1 : i;
      point = end == i ? point : point.after(steps.subList(2 * i, 2 * end));
      i = end;
      Point inside = point.after(List.of(steps.get(2 * i)));
      Program body = steps.get(2 * i + 1);
      Point after = inside.after(List.of(body));
      Snapshot snapshot = after.snapshot(i < MOST_TURNS_DRAWN && number < MOST_STEPS);
      Removal removal = removal(inside, body);
      stages.add(
          new Trace.Stage(
              number,
              i + 1,
              body,
              removal.worlds(),
              removal.exact(),
              snapshot,
              Optional.of(solve(endsAfter.apply(i + 1))),
              losses(point, inside, after),
              Optional.empty()));
      point = after;
    }
    IntPredicate ends = turns -> engine.first(endsAfter.apply(turns), budget).isPresent();
    int fewest = IntStream.rangeClosed(0, count).filter(ends).findFirst().orElse(-1);
    int most = fewest < 0 ? -1 : count;
    while (most > fewest && !ends.test(most)) {
      most--;
    }
    boolean repeats =
        loop.ending() != DerivedStep.Unrolled.Ending.EMPTY
            && engine
                .first(new Question(entry.model.after(steps), loop.lastTest()), budget)
                .isPresent();
    return new Trace.Loop(solve(endsAfter.apply(0)), fewest, most, count, repeats);
  }

  private Solutions solve(Question question) {
    return engine.solve(question, Math.max(limit, Scene.MOST_WORLDS), budget);
  }

  private Trace.Losses losses(Point before, Point inside, Point after) {
    if (after.snapshot(false).scene().isEmpty() || before.snapshot(false).scene().isEmpty()) {
      return Trace.Losses.NONE;
    }
    Set<Integer> left = before.equals(inside) ? Set.of() : lost(before, inside);
    Set<Integer> stopped = lost(before, after);
    stopped.removeAll(left);
    return new Trace.Losses(stopped, left);
  }

  /** The drawn worlds that no world at the later point comes from, real or unreal. */
  private static Set<Integer> lost(Point before, Point later) {
    Moment moment = later.moment();
    List<Expr> past = List.copyOf(moment.recording().keepersOf(before.moment().recording()));
    Set<List<Value>> survivors =
        moment.values(past, Exprs.TRUE, Snapshots.MOST_HISTORIES).worlds().stream()
            .map(Valuation::values)
            .collect(Collectors.toSet());
    List<Kripke.KripkeWorld> worlds =
        before.snapshot(false).scene().orElseThrow().kripke().worlds();
    Set<Integer> lost = new HashSet<>();
    for (int i = 0; i < worlds.size(); i++) {
      if (worlds.get(i).histories().stream()
          .noneMatch(place -> survivors.contains(place.world().values()))) {
        lost.add(i);
      }
    }
    return lost;
  }

  private record Removal(Solutions worlds, boolean exact) {}

  /** A world is removed only if the step stops in each of its histories. */
  private Removal removal(Point point, Program step) {
    Model before = point.model;
    Expr runs = new Expr.After(false, step, Exprs.TRUE);
    Solutions stopped = solve(new Question(before, Exprs.not(runs)));
    if (stopped.isEmpty() || hasOneHistoryEach(before)) {
      return new Removal(stopped, true);
    }
    List<Valuation> removed = new ArrayList<>(stopped.worlds());
    removed.removeIf(
        world ->
            engine
                .first(new Question(before, Exprs.and(world.asFormula(), runs)), budget)
                .isPresent());
    if (stopped.isComplete()) {
      return new Removal(Solutions.finite(BigInteger.valueOf(removed.size()), removed), true);
    }
    Optional<BigInteger> all = point.snapshot(false).solutions().count();
    Optional<BigInteger> count =
        all.map(
            worlds ->
                worlds.subtract(
                    engine.solve(new Question(before, runs), 0, budget).count().orElseThrow()));
    return new Removal(
        new Solutions(count.or(stopped::count), removed, stopped.condition()), all.isPresent());
  }

  private static boolean hasOneHistoryEach(Model model) {
    return Programs.flattened(new Program.Sequence(model.history())).stream()
        .allMatch(step -> step instanceof Program.Announce || step instanceof Program.Define);
  }
}
