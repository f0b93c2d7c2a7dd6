package ken.internal.engine.derived;

import ken.internal.engine.Checkpoints;
import ken.internal.engine.Question;
import ken.internal.logic.DerivedStep;
import ken.internal.logic.rewrite.Occurrences;

/** Finds one kind of step in questions, without going through a long history again for each. */
final class Sighting {
  private final Class<? extends DerivedStep> kind;
  private final Checkpoints<Boolean> histories = new Checkpoints<>(false);

  Sighting(Class<? extends DerivedStep> kind) {
    this.kind = kind;
  }

  boolean in(Question question) {
    Occurrences steps = Occurrences.of(kind);
    return histories.after(question.model().history(), (before, more) -> before || steps.in(more))
        || steps.in(question.formula());
  }
}
