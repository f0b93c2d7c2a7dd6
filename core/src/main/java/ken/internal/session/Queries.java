package ken.internal.session;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import ken.internal.answer.Reason;
import ken.internal.answer.Result;
import ken.internal.engine.Solutions;
import ken.internal.engine.Undecided;
import ken.internal.explain.Explainer;
import ken.internal.logic.Expr;
import ken.internal.logic.Exprs;
import ken.internal.logic.Rational;
import ken.internal.logic.Sort;
import ken.internal.logic.World;
import ken.internal.print.Words;
import ken.internal.print.WorldText;
import ken.internal.source.InputError;
import ken.internal.syntax.Statement;
import ken.internal.syntax.Term;
import ken.internal.work.Budget;

/** Answers {@code check}, {@code solve} and {@code why}. */
final class Queries {
  private static final int SENTENCES_UNDER_INVALID = 5;
  private static final int SENTENCES_FOR_WHY = 30;
  private static final Duration LEAST_TIME_FOR_REASONS = Duration.ofSeconds(10);

  private static final int MOST_DIFFERENCES_TRIED = 8;

  private Queries() {}

  static Result check(Statement.Check statement, Asking asking) {
    Expr formula = asking.formula(statement.formula());
    Optional<World> counterexample = asking.first(Exprs.not(formula));
    asking.creditEngine();
    List<Reason> reasons = new ArrayList<>();
    if (counterexample.isEmpty()) {
      asking.warnIfVacuous(formula);
    } else {
      try (Budget brief =
          asking.budget.within(LEAST_TIME_FOR_REASONS.plus(asking.budget.elapsed()))) {
        asking.optionally(
            () ->
                reasons.addAll(
                    Explainer.explain(
                        asking.model,
                        counterexample.get(),
                        Exprs.TRUE,
                        formula,
                        false,
                        SENTENCES_UNDER_INVALID,
                        asking.engine,
                        brief)));
      }
      if (reasons.isEmpty()) {
        reasons.add(
            Reason.of(
                "the reason was too hard to find quickly; `why` takes longer over it", List.of()));
      }
    }
    if (statement.expectValid().isPresent()) {
      boolean valid = statement.expectValid().get();
      asking.expect(
          valid == counterexample.isEmpty(),
          valid ? "expected valid, but it is invalid" : "expected invalid, but it is valid");
    }
    return new Result.Checked(asking.query(), counterexample, reasons);
  }

  static Result solve(Statement.Solve statement, Asking asking, int limit) {
    Expr formula = asking.formula(statement.formula());
    Term expectedTerm = statement.expected();
    Expr expected = expectedTerm == null ? null : expectation(expectedTerm, asking);
    Solutions solutions = asking.solve(formula, limit);
    asking.creditEngine();
    if (expected instanceof Expr.Constant constant && constant.value() instanceof Rational count) {
      asking.expect(
          solutions.count().equals(Optional.of(count.numerator())),
          "expected " + count + ", but found " + Words.worlds(solutions));
    } else if (expected != null) {
      expectWorlds(formula, solutions, expected, asking);
    }
    if (solutions.isEmpty()) {
      asking.warnIfVacuous(Exprs.TRUE);
    }
    return new Result.Solved(asking.query(), asking.model, solutions);
  }

  private static Expr expectation(Term term, Asking asking) {
    Expr expected = asking.elaborator.value(term);
    if (expected.sort() != Sort.BOOL) {
      return Exprs.constant(asking.elaborator.integer(term, "an expected count"));
    }
    asking.ranges().formula(asking.model, expected);
    return expected;
  }

  /**
   * Worlds are compared by their current values, so two histories of one may disagree harmlessly.
   */
  private static void expectWorlds(Expr formula, Solutions found, Expr expected, Asking asking) {
    Expr differs = Exprs.xor(List.of(formula, expected));
    for (int tried = 0; tried < MOST_DIFFERENCES_TRIED; tried++) {
      Optional<World> candidate = asking.first(differs);
      if (candidate.isEmpty()) {
        asking.expect(true, "");
        return;
      }
      Expr there = candidate.get().asFormula();
      boolean isSolution = asking.isPossible(Exprs.and(there, formula));
      if (isSolution != asking.isPossible(Exprs.and(there, expected))) {
        asking.expect(
            false,
            (isSolution ? "did not expect the solution " : "expected a solution at ")
                + WorldText.named(candidate.get()));
        return;
      }
      differs = Exprs.and(differs, Exprs.not(there));
    }
    if (found.count().isEmpty()) {
      throw new Undecided(
          "the `expect` compares infinitely many worlds that differ in history, and Ken cannot tell whether it is met");
    }
    boolean same =
        found.count().equals(asking.solve(expected, 0).count())
            && found.count().equals(asking.solve(Exprs.or(formula, expected), 0).count());
    asking.expect(same, "the solutions are not the expected worlds");
  }

  static Result why(Statement.Why statement, Asking asking) {
    Expr formula = asking.formula(statement.formula());
    Term where = statement.where();
    Expr condition = where == null ? Exprs.TRUE : asking.formula(where);
    // With no `at`, the world of interest is a counterexample if there is one.
    Optional<World> found =
        (where == null ? asking.first(Exprs.not(formula)) : Optional.<World>empty())
            .or(() -> asking.first(condition));
    asking.creditEngine();
    if (found.isEmpty()) {
      throw where == null
          ? new InputError(
              statement.span(),
              "the model has no worlds to explain anything at",
              "check its `init` and its announcements")
          : new InputError(
              where.span(),
              "there is no world where `" + where.span().excerpt() + "` holds",
              "`solve true` lists the worlds");
    }
    boolean holds =
        !asking.isPossible(
            Exprs.and(List.of(found.get().asFormula(), condition, Exprs.not(formula))));
    List<Reason> reasons =
        Explainer.explain(
            asking.model,
            found.get(),
            condition,
            formula,
            holds,
            SENTENCES_FOR_WHY,
            asking.engine,
            asking.budget);
    return new Result.Explained(asking.query(), found.get(), holds, reasons);
  }
}
