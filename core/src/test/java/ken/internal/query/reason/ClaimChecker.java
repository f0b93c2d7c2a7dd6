package ken.internal.query.reason;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import ken.internal.base.budget.Budget;
import ken.internal.engine.Engine;
import ken.internal.engine.Question;
import ken.internal.engine.derived.RewrittenModel;
import ken.internal.engine.explicit.ExplicitEngine;
import ken.internal.logic.BranchName;
import ken.internal.logic.DerivedExpr;
import ken.internal.logic.Expr;
import ken.internal.logic.Exprs;
import ken.internal.logic.Gloss;
import ken.internal.logic.Program;
import ken.internal.logic.Valuation;
import ken.internal.logic.values.Symbol;
import ken.internal.query.worlds.Event;
import ken.internal.query.worlds.Moment;
import ken.internal.query.worlds.Place;

/**
 * Evaluates a claim with a table of worlds. Each formula is put twice: to the recorded model at the
 * very world, and to the model as written, which owes nothing to the recording, at a world with its
 * values.
 */
final class ClaimChecker implements Claim.Visitor<Boolean> {
  private static final Budget BUDGET = Budget.unlimited();
  private final Engine table = new ExplicitEngine();

  private boolean recorded(Place place, Expr formula) {
    return table
        .first(
            new Question(
                place.moment().model(), Exprs.and(place.world().asFormula(), formula), List.of()),
            BUDGET)
        .isPresent();
  }

  private boolean written(Place place, Expr formula) {
    Deque<Program> steps = new ArrayDeque<>();
    for (Moment moment = place.moment(); moment != null; moment = moment.previous().orElse(null)) {
      steps.push(moment.step());
    }
    RewrittenModel model =
        RewrittenModel.start(place.moment().origin()).after(List.copyOf(steps), BUDGET);
    return table
        .first(
            model.question(Exprs.and(place.shown().asFormula(), formula), List.of(), false, BUDGET),
            BUDGET)
        .isPresent();
  }

  private boolean holds(Place place, Expr formula) {
    return recorded(place, place.moment().recorded(formula)) && written(place, formula);
  }

  private static Expr said(Claim.Fact fact) {
    return Exprs.and(
        fact.place().shown().asFormula(),
        fact.holds() ? fact.formula() : Exprs.not(fact.formula()));
  }

  private static Expr possible(List<Symbol> agents, Expr formula) {
    return Exprs.not(new Expr.Knows(agents, Exprs.not(formula)));
  }

  private static List<Symbol> successors(Place place, List<Symbol> agents) {
    return agents.stream().map(place.moment().recording()::successorOf).toList();
  }

  private boolean confuses(Place here, List<Symbol> agents, Claim.Fact there) {
    return fact(there)
        && holds(here, possible(agents, said(there)))
        && recorded(here, possible(successors(here, agents), there.place().world().asFormula()));
  }

  private boolean contrast(Place here, Place there, List<Event> events) {
    return events.stream()
        .allMatch(event -> happened(there, event) && recorded(here, Exprs.not(event.asFormula())));
  }

  /**
   * Where the event is a step of its own, its words are also held against the world just before
   * that step.
   */
  private boolean happened(Place place, Event event) {
    Moment moment = place.moment();
    while (moment.previous().isPresent()
        && moment.previous().get().variables().contains(event.entry().variable())) {
      moment = moment.previous().get();
    }
    Program step = moment.step();
    Expr meant = Exprs.TRUE;
    if (step instanceof Program.Define && event.gloss() instanceof Gloss.Told told) {
      meant = Exprs.equal(told.what(), Exprs.constant(event.value()));
    } else if (step instanceof Program.Assign && event.gloss() instanceof Gloss.Held held) {
      meant = Exprs.equal(held.variable(), Exprs.constant(event.value()));
    } else if (step instanceof Program.Choice choice
        && event.branch().orElse(null) instanceof BranchName.Test test
        && choice.names().contains(test)) {
      meant = test.holds() ? test.test() : Exprs.not(test.test());
    }
    return recorded(place, event.asFormula())
        && (Exprs.is(meant, true) || holds(place.asAt(moment.previous().orElseThrow()), meant));
  }

  private boolean knows(Place here, List<Symbol> agents, Event event) {
    return recorded(here, new Expr.Knows(successors(here, agents), event.asFormula()));
  }

  private boolean believes(Place here, Symbol agent, Expr formula) {
    return recorded(
        here,
        new Expr.Knows(
            successors(here, List.of(agent)),
            Exprs.implies(here.moment().leastSurprising(agent), formula)));
  }

  @Override
  public Boolean fact(Claim.Fact claim) {
    return holds(claim.place(), said(claim));
  }

  @Override
  public Boolean doubt(Claim.Doubt claim) {
    Place here = claim.here();
    Place there = claim.there().place();
    Symbol agent = claim.agents().get(0);
    return confuses(here, claim.agents(), claim.there())
        && contrast(here, there, claim.contrasts())
        && (!claim.likeliest()
            || (!believes(here, agent, Exprs.not(there.world().asFormula()))
                && holds(
                    here,
                    Exprs.not(new DerivedExpr.Believes(agent, Exprs.not(said(claim.there())))))));
  }

  @Override
  public Boolean valueDoubt(Claim.ValueDoubt claim) {
    return !claim.valueHere().equals(claim.valueThere())
        && holds(claim.here(), Exprs.equal(claim.term(), Exprs.constant(claim.valueHere())))
        && confuses(
            claim.here(),
            claim.agents(),
            new Claim.Fact(
                claim.there(), Exprs.equal(claim.term(), Exprs.constant(claim.valueThere())), true))
        && contrast(claim.here(), claim.there(), claim.contrasts());
  }

  @Override
  public Boolean knowledge(Claim.Knowledge claim) {
    Place here = claim.here();
    List<Expr> listed = claim.possible().stream().map(Valuation::asFormula).toList();
    return holds(
            here,
            new Expr.Knows(
                claim.agents(),
                Exprs.and(
                    List.of(
                        claim.body(),
                        claim.sees().asFormula(),
                        listed.isEmpty() ? Exprs.TRUE : Exprs.or(listed)))))
        && listed.stream().allMatch(world -> holds(here, possible(claim.agents(), world)))
        && claim.saw().stream()
            .allMatch(event -> happened(here, event) && knows(here, claim.agents(), event));
  }

  @Override
  public Boolean leak(Claim.Leak claim) {
    return fact(claim.rival())
        && knows(claim.here(), claim.agents(), claim.branch())
        && contrast(claim.rival().place(), claim.here(), List.of(claim.branch()));
  }

  @Override
  public Boolean removal(Claim.Removal claim) {
    return confuses(claim.before(), claim.agents(), claim.rival())
        && holds(claim.rival().place(), new Expr.After(true, claim.step(), Exprs.FALSE));
  }

  @Override
  public Boolean forgetting(Claim.Forgetting claim) {
    return contrast(claim.there(), claim.here(), claim.lost())
        && claim.lost().stream()
            .allMatch(
                event ->
                    event.entry().observers().includesAny(claim.agents())
                        && !knows(claim.here(), claim.agents(), event));
  }

  @Override
  public Boolean belief(Claim.Belief claim) {
    Place here = claim.here();
    return holds(here, new DerivedExpr.Believes(claim.agent(), claim.body()))
        && claim.missed().stream()
            .allMatch(
                secret ->
                    happened(here, secret)
                        && !secret.entry().observers().includes(claim.agent())
                        && believes(here, claim.agent(), Exprs.not(secret.asFormula())))
        && claim.assumed().stream()
            .allMatch(assumption -> believes(here, claim.agent(), assumption.asFormula()));
  }

  @Override
  public Boolean changeOfMind(Claim.ChangeOfMind claim) {
    Expr believed = new DerivedExpr.Believes(claim.agent(), claim.believed());
    assertThat(claim.after().moment().previous()).contains(claim.before().moment());
    return holds(claim.before(), believed) && holds(claim.after(), Exprs.not(believed));
  }

  @Override
  public Boolean commonGround(Claim.CommonGround claim) {
    return holds(claim.here(), new Expr.Common(claim.agents(), claim.body()));
  }

  private static Expr within(int doubts, List<Symbol> agents, Expr formula) {
    return doubts == 0 ? formula : Exprs.everyoneKnows(agents, within(doubts - 1, agents, formula));
  }

  @Override
  public Boolean chain(Claim.Chain claim) {
    return fact(claim.end())
        && holds(
            claim.here(),
            Exprs.not(within(claim.length(), claim.agents(), Exprs.not(said(claim.end())))))
        && (claim.length() == 0
            || holds(claim.here(), within(claim.length() - 1, claim.agents(), claim.body())));
  }

  @Override
  public Boolean longChain(Claim.LongChain claim) {
    return holds(
        claim.here(),
        Exprs.and(
            within(claim.holdsWithin(), claim.agents(), claim.body()),
            Exprs.not(new Expr.Common(claim.agents(), claim.body()))));
  }

  private boolean leadsTo(Place here, Place there, List<Event> choices) {
    return there.asAt(here.moment()).world().equals(here.world())
        && recorded(there, there.moment().real())
        && choices.stream().allMatch(choice -> happened(there, choice));
  }

  @Override
  public Boolean run(Claim.Run claim) {
    return fact(claim.end())
        && leadsTo(claim.here(), claim.end().place(), claim.choices())
        && holds(claim.here(), new Expr.After(false, claim.program(), said(claim.end())))
        && claim
            .always()
            .map(body -> holds(claim.here(), new Expr.After(true, claim.program(), body)))
            .orElse(true);
  }

  @Override
  public Boolean stop(Claim.Stop claim) {
    return holds(claim.here(), new Expr.After(true, claim.program(), Exprs.FALSE))
        && leadsTo(claim.here(), claim.at(), claim.choices())
        && holds(claim.at(), new Expr.After(true, claim.step(), Exprs.FALSE))
        && claim.cause().map(this::fact).orElse(true)
        && (claim.announcements() < 0
            || announcementsBetween(claim.here(), claim.at())
                == claim.announcements() + tests(claim));
  }

  /** Entering a branch announces its test, which the user did not write as an announcement. */
  private static int tests(Claim.Stop claim) {
    return claim.entered().stream()
        .mapToInt(name -> name instanceof BranchName.Test test ? 1 + Math.max(0, test.turns()) : 0)
        .sum();
  }

  private static int announcementsBetween(Place here, Place there) {
    int count = 0;
    for (Moment moment = there.moment();
        !moment.equals(here.moment());
        moment = moment.previous().orElseThrow()) {
      count += moment.step() instanceof Program.Announce ? 1 : 0;
    }
    return count;
  }

  @Override
  public Boolean instance(Claim.Instance claim) {
    Expr instance =
        Exprs.and(Exprs.equal(claim.variable(), Exprs.constant(claim.value())), said(claim.fact()));
    return fact(claim.fact())
        && holds(claim.here(), new Expr.Quantified(false, claim.variable(), instance))
        && claim
            .always()
            .map(body -> holds(claim.here(), new Expr.Quantified(true, claim.variable(), body)))
            .orElse(true);
  }

  @Override
  public Boolean omission(Claim.Omission claim) {
    return claim.parts() > 0;
  }
}
