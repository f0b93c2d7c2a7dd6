package ken.internal.engine.bdd;

import java.util.List;
import ken.internal.base.budget.Budget;
import ken.internal.engine.Solutions;
import ken.internal.engine.Undecided;

/**
 * Watches the work on one question. When a diagram swells, it tries the question in other
 * arrangements, for a share of the steps taken so far. If none finishes, the first goes on.
 */
final class Reordering {
  /** Ends the work in the first arrangement, because another has found the answer. */
  static final class Overtaken extends RuntimeException {
    private static final long serialVersionUID = 1;

    final transient DiagramModel winner;
    final transient Solutions solutions;

    Overtaken(DiagramModel winner, Solutions solutions) {
      super(null, null, false, false);
      this.winner = winner;
      this.solutions = solutions;
    }
  }

  /** Ends the work in an order that was chosen for an earlier question, and fits this one badly. */
  static final class PoorOrder extends RuntimeException {
    private static final long serialVersionUID = 1;

    PoorOrder() {
      super(null, null, false, false);
    }
  }

  private static final int NODES_BEFORE_RECONSIDERING = 1 << 19;
  private static final int GROWTH_BETWEEN_TRIALS = 4;

  private final DiagramModel model;
  private final DiagramModel.Task task;
  private final Budget budget;
  private final Diagrams dd;
  private final long stepsAtStart;
  private int reconsiderAt;
  private long swollen;

  /** {@code swollen} is how many nodes one operation must make to set off the first trial. */
  Reordering(DiagramModel model, DiagramModel.Task task, int swollen, Budget budget) {
    this.model = model;
    this.task = task;
    this.budget = budget;
    this.swollen = swollen;
    this.dd = model.diagrams();
    this.stepsAtStart = dd.table().steps();
    this.reconsiderAt =
        model.isUsed() ? dd.table().size() + NODES_BEFORE_RECONSIDERING : Integer.MAX_VALUE;
  }

  void checkpoint() {
    budget.checkpoint();
    if (dd.table().size() > reconsiderAt) {
      reconsiderAt = Integer.MAX_VALUE;
      if (new Ordering(task.question(), budget).isMuchBetterThan(model.arrangement().blocks())) {
        throw new PoorOrder();
      }
    }
    if (dd.nodesOfThisOperation() > swollen) {
      swollen *= GROWTH_BETWEEN_TRIALS;
      // A second table must fit beside this one.
      if (dd.table().size() < dd.table().mostNodes() / 4) {
        List<Arrangement> rivals = Arrangement.rivalsOf(model, task.question(), budget);
        long steps = dd.table().steps() - stepsAtStart;
        for (Arrangement rival : rivals) {
          attempt(new DiagramModel(rival), steps / 2 / rivals.size());
        }
      }
    }
  }

  private void attempt(DiagramModel rival, long steps) {
    Solutions solutions;
    try {
      solutions =
          rival.diagrams().within(steps, () -> rival.answer(task, budget::checkpoint, budget));
    } catch (Undecided tooLarge) {
      return;
    }
    if (solutions != null) {
      throw new Overtaken(rival, solutions);
    }
  }
}
