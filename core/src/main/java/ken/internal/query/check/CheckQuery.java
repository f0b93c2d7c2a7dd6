package ken.internal.query.check;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import ken.internal.base.budget.Budget;
import ken.internal.language.syntax.Query;
import ken.internal.language.syntax.Term;
import ken.internal.logic.Expr;
import ken.internal.logic.Exprs;
import ken.internal.logic.Valuation;
import ken.internal.query.common.Inquiry;
import ken.internal.query.common.Result;
import ken.internal.query.common.Subject;
import ken.internal.query.reason.Explainer;
import ken.internal.query.reason.Reason;

/** Answers {@code check}. */
public final class CheckQuery {
  private static final int SENTENCES_UNDER_INVALID = 5;
  private static final Duration LEAST_TIME_FOR_REASONS = Duration.ofSeconds(10);

  private CheckQuery() {}

  public static Result answer(Query.Check query, Inquiry inquiry) {
    Subject subject = inquiry.subject();
    Term where = query.where();
    Expr condition = where == null ? Exprs.TRUE : subject.elaborator().formula(where);
    Expr asked = subject.elaborator().formula(query.formula());
    Expr formula = subject.checked(where == null ? asked : Exprs.implies(condition, asked));
    Optional<Valuation> counterexample = subject.first(Exprs.not(formula));
    inquiry.creditEngine();
    List<Reason> reasons = new ArrayList<>();
    if (counterexample.isEmpty()) {
      subject.warnIfVacuous(asked);
      if (where != null) {
        subject.warnIfNowhere(condition, where);
      }
    } else {
      try (Budget brief =
          inquiry.budget().within(LEAST_TIME_FOR_REASONS.plus(inquiry.budget().elapsed()))) {
        inquiry.optionally(
            () ->
                reasons.addAll(
                    Explainer.explain(
                        subject.model(),
                        counterexample.get(),
                        condition,
                        asked,
                        false,
                        SENTENCES_UNDER_INVALID,
                        inquiry.engine(),
                        brief)));
      }
      if (reasons.isEmpty()) {
        reasons.add(
            Reason.remark("the reason was too hard to find quickly; `why` takes longer over it"));
      }
    }
    if (query.expectValid().isPresent()) {
      boolean valid = query.expectValid().get();
      inquiry.expect(
          valid == counterexample.isEmpty(),
          valid ? "expected valid, but it is invalid" : "expected invalid, but it is valid");
    }
    return new Checked(inquiry.heading(), counterexample, reasons);
  }
}
