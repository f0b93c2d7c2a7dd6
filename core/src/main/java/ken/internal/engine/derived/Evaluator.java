package ken.internal.engine.derived;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import ken.internal.base.budget.Budget;
import ken.internal.base.budget.Stopped;
import ken.internal.engine.Engine;
import ken.internal.engine.Question;
import ken.internal.engine.Solutions;
import ken.internal.engine.Undecided;
import ken.internal.logic.DerivedStep;
import ken.internal.logic.Expr;
import ken.internal.logic.Exprs;
import ken.internal.logic.Model;
import ken.internal.logic.Origin;
import ken.internal.logic.Valuation;
import ken.internal.logic.values.Domain;

/**
 * Answers one query's questions as they were written, about real worlds. Loops are unrolled further
 * and further, until later turns cannot change the answer; the rest is rewritten.
 */
public final class Evaluator implements Engine {
  /** Hears what unrolling finds. */
  public interface LoopListener {
    /**
     * A question's loops have been unrolled as far as they will be, so its steps can be checked.
     */
    void unrolled(Model model, Expr formula);

    /** No run of the loop ends from this world. */
    void endless(DerivedStep.While loop, Valuation from);
  }

  private static final int FIRST_TURNS = 8;
  private static final int DEEPENINGS_FOR_AN_EARLIER_WORLD = 3;
  private static final int MOST_TURNS = 8192;
  private static final int MOST_TURNS_UNBOUNDED = 512;

  private final Engine engine;
  private final RewrittenHistories histories;
  private final LoopListener listener;
  private final Sighting loops = new Sighting(DerivedStep.While.class);
  private final Map<List<Object>, LoopUnroller> unrollers = new HashMap<>();

  public Evaluator(Engine engine, RewrittenHistories histories, LoopListener listener) {
    this.engine = engine;
    this.histories = histories;
    this.listener = listener;
  }

  /** The engine behind it, for questions that are in the small logic already. */
  public Engine plain() {
    return engine;
  }

  /** A model with no {@code while} in its history. */
  public RewrittenModel rewritten(Model model, Budget budget) {
    return histories.of(model, budget);
  }

  @Override
  public String name() {
    return engine.name();
  }

  /**
   * With a loop that goes on, a world that is found may not be the first: earlier ones get only so
   * long to show up.
   */
  @Override
  public Optional<Valuation> first(Question question, Budget budget) {
    if (!loops.in(question)) {
      return engine.first(plain(question, question.formula(), budget), budget);
    }
    boolean anyWillDo = question.shown().isEmpty() || !isBounded(question.model().origin(), budget);
    List<Valuation> found = new ArrayList<>();
    return deepening(
        question,
        budget,
        unrolled -> {
          Approximation bounds = new Approximation(unrolled.model());
          Optional<Valuation> surely =
              engine.first(plain(unrolled, bounds.lower(unrolled.formula()), budget), budget);
          surely.ifPresent(found::add);
          if (bounds.isExact(unrolled.formula())
              || found.size() > (anyWillDo ? 0 : DEEPENINGS_FOR_AN_EARLIER_WORLD)) {
            return surely;
          }
          Approximation.require(bounds.hasAllWorlds());
          Optional<Valuation> perhaps =
              engine.first(plain(unrolled, bounds.upper(unrolled.formula()), budget), budget);
          Approximation.require(
              perhaps.map(Valuation::values).equals(surely.map(Valuation::values)));
          return surely;
        });
  }

  private static boolean isBounded(Origin origin, Budget budget) {
    return origin.variables().stream()
        .allMatch(
            variable ->
                origin.definitions().containsKey(variable)
                    || origin.startingDomain(variable, budget) instanceof Domain.Finite);
  }

  @Override
  public Solutions solve(Question question, int limit, Budget budget) {
    if (!loops.in(question)) {
      return engine.solve(plain(question, question.formula(), budget), limit, budget);
    }
    Question unrolled = unrolledFor(question, Exprs.TRUE, budget);
    return engine.solve(
        plain(unrolled, new Approximation(unrolled.model()).lower(unrolled.formula()), budget),
        limit,
        budget);
  }

  /**
   * With its loops unrolled until the model has all its worlds, and the formula has its value
   * wherever {@code where} holds.
   */
  public Question unrolledFor(Question question, Expr where, Budget budget) {
    return unrolled(question, where, true, budget);
  }

  /**
   * The same, for a model that may still lack the worlds that later turns would bring, if one where
   * {@code where} holds is there.
   */
  public Question unrolledAsFarAs(Question question, Expr where, Budget budget) {
    return unrolled(question, where, false, budget);
  }

  private Question unrolled(Question question, Expr where, boolean whole, Budget budget) {
    return !loops.in(question)
        ? question
        : deepening(
            question,
            budget,
            unrolled -> {
              Approximation bounds = new Approximation(unrolled.model());
              Expr formula = unrolled.formula();
              Approximation.require(
                  bounds.hasAllWorlds()
                      || (!whole
                          && isPossible(
                              unrolled, Exprs.and(where, bounds.lower(formula)), budget)));
              Approximation.require(
                  bounds.isExact(formula)
                      || !isPossible(
                          unrolled,
                          Exprs.and(
                              List.of(
                                  where, bounds.upper(formula), Exprs.not(bounds.lower(formula)))),
                          budget));
              return unrolled;
            });
  }

  private boolean isPossible(Question about, Expr formula, Budget budget) {
    return engine
        .first(rewritten(about.model(), budget).question(formula, List.of(), true, budget), budget)
        .isPresent();
  }

  private Question plain(Question about, Expr formula, Budget budget) {
    return rewritten(about.model(), budget).question(formula, about.shown(), true, budget);
  }

  private <T> T deepening(Question question, Budget budget, Function<Question, T> answer) {
    Origin origin = question.model().origin();
    Distinctions distinctions = Distinctions.of(question);
    LoopUnroller unroller =
        unrollers.computeIfAbsent(
            List.of(origin, distinctions), key -> new LoopUnroller(this, distinctions, listener));
    boolean bounded = isBounded(origin, budget);
    int most = bounded ? MOST_TURNS : MOST_TURNS_UNBOUNDED;
    try {
      for (int turns = FIRST_TURNS; turns <= most; turns *= bounded ? 4 : 2) {
        Question unrolled = unroller.unroll(question, turns, budget);
        listener.unrolled(unrolled.model(), unrolled.formula());
        try {
          return answer.apply(unrolled);
        } catch (Approximation.TooRough more) {
          budget.checkpoint();
        }
      }
    } catch (Stopped e) {
      if (e.why() == Stopped.Why.INTERRUPTED || unroller.unsettled().isEmpty()) {
        throw e;
      }
      throw new Undecided(
          "timed out: "
              + unroller.unsettled().get()
              + "; allow more with `set timeout`, or bound it with `repeat`");
    } finally {
      budget.reportStage("");
    }
    throw new Undecided(
        unroller.unsettled().orElseThrow()
            + ", and later turns could change the answer; ask `at` fewer worlds, or bound it with `repeat`");
  }

  @Override
  public void close() {
    unrollers.clear();
    engine.close();
  }
}
