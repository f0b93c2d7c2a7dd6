package ken.internal.query.trace;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import ken.internal.base.budget.Budget;
import ken.internal.engine.Question;
import ken.internal.engine.Solutions;
import ken.internal.engine.derived.Evaluator;
import ken.internal.logic.Expr;
import ken.internal.logic.Exprs;
import ken.internal.logic.Model;
import ken.internal.logic.Program;
import ken.internal.logic.Programs;
import ken.internal.logic.Valuation;
import ken.internal.query.show.Snapshot;
import ken.internal.query.show.Snapshots;

/** Follows a model's worlds through a program. */
final class Tracer {
  private final Evaluator engine;
  private final int limit;
  private final Budget budget;
  private final Snapshots snapshots;

  Tracer(Evaluator engine, int limit, Budget budget) {
    this.engine = engine;
    this.limit = limit;
    this.budget = budget;
    this.snapshots = new Snapshots(engine, limit, budget);
  }

  Trace trace(Model model, Program program) {
    Snapshot start = snapshots.of(model);
    List<Trace.Stage> stages = new ArrayList<>();
    Model before = model;
    Snapshot latest = start;
    for (Program step : Programs.flattened(program)) {
      Model after = before.after(List.of(step));
      Expr runs = new Expr.After(false, step, Exprs.TRUE);
      Solutions removed =
          engine.solve(
              new Question(before, Exprs.not(runs)), Math.max(limit, Snapshot.MOST_DRAWN), budget);
      boolean exact = removed.isEmpty() || hasOneHistoryEach(before);
      if (!exact) {
        Optional<BigInteger> all = latest.solutions().count();
        exact = all.isPresent() || removed.isComplete();
        removed = withoutSurvivors(removed, before, runs, all);
      }
      latest = snapshots.of(after);
      stages.add(new Trace.Stage(step, removed, exact, latest));
      before = after;
    }
    return new Trace(start, stages);
  }

  private static boolean hasOneHistoryEach(Model model) {
    return Programs.flattened(new Program.Sequence(model.history())).stream()
        .allMatch(step -> step instanceof Program.Announce || step instanceof Program.Define);
  }

  /** A world is removed only if the step stops in each of its histories. */
  private Solutions withoutSurvivors(
      Solutions stopped, Model before, Expr runs, Optional<BigInteger> all) {
    List<Valuation> removed = new ArrayList<>(stopped.worlds());
    removed.removeIf(
        world ->
            engine
                .first(new Question(before, Exprs.and(world.asFormula(), runs)), budget)
                .isPresent());
    if (stopped.isComplete()) {
      return Solutions.finite(BigInteger.valueOf(removed.size()), removed);
    }
    return new Solutions(
        all.map(
                count ->
                    count.subtract(
                        engine.solve(new Question(before, runs), 0, budget).count().orElseThrow()))
            .or(stopped::count),
        removed,
        stopped.condition());
  }
}
