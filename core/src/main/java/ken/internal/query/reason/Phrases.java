package ken.internal.query.reason;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import ken.internal.language.print.LogicToSyntax;
import ken.internal.language.print.WorldText;
import ken.internal.logic.Expr;
import ken.internal.logic.Exprs;
import ken.internal.logic.Origin;
import ken.internal.logic.Program;
import ken.internal.logic.Programs;
import ken.internal.logic.Valuation;
import ken.internal.logic.Variable;
import ken.internal.logic.rewrite.Straightener;
import ken.internal.logic.values.Symbol;
import ken.internal.logic.values.Truth;
import ken.internal.logic.values.Value;

/** Says in words what is so at a world. */
final class Phrases {
  private static final int MOST_FACTS = 6;

  private final LogicToSyntax quote;

  Phrases(Origin origin) {
    this.quote = new LogicToSyntax(origin);
  }

  static String who(List<Symbol> agents) {
    List<String> names = agents.stream().map(Symbol::name).toList();
    return names.size() == 2 ? names.get(0) + " and " + names.get(1) : WorldText.some(names, 4);
  }

  /** The agents as the subject of a verb such as "know". */
  static String doing(List<Symbol> agents, String verb, boolean affirmed) {
    boolean one = agents.size() == 1;
    return who(agents)
        + (one ? " " : " together ")
        + (affirmed ? verb + (one ? "s" : "") : (one ? "does not " : "do not ") + verb);
  }

  String text(Expr expr) {
    return quote.brief(expr);
  }

  String code(Program program) {
    return "`" + quote.brief(program) + "`";
  }

  /** That the formula has this truth value. */
  String claim(Expr formula, boolean holds) {
    if (formula instanceof Expr.Not not) {
      return claim(not.operand(), !holds);
    }
    if (formula instanceof Expr.Knows knows) {
      return doing(knows.agents(), "know", holds) + " that " + clause(knows.body());
    }
    if (formula instanceof Expr.KnowsValue known) {
      return doing(known.agents(), "know", holds)
          + (known.isWhether() ? " whether " : " ")
          + quote.briefTuple(known.operands());
    }
    if (formula instanceof Expr.Common common) {
      return "it is "
          + (holds ? "" : "not ")
          + "common knowledge among "
          + who(common.agents())
          + " that "
          + clause(common.body());
    }
    if (formula instanceof Expr.Compare && !holds) {
      return text(Exprs.negated(formula));
    }
    return formula instanceof Expr.Compare ? text(formula) : "`" + text(formula) + "` is " + holds;
  }

  /** What follows "knows that". */
  String clause(Expr formula) {
    Expr core = formula instanceof Expr.Not not ? not.operand() : formula;
    boolean readsAsWords =
        core instanceof Expr.Knows
            || core instanceof Expr.KnowsValue
            || core instanceof Expr.Common
            || core instanceof Expr.Compare;
    return readsAsWords ? claim(formula, true) : "`" + text(formula) + "`";
  }

  static String at(Place place) {
    return WorldText.isSmall(place.shown()) ? "at " + WorldText.brief(place.shown()) : "there";
  }

  /** That the agents consider {@code there} possible at {@code here}. */
  static String considers(List<Symbol> agents, Place here, Place there) {
    String subject = at(here) + " " + doing(agents, "consider", true);
    if (there.world().values().equals(here.world().values())) {
      return subject + " this very world possible";
    }
    if (there.shown().values().equals(here.shown().values())) {
      return subject
          + " the same values possible, but with "
          + WorldText.differences(there.world(), here.world());
    }
    return WorldText.isSmall(there.shown())
        ? subject + " " + WorldText.brief(there.shown()) + " possible"
        : subject
            + " possible the world that has instead "
            + WorldText.differences(there.shown(), here.shown());
  }

  static String view(Place place, List<Symbol> agents) {
    Valuation seen =
        place.seenBy(agents).keeping(variable -> variable.role() != Variable.Role.BRANCH);
    List<String> facts = new ArrayList<>();
    for (int i = 0; i < seen.variables().size(); i++) {
      Variable variable = seen.variables().get(i);
      Value value = seen.values().get(i);
      facts.add(
          variable.role() == Variable.Role.TOLD
              ? "a told value " + value
              : variable.name() + " = " + value);
    }
    // Of many cells, the few that are true say most.
    if (facts.size() > MOST_FACTS) {
      facts.sort(Comparator.comparing(fact -> fact.endsWith(" false")));
    }
    return doing(agents, "see", true)
        + " "
        + (facts.isEmpty() ? "nothing" : WorldText.some(facts, MOST_FACTS));
  }

  /** The choices that a run made on its way to {@code after}. */
  static String choices(Straightener.GuardedSteps run, Place after) {
    List<String> choices = new ArrayList<>();
    for (int i = 0; i < run.steps().size() && choices.size() <= MOST_FACTS; i++) {
      Program step = run.steps().get(i);
      Variable variable = Programs.introduced(step).orElse(null);
      if (variable != null
          && (step instanceof Program.New || variable.role() == Variable.Role.BRANCH)
          && after.holds(run.guards().get(i))) {
        Value value = after.world().valueOf(variable);
        choices.add(
            variable.role() != Variable.Role.BRANCH
                ? variable.name() + " = " + value
                : value instanceof Truth truth
                    ? "the " + (truth.holds() ? "`if`" : "`else`") + " branch"
                    : "branch " + value);
      }
    }
    return choices.isEmpty()
        ? ""
        : " with " + String.join(", ", choices) + (choices.size() > MOST_FACTS ? ", ..." : "");
  }
}
