package ken.internal.query.reason;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import ken.internal.base.budget.Budget;
import ken.internal.engine.Engine;
import ken.internal.language.print.WorldText;
import ken.internal.logic.Expr;
import ken.internal.logic.Exprs;
import ken.internal.logic.Junctor;
import ken.internal.logic.Model;
import ken.internal.logic.Origin;
import ken.internal.logic.Program;
import ken.internal.logic.Programs;
import ken.internal.logic.Valuation;
import ken.internal.logic.Variable;
import ken.internal.logic.rewrite.Recording;
import ken.internal.logic.rewrite.Straightener;
import ken.internal.logic.rewrite.Substitution;
import ken.internal.logic.values.Sort;
import ken.internal.logic.values.Symbol;
import ken.internal.logic.values.Value;

/**
 * Explains a formula's value at a world. Each claim that something is possible rests on a world
 * that the engine found, so it works wherever the engine does.
 */
public final class Explainer {
  private static final int MOST_PARTS = 3;
  private static final int LONGEST_CHAIN = 40;

  /** A formula with its truth value at some place. */
  private record Fact(Expr formula, boolean holds) {}

  private final Phrases phrases;
  private int sentencesLeft;

  private Explainer(Origin origin, int sentences) {
    this.phrases = new Phrases(origin);
    this.sentencesLeft = sentences;
  }

  /**
   * Why the formula has this value at a world with these current values where {@code condition}
   * holds.
   */
  public static List<Reason> explain(
      Model model,
      Valuation world,
      Expr condition,
      Expr formula,
      boolean holds,
      int sentences,
      Engine engine,
      Budget budget) {
    Recording recording = Recording.of(model, budget);
    Place place =
        model.history().isEmpty()
            ? new Place(recording, world, engine, budget)
            : Place.first(
                    recording,
                    Exprs.and(
                        List.of(
                            world.asFormula(), condition, holds ? formula : Exprs.not(formula))),
                    engine,
                    budget)
                .orElseThrow();
    return new Explainer(model.origin(), sentences).reasons(place, new Fact(formula, holds));
  }

  /** The one part that settles a fact, as far in as there is one. Users' names are kept. */
  private static Fact crux(Place place, Fact fact) {
    if (fact.formula() instanceof Expr.Not not) {
      return crux(place, new Fact(not.operand(), !fact.holds()));
    }
    if (fact.formula() instanceof Expr.Connective connective) {
      List<Expr> operands = connective.operands();
      if (connective.op() == (fact.holds() ? Junctor.OR : Junctor.AND)) {
        return crux(place, new Fact(place.firstWith(fact.holds(), operands), fact.holds()));
      }
      if (connective.op() == Junctor.IMPLIES && fact.holds()) {
        return crux(
            place,
            new Fact(
                place.firstWith(true, List.of(Exprs.not(operands.get(0)), operands.get(1))), true));
      }
    }
    return fact;
  }

  private List<Reason> reasons(Place place, Fact whole) {
    if (sentencesLeft <= 0) {
      return List.of();
    }
    Fact fact = crux(place, whole);
    Expr formula = fact.formula();
    if (formula instanceof Expr.Named named && Exprs.hasModality(formula)) {
      return reasons(place, new Fact(named.body(), fact.holds()));
    }
    if (formula instanceof Expr.Connective
        || (!Exprs.isModal(formula) && Exprs.hasModality(formula))) {
      return parts(place, fact);
    }
    sentencesLeft--;
    if (formula instanceof Expr.Knows knows) {
      return List.of(knowledge(place, knows, fact.holds()));
    }
    if (formula instanceof Expr.KnowsValue known) {
      return List.of(valueKnowledge(place, known, fact.holds()));
    }
    if (formula instanceof Expr.Common common) {
      return List.of(commonKnowledge(place, common, fact.holds()));
    }
    if (formula instanceof Expr.After after) {
      return List.of(program(place, after, fact.holds()));
    }
    if (formula instanceof Expr.Quantified quantified) {
      return List.of(quantifier(place, quantified, fact.holds()));
    }
    return List.of(
        Reason.of(Phrases.at(place) + " " + phrases.claim(formula, fact.holds()), List.of()));
  }

  /** Where no one part settles a fact, the first few of those that together do. */
  private List<Reason> parts(Place place, Fact fact) {
    List<Expr> parts = new ArrayList<>();
    addFormulasIn(fact.formula(), parts);
    List<Reason> reasons = new ArrayList<>();
    int explained = 0;
    for (; explained < Math.min(parts.size(), MOST_PARTS) && sentencesLeft > 0; explained++) {
      Expr part = parts.get(explained);
      boolean likeTheWhole =
          fact.formula() instanceof Expr.Connective connective
              && (connective.op() == Junctor.AND || connective.op() == Junctor.OR);
      reasons.addAll(
          reasons(place, new Fact(part, likeTheWhole ? fact.holds() : place.holds(part))));
    }
    if (explained < parts.size()) {
      int more = parts.size() - explained;
      reasons.add(
          Reason.of(
              "and "
                  + more
                  + " more "
                  + (more == 1 ? "part" : "parts")
                  + " of `"
                  + phrases.text(fact.formula())
                  + "`",
              List.of()));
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

  /** A sentence that ends by saying what is so at another place, with the reasons for that. */
  private Reason leadingTo(
      String opening, Place there, Fact fact, Optional<Reason.Witness> witness) {
    Fact crux = crux(there, fact);
    List<Reason> because = Exprs.hasModality(crux.formula()) ? reasons(there, crux) : List.of();
    return new Reason(opening + phrases.claim(crux.formula(), crux.holds()), witness, because);
  }

  private static Optional<Reason.Witness> witness(
      List<Symbol> agents, Place here, Place there, Expr failing) {
    return Optional.of(
        new Reason.Witness(here.recording().model(), agents, here.world(), there.world(), failing));
  }

  private Reason knowledge(Place here, Expr.Knows knows, boolean holds) {
    if (holds) {
      return Reason.of(
          Phrases.at(here)
              + " "
              + Phrases.view(here, knows.agents())
              + ", and in every world like that "
              + phrases.claim(knows.body(), true),
          List.of());
    }
    Place there = here.lookalike(knows.agents(), Exprs.not(knows.body())).orElseThrow();
    return leadingTo(
        Phrases.considers(knows.agents(), here, there) + ", where ",
        there,
        new Fact(knows.body(), false),
        witness(knows.agents(), here, there, knows.body()));
  }

  private Reason valueKnowledge(Place here, Expr.KnowsValue known, boolean holds) {
    List<Value> values = known.operands().stream().map(here::valueOf).toList();
    Expr same = Exprs.haveValues(known.operands(), values);
    if (holds) {
      return knowledge(here, new Expr.Knows(known.agents(), same), true);
    }
    Place there = here.lookalike(known.agents(), Exprs.not(same)).orElseThrow();
    int differing = 0;
    while (there.valueOf(known.operands().get(differing)).equals(values.get(differing))) {
      differing++;
    }
    Expr term = known.operands().get(differing);
    String difference =
        phrases.text(term) + " is " + there.valueOf(term) + " and not " + values.get(differing);
    return new Reason(
        Phrases.considers(known.agents(), here, there) + ", where " + difference,
        witness(known.agents(), here, there, same),
        List.of());
  }

  /** A failure is shown by a shortest chain of doubts, found as the first level of E that fails. */
  private Reason commonKnowledge(Place here, Expr.Common common, boolean holds) {
    String chain = "chain of doubts of " + Phrases.who(common.agents());
    if (holds) {
      return Reason.of(
          Phrases.at(here)
              + " every "
              + chain
              + " stays among worlds where "
              + phrases.claim(common.body(), true),
          List.of());
    }
    List<Expr> levels = new ArrayList<>(List.of(common.body()));
    while (here.holds(levels.get(levels.size() - 1))) {
      if (levels.size() > LONGEST_CHAIN) {
        return Reason.of(
            Phrases.at(here)
                + " a "
                + chain
                + ", more than "
                + LONGEST_CHAIN
                + " long, reaches a world where "
                + phrases.claim(common.body(), false),
            List.of());
      }
      levels.add(Exprs.everyoneKnows(common.agents(), levels.get(levels.size() - 1)));
    }
    List<Reason> links = new ArrayList<>();
    Place at = here;
    for (int level = levels.size() - 1; level > 0; level--) {
      Expr.Knows failing =
          (Expr.Knows)
              at.firstWith(
                  false,
                  levels.get(level) instanceof Expr.Knows single
                      ? List.of(single)
                      : levels.get(level).operands());
      Place next = at.lookalike(failing.agents(), Exprs.not(failing.body())).orElseThrow();
      links.add(
          new Reason(
              Phrases.considers(failing.agents(), at, next),
              witness(failing.agents(), at, next, failing.body()),
              List.of()));
      at = next;
    }
    sentencesLeft -= links.size();
    Reason end =
        leadingTo(
            links.isEmpty()
                ? Phrases.at(here) + " it fails at once: "
                : Phrases.at(here) + " a " + chain + " reaches a world where ",
            at,
            new Fact(common.body(), false),
            Optional.empty());
    links.addAll(end.because());
    return Reason.of(end.sentence(), links);
  }

  private Reason program(Place here, Expr.After after, boolean holds) {
    Straightener.GuardedSteps run = here.recording().straightened(after.program(), here.budget());
    String code = phrases.code(after.program());
    Optional<Place> outcome =
        here.outcome(run.steps(), holds ? after.body() : Exprs.not(after.body()));
    if (outcome.isEmpty()) {
      return blocked(here, run, code);
    }
    Place there = outcome.get();
    String choices = Phrases.choices(run, there);
    String end =
        there.shown().values().equals(here.shown().values())
            ? ""
            : " to "
                + (WorldText.isSmall(there.shown())
                    ? WorldText.brief(there.shown())
                    : WorldText.differences(there.shown(), here.shown()));
    String every = holds == after.always() && !choices.isEmpty() ? ", as after every run, " : " ";
    return leadingTo(
        Phrases.at(here) + " " + code + " runs" + choices + end + ", and then" + every,
        there,
        new Fact(after.body(), holds),
        Optional.empty());
  }

  /** No run gets through, so follows one that gets furthest. */
  private Reason blocked(Place here, Straightener.GuardedSteps run, String code) {
    List<Program> steps = run.steps();
    Place furthest = here;
    int passed = 0;
    for (int failed = steps.size(); failed - passed > 1; ) {
      int middle = (passed + failed) / 2;
      Optional<Place> reached = here.outcome(steps.subList(0, middle), Exprs.TRUE);
      furthest = reached.orElse(furthest);
      passed = reached.isPresent() ? middle : passed;
      failed = reached.isPresent() ? failed : middle;
    }
    String opening = Phrases.at(here) + " " + code + " cannot run: ";
    if (!(steps.get(passed) instanceof Program.Announce announce)) {
      return Reason.of(
          opening + "there is no value for " + phrases.code(steps.get(passed)), List.of());
    }
    long earlier =
        steps.subList(0, passed).stream().filter(Program.Announce.class::isInstance).count();
    String when =
        earlier == 0
            ? ""
            : "after " + earlier + (earlier == 1 ? " announcement, " : " announcements, ");
    Expr announced =
        Exprs.is(run.guards().get(passed), true)
            ? announce.formula()
            : announce.formula().operands().get(1);
    return leadingTo(
        opening + when + "what it announces is false, since ",
        furthest,
        new Fact(announced, false),
        Optional.empty());
  }

  private Reason quantifier(Place here, Expr.Quantified quantified, boolean holds) {
    List<Program> widening =
        here.recording()
            .straightened(new Program.New(quantified.variable()), here.budget())
            .steps();
    Variable v = Programs.introduced(widening.get(0)).orElseThrow();
    Expr body =
        new Substitution(Map.of(quantified.variable(), v), here.budget()).apply(quantified.body());
    Place there = here.outcome(widening, holds ? body : Exprs.not(body)).orElseThrow();
    String instance = v.name() + " = " + there.world().valueOf(v);
    String opening =
        holds == quantified.universal()
            ? " it goes for every " + v.name() + " as for " + instance + ": "
            : " for " + instance + ", ";
    return leadingTo(Phrases.at(here) + opening, there, new Fact(body, holds), Optional.empty());
  }
}
