package ken.internal.query.reason;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import ken.internal.engine.Solutions;
import ken.internal.language.print.WorldText;
import ken.internal.logic.Expr;
import ken.internal.logic.Exprs;
import ken.internal.logic.Program;
import ken.internal.logic.Valuation;
import ken.internal.logic.Variable;
import ken.internal.logic.rewrite.Occurrences;
import ken.internal.logic.values.Domain;
import ken.internal.logic.values.Symbol;
import ken.internal.logic.values.Value;
import ken.internal.query.worlds.Event;
import ken.internal.query.worlds.Moment;
import ken.internal.query.worlds.Place;

/** Finds why agents know something, or do not. */
final class KnowledgeReasons {
  private static final int LONGEST_CHAIN = 40;
  private static final int MOST_WORLDS_LISTED = 4;

  private final Explainer explainer;

  KnowledgeReasons(Explainer explainer) {
    this.explainer = explainer;
  }

  Reason known(Place here, List<Symbol> agents, Expr body) {
    Valuation sees = here.shown().keeping(variable -> variable.observers().includesAny(agents));
    List<Event> saw = here.sightings(agents, true);
    return explainer.reason(
        new Claim.Knowledge(
            here,
            agents,
            sees,
            saw,
            body,
            sees.variables().isEmpty() && saw.isEmpty() ? fewPossible(here, agents) : List.of()),
        () -> {
          List<Reason> because = new ArrayList<>();
          leak(here, agents, sees, saw, body)
              .ifPresent(claim -> because.add(explainer.reason(claim)));
          if (explainer.hasRoom()) {
            removal(here, agents, body).ifPresent(claim -> because.add(explainer.reason(claim)));
          }
          return because;
        });
  }

  /** With nothing seen to point to, as in a drawn model, the worlds themselves say most. */
  private static List<Valuation> fewPossible(Place here, List<Symbol> agents) {
    Moment moment = here.moment();
    List<Variable> declared = here.shown().variables();
    if (!WorldText.isSmall(here.shown())
        || declared.stream().anyMatch(variable -> variable.domain() instanceof Domain.Unbounded)) {
      return List.of();
    }
    Solutions possible =
        moment.values(
            declared.stream().map(moment::recorded).toList(),
            here.looksLike(agents),
            MOST_WORLDS_LISTED);
    return possible.isComplete()
        ? possible.worlds().stream().map(world -> new Valuation(declared, world.values())).toList()
        : List.of();
  }

  /** A world that only the branches which they saw rule out. */
  private static Optional<Claim> leak(
      Place here, List<Symbol> agents, Valuation sees, List<Event> saw, Expr body) {
    List<Event> branches = saw.stream().filter(event -> event.branch().isPresent()).toList();
    if (branches.isEmpty()) {
      return Optional.empty();
    }
    Moment moment = here.moment();
    List<Expr> conditions =
        new ArrayList<>(List.of(moment.recorded(Exprs.and(sees.asFormula(), Exprs.not(body)))));
    saw.stream()
        .filter(event -> event.branch().isEmpty())
        .forEach(event -> conditions.add(event.asFormula()));
    conditions.add(Exprs.not(Exprs.and(branches.stream().map(Event::asFormula).toList())));
    return moment
        .first(Exprs.and(conditions))
        .map(
            rival ->
                new Claim.Leak(
                    here,
                    agents,
                    branches.stream()
                        .filter(branch -> !rival.satisfies(branch.asFormula()))
                        .findFirst()
                        .orElseThrow(),
                    Explainer.crux(rival, body, false)));
  }

  /** The latest step that removed a world where they would have been wrong. */
  private Optional<Claim> removal(Place here, List<Symbol> agents, Expr body) {
    Occurrences announcements = Occurrences.of(Program.Announce.class);
    for (Past.Change change : Past.changes(here, body, announcements::in, explainer.stepsBack())) {
      Place before = change.before();
      Optional<Place> rival =
          before.lookalike(
              agents, Exprs.and(Exprs.not(body), Exprs.not(Past.keepsWorld(change.step()))));
      if (rival.isPresent()) {
        return Optional.of(
            new Claim.Removal(
                before, agents, Explainer.crux(rival.get(), body, false), change.step()));
      }
    }
    return Optional.empty();
  }

  Reason doubted(Place here, Expr.Knows knows) {
    Place there = here.lookalike(knows.agents(), Exprs.not(knows.body())).orElseThrow();
    Claim.Fact fact = Explainer.crux(there, knows.body(), false);
    return explainer.reason(
        doubt(here, knows.agents(), fact, false),
        () -> {
          List<Reason> because = new ArrayList<>(forgotten(here, knows.agents(), there));
          because.addAll(explainer.behind(fact));
          return because;
        });
  }

  static Claim.Doubt doubt(Place here, List<Symbol> agents, Claim.Fact there, boolean likeliest) {
    return new Claim.Doubt(here, agents, there, likeliest, contrasts(here, there.place()));
  }

  /**
   * What happened there and not here: the branches if any differ, and the rest if the values alone
   * do not tell the worlds apart.
   */
  private static List<Event> contrasts(Place here, Place there) {
    List<Event> differing =
        there.events().stream()
            .filter(
                event ->
                    event.isFirstHand() && !event.isTurn() && !here.satisfies(event.asFormula()))
            .toList();
    List<Event> branches = differing.stream().filter(event -> event.branch().isPresent()).toList();
    return branches.isEmpty() && here.shown().values().equals(there.shown().values())
        ? differing
        : branches;
  }

  List<Reason> forgotten(Place here, List<Symbol> agents, Place there) {
    List<Event> lost =
        here.sightings(agents, false).stream()
            .filter(event -> !there.satisfies(event.asFormula()))
            .toList();
    return lost.isEmpty()
        ? List.of()
        : List.of(explainer.reason(new Claim.Forgetting(here, agents, lost, there)));
  }

  Reason value(Place here, Expr.KnowsValue known, boolean holds) {
    List<Value> values = known.operands().stream().map(here::valueOf).toList();
    Expr same = Exprs.haveValues(known.operands(), values);
    if (holds) {
      return known(here, known.agents(), same);
    }
    Place there = here.lookalike(known.agents(), Exprs.not(same)).orElseThrow();
    int differing = 0;
    while (there.valueOf(known.operands().get(differing)).equals(values.get(differing))) {
      differing++;
    }
    Expr term = known.operands().get(differing);
    return explainer.reason(
        new Claim.ValueDoubt(
            here,
            known.agents(),
            there,
            term,
            values.get(differing),
            there.valueOf(term),
            contrasts(here, there)),
        () -> forgotten(here, known.agents(), there));
  }

  /** A failure is shown by a shortest chain of doubts, found as the first level of E that fails. */
  Reason common(Place here, Expr.Common common, boolean holds) {
    List<Symbol> agents = common.agents();
    if (holds) {
      return explainer.reason(new Claim.CommonGround(here, agents, common.body()));
    }
    List<Expr> levels = new ArrayList<>(List.of(common.body()));
    while (here.holds(levels.get(levels.size() - 1))) {
      if (levels.size() > LONGEST_CHAIN) {
        return explainer.reason(new Claim.LongChain(here, agents, common.body(), LONGEST_CHAIN));
      }
      levels.add(Exprs.everyoneKnows(agents, levels.get(levels.size() - 1)));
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
          explainer.reason(
              doubt(at, failing.agents(), new Claim.Fact(next, Exprs.TRUE, true), false)));
      at = next;
    }
    Claim.Fact end = Explainer.crux(at, common.body(), false);
    Claim chain = new Claim.Chain(here, agents, common.body(), links.size(), end);
    links.addAll(explainer.behind(end));
    return explainer.supported(chain, links);
  }
}
