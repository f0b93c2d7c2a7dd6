package ken.internal.query.why;

import java.util.List;
import java.util.Optional;
import ken.internal.base.source.InputError;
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

/** Answers {@code why}. */
public final class WhyQuery {
  private static final int SENTENCES_FOR_WHY = 30;

  private WhyQuery() {}

  public static Result answer(Query.Why query, Inquiry inquiry) {
    Subject subject = inquiry.subject();
    Expr formula = subject.formula(query.formula());
    Term where = query.where();
    Expr condition = where == null ? Exprs.TRUE : subject.formula(where);
    // With no `at`, the world of interest is a counterexample if there is one.
    Optional<Valuation> found =
        (where == null ? subject.first(Exprs.not(formula)) : Optional.<Valuation>empty())
            .or(() -> subject.first(condition));
    inquiry.creditEngine();
    if (found.isEmpty()) {
      throw where == null
          ? new InputError(
              query.span(),
              "the model has no worlds to explain anything at",
              "check its `init` and its announcements")
          : new InputError(
              where.span(),
              "there is no world where `" + where.span().excerpt() + "` holds",
              "`solve true` lists the worlds");
    }
    boolean holds =
        !subject.isPossible(
            Exprs.and(List.of(found.get().asFormula(), condition, Exprs.not(formula))));
    List<Reason> reasons =
        Explainer.explain(
            subject.model(),
            found.get(),
            condition,
            formula,
            holds,
            SENTENCES_FOR_WHY,
            inquiry.engine(),
            inquiry.budget());
    return new Explained(inquiry.heading(), found.get(), holds, reasons);
  }
}
