package ken.internal.engine.bdd;

import java.math.BigInteger;
import java.util.List;
import ken.internal.base.budget.Budget;
import ken.internal.engine.Checkpoints;
import ken.internal.engine.Question;
import ken.internal.engine.Solutions;
import ken.internal.logic.Origin;
import org.jspecify.annotations.Nullable;

/** One origin as diagrams, in one arrangement. After an exception it must not be used again. */
final class DiagramModel {
  /** A question, how many of its worlds to list, and whether to count them all. */
  record Task(Question question, int limit, boolean counted) {}

  private final Diagrams dd = new Diagrams();
  private final Execution.LastRun lastRun = new Execution.LastRun();
  private final Arrangement arrangement;
  private final Placement placement;
  private @Nullable Checkpoints<State> states;

  DiagramModel(Arrangement arrangement) {
    this.arrangement = arrangement;
    this.placement = new Placement(dd, arrangement.summaries());
  }

  Arrangement arrangement() {
    return arrangement;
  }

  Placement placement() {
    return placement;
  }

  Diagrams diagrams() {
    return dd;
  }

  /** Whether it has been asked anything. */
  boolean isUsed() {
    return states != null;
  }

  /** {@code checkpoint} is run often, and may throw to end the work. */
  Solutions answer(Task task, Runnable checkpoint, Budget budget) {
    dd.onCheckpoint(checkpoint);
    Question question = task.question();
    Origin origin = question.model().origin();
    Execution execution = new Execution(origin, dd, placement, lastRun, budget);
    budget.report("building decision diagrams");
    if (states == null) {
      states =
          new Checkpoints<>(execution.start(new BitLevels(origin, arrangement.blocks(), budget)));
    }
    State state =
        states.after(
            question.model().history(),
            (before, steps) -> execution.run(before, steps, question.formula()));
    Bdd satisfying =
        dd.and(state.context(), new Encoder(state, execution).truth(question.formula()));
    if (satisfying.isFalse()) {
      return Solutions.finite(BigInteger.ZERO, List.of());
    }
    return new Showing(state, question.shown(), execution)
        .of(satisfying, task.limit(), task.counted(), budget);
  }
}
