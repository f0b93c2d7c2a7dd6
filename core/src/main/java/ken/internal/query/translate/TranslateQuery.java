package ken.internal.query.translate;

import java.util.List;
import java.util.Optional;
import ken.internal.base.budget.Budget;
import ken.internal.base.source.InputError;
import ken.internal.engine.Question;
import ken.internal.engine.derived.ForgetRewriting;
import ken.internal.engine.derived.RewrittenModel;
import ken.internal.engine.solver.Script;
import ken.internal.engine.translate.Translation;
import ken.internal.language.syntax.Query;
import ken.internal.language.syntax.Term;
import ken.internal.logic.DerivedExpr;
import ken.internal.logic.DerivedStep;
import ken.internal.logic.Expr;
import ken.internal.logic.Exprs;
import ken.internal.logic.Model;
import ken.internal.logic.rewrite.Occurrences;
import ken.internal.query.common.Export;
import ken.internal.query.common.Inquiry;
import ken.internal.query.common.Result;
import ken.internal.query.common.Settings;
import ken.internal.query.common.Subject;

/** Answers {@code translate}. */
public final class TranslateQuery {
  private static final List<String> FORMATS = List.of("latex", "smtlib");

  private TranslateQuery() {}

  public static Result answer(Query.Translate query, Inquiry inquiry) {
    Subject subject = inquiry.subject();
    Term.Name format = query.format();
    String chosen =
        format == null ? "" : Settings.oneOf(FORMATS, "format", format.text(), format.span());
    Expr formula = subject.formula(query.formula());
    Occurrences loops = Occurrences.of(DerivedStep.While.class);
    if (loops.in(formula) || loops.in(subject.model().history())) {
      throw new InputError(
          query.formula().span(),
          "a `while` loop is a least fixed point, so it has no first-order translation; the engines unroll it",
          "ask with `check`, or write out some turns with `repeat` and `if`");
    }
    Budget budget = inquiry.budget();
    RewrittenModel rewritten = inquiry.engine().rewritten(subject.model(), budget);
    Question plain =
        rewritten.question(
            Exprs.implies(rewritten.rewriter(budget).real(), formula), List.of(), false, budget);
    plain = ForgetRewriting.withoutForget(plain, budget);
    Model model = plain.model();
    Occurrences derived =
        new Occurrences(
            node -> node instanceof DerivedStep || node instanceof DerivedExpr.Believes);
    Translation translation =
        Translation.of(model, plain.formula(), chosen.equals("smtlib"), budget)
            .asWritten(formula, derived.in(formula) || derived.in(subject.model().history()));
    if (!chosen.equals("smtlib")) {
      return new Translated(
          inquiry.heading(),
          model,
          translation,
          format == null ? Optional.empty() : Optional.of(new Export(chosen, Optional.empty())));
    }
    Expr tau =
        translation
            .firstOrder()
            .orElseThrow(
                () ->
                    new InputError(
                        query.formula().span(),
                        Translation.NOT_FIRST_ORDER,
                        "ask with `check`, or write out a few levels of `E` in place of `C`"));
    String script = Script.refuting(model.variables(), translation.start(), tau, inquiry.budget());
    return new Result.Exported(inquiry.heading(), script);
  }
}
