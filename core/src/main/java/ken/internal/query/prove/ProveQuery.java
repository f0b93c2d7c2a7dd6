package ken.internal.query.prove;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import ken.internal.base.budget.Budget;
import ken.internal.base.source.InputError;
import ken.internal.base.source.Source;
import ken.internal.engine.Undecided;
import ken.internal.engine.laws.Law;
import ken.internal.engine.laws.Prover;
import ken.internal.language.elaborate.LawNames;
import ken.internal.language.elaborate.ModelBuilder;
import ken.internal.language.elaborate.NamedModel;
import ken.internal.language.print.Notation;
import ken.internal.language.print.SyntaxText;
import ken.internal.language.syntax.Definition;
import ken.internal.language.syntax.Parser;
import ken.internal.language.syntax.Query;
import ken.internal.language.syntax.Statement;
import ken.internal.language.syntax.Term;
import ken.internal.logic.Expr;
import ken.internal.logic.Exprs;
import ken.internal.logic.Origin;
import ken.internal.logic.Valuation;
import ken.internal.query.common.Inquiry;
import ken.internal.query.common.Result;
import ken.internal.query.common.Subject;
import ken.internal.query.reason.Explainer;
import ken.internal.query.reason.Reason;
import ken.internal.query.worlds.Kripke;
import ken.internal.query.worlds.Moment;

/** Answers {@code prove}. */
public final class ProveQuery {
  private static final int SENTENCES = 8;
  private static final int MOST_DRAWN = 64;
  private static final Duration TIME_FOR_REASONS = Duration.ofSeconds(10);

  private ProveQuery() {}

  public static Result answer(Query.Prove query, Inquiry inquiry) {
    Budget budget = inquiry.budget();
    Map<String, Definition> definitions = inquiry.environment().definitions();
    NamedModel names = LawNames.declare(query.law(), definitions, budget);
    Origin origin = names.model().origin();
    Law law = new Law(inquiry.subject(names).elaborator().formula(query.law()), origin, budget);
    Optional<Proved.Refutation> refutation =
        Prover.refute(
                law, inquiry.engine().plain(), inquiry.environment().settings().solver(), budget)
            .map(
                model ->
                    checked(
                        query.law(),
                        new CountermodelText(model, origin, definitions.keySet()),
                        model.size(),
                        inquiry));
    query
        .expectValid()
        .ifPresent(
            valid ->
                inquiry.expect(
                    valid == refutation.isEmpty(),
                    valid
                        ? "expected valid, but it is invalid"
                        : "expected invalid, but it is valid"));
    return new Proved(inquiry.heading(), refutation);
  }

  /** Refuses a {@code check} that has no model, and points to {@code prove}. */
  public static void offerIfNoModel(Query.Check query, Inquiry inquiry) {
    try {
      inquiry.environment().current(query.span());
    } catch (InputError noModel) {
      String otherwise = noModel.diagnostic().hint();
      throw new InputError(
          query.span(),
          noModel.diagnostic().message(),
          query.where() == null && isLaw(query.formula(), inquiry)
              ? "to ask about every model, write `prove "
                  + oneLine(query.formula())
                  + "`; to ask about a single model, "
                  + otherwise
              : otherwise + "; a law about atoms needs none, as in `prove K[a] p -> p`");
    }
  }

  private static boolean isLaw(Term formula, Inquiry inquiry) {
    try {
      NamedModel names =
          LawNames.declare(formula, inquiry.environment().definitions(), inquiry.budget());
      inquiry.subject(names).elaborator().formula(formula);
      return true;
    } catch (InputError noLaw) {
      return false;
    }
  }

  /** Reads the text back as a user's would be read, and asks about the law there. */
  private static Proved.Refutation checked(
      Term law, CountermodelText text, int size, Inquiry inquiry) {
    Budget budget = inquiry.budget();
    String definition = text.definition();
    Statement.DefineModel syntax =
        (Statement.DefineModel)
            Parser.file(Source.typed("<countermodel>", definition), budget).get(0);
    Subject subject =
        inquiry.subject(
            ModelBuilder.build(syntax, List.of(), inquiry.environment().definitions(), budget));
    Expr formula = subject.formula(law);
    Expr here =
        subject.formula(Parser.term(Source.typed("<countermodel>", text.standpoint()), budget));
    Valuation world =
        subject
            .first(Exprs.and(here, Exprs.not(formula)))
            .orElseThrow(
                () ->
                    new Undecided(
                        "the countermodel that was found failed its check, which is a fault in Ken"));
    List<Reason> reasons = new ArrayList<>();
    List<Kripke> drawn = new ArrayList<>();
    try (Budget brief = budget.within(TIME_FOR_REASONS)) {
      inquiry.optionally(
          () -> {
            Kripke.of(
                    Moment.of(subject.model(), Exprs.TRUE, inquiry.engine(), brief),
                    List.of(),
                    MOST_DRAWN)
                .ifPresent(drawn::add);
            reasons.addAll(
                Explainer.explain(
                    subject.model(),
                    world,
                    here,
                    formula,
                    false,
                    SENTENCES,
                    inquiry.engine(),
                    brief));
          });
    }
    return new Proved.Refutation(
        definition,
        size,
        size <= Prover.SIZES_TRIED + 1,
        text.firstWorld(),
        "why " + oneLine(law) + " at " + text.standpoint(),
        reasons,
        drawn.stream().findFirst());
  }

  private static String oneLine(Term term) {
    String typed = term.span().text();
    return typed.contains("\n") ? SyntaxText.line(term, Notation.TEXT) : typed;
  }
}
