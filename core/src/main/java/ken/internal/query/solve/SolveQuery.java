package ken.internal.query.solve;

import java.util.List;
import java.util.Optional;
import ken.internal.engine.Solutions;
import ken.internal.language.print.Words;
import ken.internal.language.print.WorldText;
import ken.internal.language.syntax.Query;
import ken.internal.language.syntax.Term;
import ken.internal.logic.Expr;
import ken.internal.logic.Exprs;
import ken.internal.logic.Valuation;
import ken.internal.logic.values.Rational;
import ken.internal.logic.values.Sort;
import ken.internal.query.common.Inquiry;
import ken.internal.query.common.Result;
import ken.internal.query.common.Subject;

/** Answers {@code solve}. */
public final class SolveQuery {
  private static final int MOST_DIFFERENCES_TRIED = 8;

  private SolveQuery() {}

  public static Result answer(Query.Solve query, Inquiry inquiry) {
    Subject subject = inquiry.subject();
    Term where = query.where();
    Expr condition = where == null ? Exprs.TRUE : subject.elaborator().formula(where);
    Expr asked = subject.elaborator().formula(query.formula());
    Expr formula = subject.checked(where == null ? asked : Exprs.and(condition, asked));
    Term expectedTerm = query.expected();
    Expr expected = expectedTerm == null ? null : expectation(expectedTerm, subject);
    Solutions solutions = subject.solve(formula, inquiry.limit());
    inquiry.creditEngine();
    if (expected instanceof Expr.Constant constant && constant.value() instanceof Rational count) {
      inquiry.expect(
          solutions.count().equals(Optional.of(count.numerator())),
          "expected " + count + ", but found " + Words.worlds(solutions.count()));
    } else if (expected != null) {
      expectWorlds(formula, solutions, Exprs.and(condition, expected), inquiry);
    }
    if (solutions.isEmpty()) {
      subject.warnIfVacuous(Exprs.TRUE);
      if (where != null) {
        subject.warnIfNowhere(condition, where);
      }
    }
    return new Solved(inquiry.heading(), subject.model(), solutions);
  }

  private static Expr expectation(Term term, Subject subject) {
    Expr expected = subject.elaborator().value(term);
    if (expected.sort() != Sort.BOOL) {
      return Exprs.constant(subject.elaborator().integer(term, "an expected count"));
    }
    return subject.checked(expected);
  }

  /**
   * Worlds are compared by their current values, so two histories of one may disagree harmlessly.
   */
  private static void expectWorlds(Expr formula, Solutions found, Expr expected, Inquiry inquiry) {
    Subject subject = inquiry.subject();
    Expr differs = Exprs.xor(List.of(formula, expected));
    for (int tried = 0; tried < MOST_DIFFERENCES_TRIED; tried++) {
      Optional<Valuation> candidate = subject.first(differs);
      if (candidate.isEmpty()) {
        inquiry.expect(true, "");
        return;
      }
      Expr there = candidate.get().asFormula();
      boolean isSolution = subject.isPossible(Exprs.and(there, formula));
      if (isSolution != subject.isPossible(Exprs.and(there, expected))) {
        inquiry.expect(
            false,
            (isSolution ? "did not expect the solution " : "expected a solution at ")
                + WorldText.named(candidate.get()));
        return;
      }
      differs = Exprs.and(differs, Exprs.not(there));
    }
    if (found.condition().isPresent()) {
      // Conditions speak of current values alone, so histories cannot set them apart.
      Optional<Expr> wanted = subject.solve(expected, 0).condition();
      inquiry.expect(
          wanted.isPresent()
              && !subject.isPossible(Exprs.xor(List.of(found.condition().get(), wanted.get()))),
          "the solutions are not the expected worlds");
      return;
    }
    boolean same =
        found.count().equals(subject.solve(expected, 0).count())
            && found.count().equals(subject.solve(Exprs.or(formula, expected), 0).count());
    inquiry.expect(same, "the solutions are not the expected worlds");
  }
}
