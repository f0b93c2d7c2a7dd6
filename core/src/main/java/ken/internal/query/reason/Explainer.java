package ken.internal.query.reason;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import ken.internal.base.budget.Budget;
import ken.internal.engine.Question;
import ken.internal.engine.derived.Evaluator;
import ken.internal.logic.DerivedExpr;
import ken.internal.logic.DerivedStep;
import ken.internal.logic.Expr;
import ken.internal.logic.Exprs;
import ken.internal.logic.Junctor;
import ken.internal.logic.Model;
import ken.internal.logic.Origin;
import ken.internal.logic.Valuation;
import ken.internal.logic.rewrite.Occurrences;
import ken.internal.logic.values.Sort;
import ken.internal.query.worlds.Moment;
import ken.internal.query.worlds.Place;

/**
 * Explains a formula's value at a world. Each claim that something is possible rests on a world
 * that the engine found, so it works wherever the engine does.
 */
public final class Explainer {
  private static final int MOST_PARTS = 3;
  private static final int SENTENCES_PER_STEP_BACK = 2;

  private final Wording wording;
  private final KnowledgeReasons knowledge = new KnowledgeReasons(this);
  private final BeliefReasons belief = new BeliefReasons(this, knowledge);
  private final RunReasons runs = new RunReasons(this);
  private int sentencesLeft;

  private Explainer(Origin origin, int sentences) {
    this.wording = new Wording(origin);
    this.sentencesLeft = sentences;
  }

  /**
   * Why the formula has this value at a real world with these current values where {@code
   * condition} holds.
   */
  public static List<Reason> explain(
      Model model,
      Valuation world,
      Expr condition,
      Expr formula,
      boolean holds,
      int sentences,
      Evaluator engine,
      Budget budget) {
    Expr fact = holds ? formula : Exprs.not(formula);
    Expr asked = Exprs.and(condition, fact);
    Question unrolled =
        engine.unrolledAsFarAs(new Question(model, asked), world.asFormula(), budget);
    Expr both = unrolled.formula();
    Moment moment = Moment.of(unrolled.model(), both, engine, budget);
    Place place =
        moment.model().history().isEmpty()
            ? new Place(moment, new Valuation(moment.variables(), world.values()))
            : moment
                .first(
                    Exprs.and(moment.real(), moment.recorded(Exprs.and(world.asFormula(), both))))
                .orElseThrow();
    // Unrolling keeps the shape of a formula, and leaves one with no loop as it is.
    Expr unrolledFact =
        !Occurrences.of(DerivedStep.While.class).in(fact)
            ? fact
            : Exprs.is(condition, true) ? both : both.operands().get(1);
    return new Explainer(model.origin(), sentences)
        .reasons(new Claim.Fact(place, unrolledFact, true));
  }

  /** The one part that settles a fact, as far in as there is one. Users' names are kept. */
  static Claim.Fact crux(Place place, Expr formula, boolean holds) {
    if (formula instanceof Expr.Not not) {
      return crux(place, not.operand(), !holds);
    }
    if (formula instanceof Expr.Connective connective) {
      List<Expr> operands = connective.operands();
      if (connective.op() == (holds ? Junctor.OR : Junctor.AND)) {
        return crux(place, place.firstWith(holds, operands), holds);
      }
      if (connective.op() == Junctor.IMPLIES && holds) {
        return crux(
            place,
            place.firstWith(true, List.of(Exprs.not(operands.get(0)), operands.get(1))),
            true);
      }
    }
    return new Claim.Fact(place, formula, holds);
  }

  /** Each step back can cost the engine the whole history again, so a short reason takes few. */
  int stepsBack() {
    return sentencesLeft / SENTENCES_PER_STEP_BACK;
  }

  boolean hasRoom() {
    return sentencesLeft > 0;
  }

  /**
   * Takes the room for a sentence before its support is sought, so that outer sentences come first.
   */
  Reason reason(Claim claim, Supplier<List<Reason>> because) {
    sentencesLeft--;
    return new Reason(
        Optional.of(claim), claim.accept(wording), hasRoom() ? because.get() : List.of());
  }

  Reason reason(Claim claim) {
    return reason(claim, List::of);
  }

  Reason supported(Claim claim, List<Reason> because) {
    return new Reason(Optional.of(claim), reason(claim).sentence(), because);
  }

  /** The reasons for a fact that a sentence has stated, unless it is plain to see. */
  List<Reason> behind(Claim.Fact fact) {
    return Exprs.hasModality(fact.formula()) ? reasons(fact) : List.of();
  }

  private List<Reason> reasons(Claim.Fact whole) {
    if (!hasRoom()) {
      return List.of();
    }
    Place place = whole.place();
    Claim.Fact fact = crux(place, whole.formula(), whole.holds());
    Expr formula = fact.formula();
    boolean holds = fact.holds();
    if (formula instanceof Expr.Named named && Exprs.hasModality(formula)) {
      return reasons(new Claim.Fact(place, named.body(), holds));
    }
    if (formula instanceof Expr.Connective
        || (!Exprs.isModal(formula) && Exprs.hasModality(formula))) {
      return parts(fact);
    }
    if (formula instanceof Expr.Knows knows) {
      return List.of(
          holds
              ? knowledge.known(place, knows.agents(), knows.body())
              : knowledge.doubted(place, knows));
    }
    if (formula instanceof Expr.KnowsValue known) {
      return List.of(knowledge.value(place, known, holds));
    }
    if (formula instanceof Expr.Common common) {
      return List.of(knowledge.common(place, common, holds));
    }
    if (formula instanceof DerivedExpr.Believes believes) {
      return List.of(holds ? belief.believed(place, believes) : belief.doubted(place, believes));
    }
    if (formula instanceof Expr.After after) {
      return List.of(runs.program(place, after, holds));
    }
    return List.of(
        formula instanceof Expr.Quantified quantified
            ? runs.quantifier(place, quantified, holds)
            : reason(fact));
  }

  /** Where no one part settles a fact, the first few of those that together do. */
  private List<Reason> parts(Claim.Fact fact) {
    List<Expr> parts = new ArrayList<>();
    addFormulasIn(fact.formula(), parts);
    boolean likeTheWhole =
        fact.formula() instanceof Expr.Connective connective
            && (connective.op() == Junctor.AND || connective.op() == Junctor.OR);
    List<Reason> reasons = new ArrayList<>();
    int explained = 0;
    for (; explained < Math.min(parts.size(), MOST_PARTS) && hasRoom(); explained++) {
      Expr part = parts.get(explained);
      reasons.addAll(
          reasons(
              new Claim.Fact(
                  fact.place(), part, likeTheWhole ? fact.holds() : fact.place().holds(part))));
    }
    if (explained < parts.size()) {
      reasons.add(reason(new Claim.Omission(fact.formula(), parts.size() - explained)));
    }
    return reasons;
  }

  private static void addFormulasIn(Expr expr, List<Expr> formulas) {
    for (Expr operand : expr.operands()) {
      if (operand.sort() == Sort.BOOL) {
        formulas.add(operand);
      } else {
        addFormulasIn(operand, formulas);
      }
    }
  }
}
