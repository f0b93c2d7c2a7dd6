package ken.internal.query.reason;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import ken.internal.language.print.LogicToSyntax;
import ken.internal.language.print.Words;
import ken.internal.language.print.WorldText;
import ken.internal.logic.BranchName;
import ken.internal.logic.DerivedStep;
import ken.internal.logic.Exprs;
import ken.internal.logic.Gloss;
import ken.internal.logic.Origin;
import ken.internal.logic.Program;
import ken.internal.logic.Variable;
import ken.internal.logic.values.Symbol;
import ken.internal.query.worlds.Event;
import ken.internal.query.worlds.EventText;
import ken.internal.query.worlds.Place;

/** Puts a claim into words. It asks no engine, and says nothing that the claim does not. */
final class Wording implements Claim.Visitor<String> {
  private static final int MOST_FACTS = 6;
  private static final int MOST_EVENTS = 4;

  private final Phrases phrases;
  private final EventText events;
  private final WorldNames worlds = new WorldNames();

  Wording(Origin origin) {
    LogicToSyntax syntax = new LogicToSyntax(origin);
    this.phrases = new Phrases(syntax);
    this.events = new EventText(syntax);
  }

  private String so(Claim.Fact fact) {
    return phrases.claim(fact.formula(), fact.holds());
  }

  private static String listed(List<String> clauses) {
    if (clauses.size() > MOST_EVENTS) {
      return String.join(", ", clauses.subList(0, MOST_EVENTS))
          + " (and "
          + (clauses.size() - MOST_EVENTS)
          + " more such)";
    }
    return clauses.size() == 1
        ? clauses.get(0)
        : String.join(", ", clauses.subList(0, clauses.size() - 1))
            + " and "
            + clauses.get(clauses.size() - 1);
  }

  private String happened(List<Event> happened) {
    return listed(happened.stream().map(events::happened).toList());
  }

  private String considers(
      List<Symbol> agents, Place here, Place there, String how, List<Event> contrasts) {
    return worlds.at(here)
        + " "
        + Phrases.doing(agents, "consider", true)
        + " "
        + worlds.other(there, here)
        + " "
        + how
        + (contrasts.isEmpty() ? "" : ", on a run where " + happened(contrasts));
  }

  @Override
  public String fact(Claim.Fact claim) {
    return worlds.at(claim.place()) + " " + so(claim);
  }

  @Override
  public String doubt(Claim.Doubt claim) {
    return considers(
            claim.agents(),
            claim.here(),
            claim.there().place(),
            claim.likeliest() ? "as likely as any" : "possible",
            claim.contrasts())
        + (Exprs.is(claim.there().formula(), claim.there().holds())
            ? ""
            : (claim.contrasts().isEmpty() ? ", where " : "; there ") + so(claim.there()));
  }

  @Override
  public String valueDoubt(Claim.ValueDoubt claim) {
    String term = phrases.text(claim.term());
    return considers(claim.agents(), claim.here(), claim.there(), "possible", claim.contrasts())
        + (claim.contrasts().isEmpty() ? ", where " : "; there ")
        + (claim.term() instanceof Variable ? term : "`" + term + "`")
        + " is "
        + claim.valueThere()
        + " and not "
        + claim.valueHere();
  }

  @Override
  public String knowledge(Claim.Knowledge claim) {
    List<Symbol> agents = claim.agents();
    boolean plural = agents.size() > 1;
    List<String> facts = new ArrayList<>();
    for (int i = 0; i < claim.sees().variables().size(); i++) {
      facts.add(claim.sees().variables().get(i).name() + " = " + claim.sees().values().get(i));
    }
    Set<String> saw = new LinkedHashSet<>();
    claim.saw().stream()
        .filter(event -> !event.isTurn())
        .forEach(event -> saw.add(events.seen(event, plural)));
    facts.forEach(fact -> saw.remove("saw " + fact));
    // Of many cells, the few that are true say most.
    if (facts.size() > MOST_FACTS) {
      facts.sort(Comparator.comparing(fact -> fact.endsWith(" false")));
    }
    List<String> clauses = new ArrayList<>(saw);
    if (!facts.isEmpty()) {
      clauses.add(0, (plural ? "see " : "sees ") + WorldText.some(facts, MOST_FACTS));
    }
    String who = Phrases.who(agents) + (plural ? " together" : "");
    String body = phrases.claim(claim.body(), true);
    return worlds.at(claim.here())
        + " "
        + (clauses.isEmpty()
            ? (claim.possible().isEmpty()
                    ? Phrases.doing(agents, "consider", true) + " possible only worlds where "
                    : Phrases.doing(agents, "consider", true)
                        + " only "
                        + listed(claim.possible().stream().map(WorldText::brief).toList())
                        + " possible, and there ")
                + body
            : who + " " + listed(clauses) + ", and in every world that looks the same " + body);
  }

  @Override
  public String leak(Claim.Leak claim) {
    return "the branch gives it away: "
        + Phrases.who(claim.agents())
        + " "
        + events.seen(claim.branch(), claim.agents().size() > 1)
        + ", which rules out "
        + worlds.other(claim.rival().place(), claim.here())
        + ", where "
        + so(claim.rival());
  }

  @Override
  public String removal(Claim.Removal claim) {
    return Phrases.who(claim.agents())
        + (claim.agents().size() > 1 ? " together" : "")
        + " also considered "
        + worlds.other(claim.rival().place(), claim.before())
        + " possible, where "
        + so(claim.rival())
        + ", until "
        + phrases.code(claim.step())
        + " removed it";
  }

  @Override
  public String forgetting(Claim.Forgetting claim) {
    boolean plural = claim.agents().size() > 1;
    return Phrases.who(claim.agents())
        + " "
        + listed(claim.lost().stream().map(event -> events.seen(event, plural)).distinct().toList())
        + ", but "
        + (plural ? "have" : "has")
        + " lost that to a `forget`";
  }

  @Override
  public String belief(Claim.Belief claim) {
    List<String> causes = new ArrayList<>();
    for (Event secret : claim.missed()) {
      causes.add(
          "did not see "
              + phrases.code(((BranchName.Secret) secret.branch().orElseThrow()).steps()));
    }
    for (Event assumption : claim.assumed()) {
      causes.add(
          "assumes `"
              + phrases.text(((Gloss.Broken) assumption.gloss()).assumption().formula())
              + "`");
    }
    String opening = worlds.at(claim.here()) + " ";
    return causes.isEmpty()
        ? opening
            + claim.agent()
            + " is least surprised only by worlds where "
            + phrases.claim(claim.body(), true)
        : opening
            + claim.agent()
            + " "
            + listed(causes)
            + ", and so takes it that "
            + phrases.clause(claim.body());
  }

  @Override
  public String changeOfMind(Claim.ChangeOfMind claim) {
    return claim.agent()
        + " believed that "
        + phrases.clause(claim.believed())
        + ", until "
        + phrases.code(claim.step())
        + " changed "
        + claim.agent()
        + "'s mind";
  }

  @Override
  public String commonGround(Claim.CommonGround claim) {
    return worlds.at(claim.here())
        + " every chain of doubts of "
        + Phrases.who(claim.agents())
        + " stays among worlds where "
        + phrases.claim(claim.body(), true);
  }

  @Override
  public String chain(Claim.Chain claim) {
    return worlds.at(claim.here())
        + (claim.length() == 0
            ? " it fails at once: "
            : " a chain of "
                + Words.count(claim.length(), "doubt")
                + " of "
                + Phrases.who(claim.agents())
                + " reaches a world where ")
        + so(claim.end());
  }

  @Override
  public String longChain(Claim.LongChain claim) {
    return worlds.at(claim.here())
        + " a chain of doubts of "
        + Phrases.who(claim.agents())
        + ", more than "
        + claim.holdsWithin()
        + " long, reaches a world where "
        + phrases.claim(claim.body(), false);
  }

  @Override
  public String run(Claim.Run claim) {
    Place end = claim.end().place();
    String to =
        end.shown().values().equals(claim.here().shown().values())
            ? ""
            : " to " + worlds.other(end, claim.here());
    String choices = claim.choices().isEmpty() ? "" : " (" + happened(claim.choices()) + ")";
    String code = phrases.code(claim.program());
    return worlds.at(claim.here())
        + claim
            .always()
            .map(
                body ->
                    " every run of "
                        + code
                        + " ends where "
                        + phrases.claim(body, true)
                        + "; one runs")
            .orElse(" " + code + " runs")
        + to
        + choices
        + ", and "
        + (claim.always().isPresent() ? "after this run " : "then ")
        + so(claim.end());
  }

  @Override
  public String stop(Claim.Stop claim) {
    List<String> way = new ArrayList<>();
    claim.choices().forEach(choice -> way.add(events.happened(choice)));
    claim.entered().forEach(branch -> way.add(events.happened(branch)));
    String opening =
        worlds.at(claim.here())
            + " "
            + phrases.code(claim.program())
            + " cannot run"
            + ": "
            + (way.isEmpty() ? "" : "on a run where " + listed(way) + ", ")
            + (claim.announcements() <= 0
                ? ""
                : "after " + Words.count(claim.announcements(), "announcement") + ", ");
    String step = phrases.code(claim.step());
    String where =
        claim.at().shown().values().equals(claim.here().shown().values())
            ? ""
            : " at " + worlds.other(claim.at(), claim.here());
    if (claim.cause().isPresent()) {
      return opening + "what it announces is false" + where + ", since " + so(claim.cause().get());
    }
    return opening
        + (claim.step() instanceof DerivedStep.Unrolled
            ? "no run of " + (step.equals(phrases.code(claim.program())) ? "it" : step) + " ends"
            : claim.step() instanceof Program.New
                ? "there is no value for " + step
                : claim.step() instanceof Program.Choice
                    ? "a `choose` has no branch"
                    : step + " has no run")
        + where;
  }

  @Override
  public String instance(Claim.Instance claim) {
    String name = claim.variable().name();
    return worlds.at(claim.here())
        + claim
            .always()
            .map(body -> " for every " + name + ", " + phrases.claim(body, true) + ";")
            .orElse("")
        + " for "
        + name
        + " = "
        + claim.value()
        + ", "
        + so(claim.fact());
  }

  @Override
  public String omission(Claim.Omission claim) {
    return "and "
        + Words.count(claim.parts(), "more part")
        + " of `"
        + phrases.text(claim.formula())
        + "`";
  }
}
