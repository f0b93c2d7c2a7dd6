package ken.internal.query.reason;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import ken.internal.logic.DerivedExpr;
import ken.internal.logic.Expr;
import ken.internal.logic.Exprs;
import ken.internal.logic.Gloss;
import ken.internal.logic.values.Symbol;
import ken.internal.logic.values.Truth;
import ken.internal.query.worlds.Event;
import ken.internal.query.worlds.Place;

/** Finds why an agent believes something, or does not. */
@SuppressWarnings("ReferenceEquality")
final class BeliefReasons {
  private static final int MOST_CAUSES = 3;

  private final Explainer explainer;
  private final KnowledgeReasons knowledge;

  BeliefReasons(Explainer explainer, KnowledgeReasons knowledge) {
    this.explainer = explainer;
    this.knowledge = knowledge;
  }

  Reason believed(Place here, DerivedExpr.Believes belief) {
    Symbol agent = belief.agent();
    List<Symbol> agents = List.of(agent);
    Expr body = belief.body();
    Place likeliest = here.likeliest(agent, body).orElseThrow();
    Optional<Place> rival = here.lookalike(agents, Exprs.not(body));
    Claim.Fact fact = Explainer.crux(likeliest, body, true);
    if (rival.isEmpty()) {
      Reason known = knowledge.known(here, agents, body);
      List<Reason> because = new ArrayList<>(known.because());
      because.addAll(changeOfMind(here, agent, Exprs.not(body)));
      return new Reason(known.claim(), known.sentence(), because);
    }
    List<Event> missed =
        latest(
            here.events(),
            event ->
                event.isSecret(true)
                    && event.isFirstHand()
                    && !likeliest.satisfies(event.asFormula())
                    && believes(here, agent, Exprs.not(event.asFormula())));
    List<Event> forgotten = here.sightings(agents, false);
    missed.removeIf(
        secret ->
            forgotten.stream()
                .anyMatch(event -> event.branch().orElse(null) == secret.branch().orElseThrow()));
    List<Event> assumed =
        latest(
            likeliest.events(),
            event ->
                event.gloss() instanceof Gloss.Broken broken
                    && broken.assumption().agents().includes(agent)
                    && event.value() == Truth.FALSE
                    && !rival.get().satisfies(event.asFormula())
                    && believes(here, agent, event.asFormula()));
    return explainer.reason(
        new Claim.Belief(here, agent, body, missed, assumed),
        () -> {
          List<Reason> because = new ArrayList<>(knowledge.forgotten(here, agents, likeliest));
          because.addAll(changeOfMind(here, agent, Exprs.not(body)));
          if (Exprs.hasModality(body) && explainer.hasRoom()) {
            because.add(
                explainer.reason(
                    KnowledgeReasons.doubt(here, agents, fact, true),
                    () -> explainer.behind(fact)));
          }
          return because;
        });
  }

  Reason doubted(Place here, DerivedExpr.Believes belief) {
    Symbol agent = belief.agent();
    Place there = here.likeliest(agent, Exprs.not(belief.body())).orElseThrow();
    Claim.Fact fact = Explainer.crux(there, belief.body(), false);
    return explainer.reason(
        KnowledgeReasons.doubt(here, List.of(agent), fact, true),
        () -> {
          List<Reason> because = new ArrayList<>(knowledge.forgotten(here, List.of(agent), there));
          because.addAll(changeOfMind(here, agent, belief.body()));
          because.addAll(explainer.behind(fact));
          return because;
        });
  }

  private static boolean believes(Place here, Symbol agent, Expr recorded) {
    return !here.moment().isPossible(Exprs.and(here.seemsLikely(agent), Exprs.not(recorded)));
  }

  /** The last few events that pass a test, in their order. */
  private static List<Event> latest(List<Event> events, Predicate<Event> test) {
    List<Event> found = new ArrayList<>();
    for (int i = events.size() - 1; i >= 0 && found.size() < MOST_CAUSES; i--) {
      if (test.test(events.get(i))) {
        found.add(0, events.get(i));
      }
    }
    return found;
  }

  /**
   * The latest step before which the agent believed what it now does not, with the facts unchanged.
   */
  private List<Reason> changeOfMind(Place here, Symbol agent, Expr formula) {
    Expr believed = new DerivedExpr.Believes(agent, formula);
    for (Past.Change change :
        explainer.hasRoom()
            ? Past.changes(here, formula, step -> true, explainer.stepsBack())
            : List.<Past.Change>of()) {
      Place before = change.before();
      if (before.holds(believed)) {
        Place after = change.after();
        boolean learned = before.holds(formula) == after.holds(formula) && !after.holds(believed);
        return learned
            ? List.of(
                explainer.reason(
                    new Claim.ChangeOfMind(before, after, change.step(), agent, formula)))
            : List.of();
      }
    }
    return List.of();
  }
}
