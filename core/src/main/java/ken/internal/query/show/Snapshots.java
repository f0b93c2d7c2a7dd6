package ken.internal.query.show;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import ken.internal.base.budget.Budget;
import ken.internal.engine.Engine;
import ken.internal.engine.Question;
import ken.internal.engine.Solutions;
import ken.internal.logic.Exprs;
import ken.internal.logic.Model;
import ken.internal.logic.Valuation;
import ken.internal.logic.Variable;
import ken.internal.logic.rewrite.Recording;
import ken.internal.logic.values.Symbol;
import ken.internal.logic.values.Value;

/** Takes a model's worlds and doubts. */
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
    List<List<Value>> nodes = current.worlds().stream().map(Valuation::values).toList();
    Map<Symbol, List<List<Integer>>> classes = new LinkedHashMap<>();
    for (Symbol agent : model.agents()) {
      Map<List<Value>, Set<Integer>> byView = new LinkedHashMap<>();
      for (Valuation world : full.worlds()) {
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
}
