package ken.internal.engine.bdd;

import java.util.ArrayList;
import java.util.List;
import ken.internal.base.budget.Budget;
import ken.internal.engine.Question;
import ken.internal.logic.Variable;

/**
 * All that decides the order of the bits.
 *
 * @param blocks the model's variables, top first; those of one block take turns bit by bit
 */
record Arrangement(List<List<Variable>> blocks, Placement.Summaries summaries) {
  static Arrangement suiting(Question question, Budget budget) {
    return new Arrangement(new Ordering(question, budget).blocks(), Placement.Summaries.JUDGED);
  }

  /** Arrangements that differ in one respect from the one in which {@code model} has grown. */
  static List<Arrangement> rivalsOf(DiagramModel model, Question question, Budget budget) {
    Arrangement current = model.arrangement();
    List<Arrangement> rivals = new ArrayList<>();
    if (model.placement().hasUsed(Placement.Summaries.BELOW)) {
      rivals.add(new Arrangement(current.blocks, Placement.Summaries.ABOVE));
    }
    if (model.placement().hasUsed(Placement.Summaries.ABOVE)) {
      rivals.add(new Arrangement(current.blocks, Placement.Summaries.BELOW));
    }
    for (List<List<Variable>> other : new Ordering(question, budget).candidates()) {
      if (!other.equals(current.blocks)) {
        rivals.add(new Arrangement(other, current.summaries));
      }
    }
    return rivals;
  }
}
