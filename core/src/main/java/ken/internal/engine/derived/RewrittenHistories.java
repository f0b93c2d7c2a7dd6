package ken.internal.engine.derived;

import ken.internal.base.budget.Budget;
import ken.internal.engine.Checkpoints;
import ken.internal.engine.RecentOrigins;
import ken.internal.logic.Model;

/**
 * The rewritten forms of a session's recent models, kept so that engines meet the same steps again.
 */
public final class RewrittenHistories {
  private final RecentOrigins<Checkpoints<RewrittenModel>> known = new RecentOrigins<>();

  RewrittenModel of(Model model, Budget budget) {
    return known
        .get(model.origin(), () -> new Checkpoints<>(RewrittenModel.start(model.origin())))
        .after(model.history(), (earlier, steps) -> earlier.after(steps, budget));
  }

  public void clear() {
    known.clear();
  }
}
