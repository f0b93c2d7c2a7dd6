package ken.internal.engine.bdd;

import java.util.Optional;
import ken.internal.base.budget.Budget;
import ken.internal.engine.Engine;
import ken.internal.engine.Question;
import ken.internal.engine.RecentOrigins;
import ken.internal.engine.Solutions;
import ken.internal.logic.Origin;
import ken.internal.logic.Valuation;

/** Answers by building the set of satisfying worlds as a decision diagram. */
public final class BddEngine implements Engine {
  private static final int SWOLLEN_NODES = 1 << 18;

  private final RecentOrigins<DiagramModel> models = new RecentOrigins<>();

  @Override
  public String name() {
    return "bdd";
  }

  @Override
  public Optional<Valuation> first(Question question, Budget budget) {
    return answer(new DiagramModel.Task(question, 1, false), budget).worlds().stream().findFirst();
  }

  @Override
  public Solutions solve(Question question, int limit, Budget budget) {
    return answer(new DiagramModel.Task(question, limit, true), budget);
  }

  private Solutions answer(DiagramModel.Task task, Budget budget) {
    Origin origin = task.question().model().origin();
    try {
      DiagramModel model =
          models.get(origin, () -> new DiagramModel(Arrangement.suiting(task.question(), budget)));
      Solutions solutions =
          model.answer(
              task, new Reordering(model, task, SWOLLEN_NODES, budget)::checkpoint, budget);
      model.diagrams().tidy();
      return solutions;
    } catch (Reordering.Overtaken overtaken) {
      models.forget(origin);
      models.get(origin, () -> overtaken.winner);
      return overtaken.solutions;
    } catch (Reordering.PoorOrder e) {
      models.forget(origin);
      return answer(task, budget);
    } catch (RuntimeException | Error e) {
      // The table may be huge, or half rebuilt.
      models.forget(origin);
      throw e;
    }
  }

  @Override
  public void close() {
    models.clear();
  }
}
