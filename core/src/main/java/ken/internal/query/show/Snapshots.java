package ken.internal.query.show;

import java.util.List;
import java.util.Optional;
import ken.internal.base.budget.Budget;
import ken.internal.engine.Question;
import ken.internal.engine.Solutions;
import ken.internal.engine.derived.Evaluator;
import ken.internal.logic.Exprs;
import ken.internal.logic.Model;
import ken.internal.query.worlds.Kripke;
import ken.internal.query.worlds.Moment;

/** Takes a model's worlds and doubts. */
public final class Snapshots {
  private static final int MOST_HISTORIES = 4096;
  private static final int MOST_AGENTS = 16;

  private final Evaluator engine;
  private final int limit;
  private final Budget budget;

  public Snapshots(Evaluator engine, int limit, Budget budget) {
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
    return Kripke.of(Moment.of(model, Exprs.TRUE, engine, budget), List.of(), MOST_HISTORIES)
        .filter(kripke -> kripke.worlds().size() <= Snapshot.MOST_DRAWN)
        .map(
            kripke ->
                new Snapshot.Kripke(
                    kripke.worlds().stream().map(Kripke.KripkeWorld::shown).toList(),
                    kripke.classes()));
  }
}
