package ken.internal.engine.auto;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Function;
import ken.internal.base.budget.Budget;
import ken.internal.base.budget.Stopped;
import ken.internal.engine.Engine;
import ken.internal.engine.Question;
import ken.internal.engine.RecentOrigins;
import ken.internal.engine.Solutions;
import ken.internal.engine.Undecided;
import ken.internal.logic.Origin;
import ken.internal.logic.Valuation;
import org.jspecify.annotations.Nullable;

/** Gives each question to the engine that suits it, and to the others if that one cannot answer. */
public final class AutoEngine implements Engine {
  /** How long an engine runs alone on a model where it has beaten the first choice. */
  private static final Duration WINNERS_HEAD_START = Duration.ofSeconds(1);

  private static final Duration TRIAL = Duration.ofMillis(300);

  private final RecentOrigins<Profile> profiles = new RecentOrigins<>();
  private final Function<String, Engine> engines;
  private String answeredBy = "auto";

  /** The model on which the first choice lost. The winner there is asked first next time. */
  private @Nullable Origin upsetOn;

  private @Nullable Origin failedTrialOn;

  /** {@code engines} finds one by name. They stay the caller's to close. */
  public AutoEngine(Function<String, Engine> engines) {
    this.engines = engines;
  }

  @Override
  public String name() {
    return answeredBy;
  }

  @Override
  public Optional<Valuation> first(Question question, Budget budget) {
    return ask(question, (engine, allowed) -> engine.first(question, allowed), budget);
  }

  @Override
  public Solutions solve(Question question, int limit, Budget budget) {
    return ask(question, (engine, allowed) -> engine.solve(question, limit, allowed), budget);
  }

  private <T> T ask(Question question, BiFunction<Engine, Budget, T> ask, Budget budget) {
    Origin origin = question.model().origin();
    Profile.Lineup lineup =
        profiles.get(origin, () -> new Profile(origin, budget)).lineup(question, budget);
    if (lineup.trial().isPresent() && !origin.equals(failedTrialOn)) {
      try (Budget brief = budget.within(TRIAL)) {
        T answer = ask.apply(engines.apply(lineup.trial().get()), brief);
        answeredBy = lineup.trial().get();
        return answer;
      } catch (Stopped | Undecided e) {
        budget.checkpoint();
        failedTrialOn = origin;
      }
    }
    List<String> ranking = new ArrayList<>(lineup.engines());
    Duration headStart = lineup.headStart();
    if (origin.equals(upsetOn) && ranking.indexOf(answeredBy) > 0) {
      ranking.remove(answeredBy);
      ranking.add(0, answeredBy);
      headStart = WINNERS_HEAD_START;
    }
    List<Engine> ranked = new ArrayList<>();
    for (String name : ranking) {
      ranked.add(engines.apply(name));
    }
    Race.Win<T> win = Race.run(ranked, ask, headStart, budget);
    answeredBy = win.engine().name();
    upsetOn = origin.equals(upsetOn) || !answeredBy.equals(ranking.get(0)) ? origin : null;
    return win.answer();
  }

  @Override
  public void close() {
    upsetOn = null;
    failedTrialOn = null;
    profiles.clear();
  }
}
