package ken.internal.explain;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import ken.internal.answer.Snapshot;
import ken.internal.answer.Trace;
import ken.internal.engine.Engine;
import ken.internal.engine.Question;
import ken.internal.engine.Solutions;
import ken.internal.logic.Expr;
import ken.internal.logic.Exprs;
import ken.internal.logic.Model;
import ken.internal.logic.Program;
import ken.internal.logic.Programs;
import ken.internal.logic.Symbol;
import ken.internal.logic.Value;
import ken.internal.logic.Variable;
import ken.internal.logic.World;
import ken.internal.work.Budget;

/**
 * Takes a model's worlds and doubts for {@code show}, and follows them through a program for {@code
 * trace}.
 */
public final class Snapshots {
  private static final int MOST_HISTORIES = 4096;
  private static final int MOST_AGENTS = 16;

  private final Engine engine;
  private final int limit;
  private final Budget budget;

  public Snapshots(Engine engine, int limit, Budget budget) {
    this.engine = engine;
    this.limit = limit;
    this.budget = budget;
  }

  public Snapshot of(Model model) {
    Solutions all =
        engine.solve(new Question(model, Exprs.TRUE), Math.max(limit, Snapshot.MOST_DRAWN), budget);
    boolean few =
        all.isComplete()
            && all.worlds().size() <= Snapshot.MOST_DRAWN
            && model.agents().size() <= MOST_AGENTS;
    return new Snapshot(all.limitedTo(limit), few ? kripke(model, all) : Optional.empty());
  }

  private Optional<Snapshot.Kripke> kripke(Model model, Solutions current) {
    Recording recording = Recording.of(model, budget);
    List<Variable> relevant = new ArrayList<>(recording.variables());
    relevant.removeIf(
        variable -> variable.role() != Variable.Role.DECLARED && variable.observers().isNobody());
    Solutions full =
        model.history().isEmpty()
            ? current
            : engine.solve(
                new Question(recording.model(), Exprs.TRUE, relevant), MOST_HISTORIES, budget);
    if (!full.isComplete()) {
      return Optional.empty();
    }
    List<List<Value>> nodes = current.worlds().stream().map(World::values).toList();
    Map<Symbol, List<List<Integer>>> classes = new LinkedHashMap<>();
    for (Symbol agent : model.agents()) {
      Map<List<Value>, Set<Integer>> byView = new LinkedHashMap<>();
      for (World world : full.worlds()) {
        budget.checkpoint();
        int node = nodes.indexOf(world.values().subList(0, model.variables().size()));
        byView
            .computeIfAbsent(
                world.keeping(variable -> variable.observers().includes(agent)).values(),
                view -> new TreeSet<>())
            .add(node);
      }
      classes.put(agent, byView.values().stream().distinct().map(List::copyOf).toList());
    }
    return Optional.of(new Snapshot.Kripke(current.worlds(), classes));
  }

  public Trace trace(Model model, Program program) {
    Snapshot start = of(model);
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
      latest = of(after);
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
    List<World> removed = new ArrayList<>(stopped.worlds());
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
