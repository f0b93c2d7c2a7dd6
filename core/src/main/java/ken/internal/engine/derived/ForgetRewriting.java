package ken.internal.engine.derived;

import java.util.Optional;
import ken.internal.base.budget.Budget;
import ken.internal.engine.Checkpoints;
import ken.internal.engine.Engine;
import ken.internal.engine.Question;
import ken.internal.engine.RecentOrigins;
import ken.internal.engine.Solutions;
import ken.internal.logic.DerivedStep;
import ken.internal.logic.Valuation;
import ken.internal.logic.Variable;
import ken.internal.logic.rewrite.Recording;

/**
 * Gives {@code forget} to an engine that has only the small logic, by way of a {@link Recording}.
 */
public final class ForgetRewriting implements Engine {
  private final Engine engine;
  private Sighting forgetting = new Sighting(DerivedStep.Forget.class);
  private final RecentOrigins<Checkpoints<Recording>> recordings = new RecentOrigins<>();

  public ForgetRewriting(Engine engine) {
    this.engine = engine;
  }

  /** The same question with no {@code forget}. It may be about copies of the variables. */
  public static Question withoutForget(Question question, Budget budget) {
    return new Sighting(DerivedStep.Forget.class).in(question)
        ? recorded(question, start(question, budget), budget)
        : question;
  }

  @Override
  public String name() {
    return engine.name();
  }

  @Override
  public Optional<Valuation> first(Question question, Budget budget) {
    return engine
        .first(rewritten(question, budget), budget)
        .map(world -> new Valuation(question.shown(), world.values()));
  }

  @Override
  public Solutions solve(Question question, int limit, Budget budget) {
    Question asked = rewritten(question, budget);
    return engine.solve(asked, limit, budget).renamed(asked.shown(), question.shown(), budget);
  }

  private Question rewritten(Question question, Budget budget) {
    return forgetting.in(question)
        ? recorded(
            question,
            recordings.get(question.model().origin(), () -> start(question, budget)),
            budget)
        : question;
  }

  private static Checkpoints<Recording> start(Question question, Budget budget) {
    return new Checkpoints<>(Recording.start(question.model().origin(), true, budget));
  }

  private static Question recorded(Question question, Checkpoints<Recording> known, Budget budget) {
    Recording recording =
        known.after(question.model().history(), (earlier, steps) -> earlier.after(steps, budget));
    return new Question(
        recording.model(),
        recording.formula(question.formula(), budget),
        question.shown().stream()
            .map(variable -> (Variable) recording.formula(variable, budget))
            .toList());
  }

  @Override
  public void close() {
    recordings.clear();
    forgetting = new Sighting(DerivedStep.Forget.class);
    engine.close();
  }
}
