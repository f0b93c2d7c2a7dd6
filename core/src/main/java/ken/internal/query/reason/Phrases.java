package ken.internal.query.reason;

import java.util.List;
import ken.internal.language.print.LogicToSyntax;
import ken.internal.language.print.WorldText;
import ken.internal.logic.DerivedExpr;
import ken.internal.logic.Expr;
import ken.internal.logic.Exprs;
import ken.internal.logic.Program;
import ken.internal.logic.values.Symbol;

/** Says in words what is so at a world. */
final class Phrases {

  private final LogicToSyntax syntax;

  Phrases(LogicToSyntax syntax) {
    this.syntax = syntax;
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
    return syntax.brief(expr);
  }

  String code(Program program) {
    return "`" + syntax.brief(program) + "`";
  }

  /** That the formula has this truth value. */
  String claim(Expr formula, boolean holds) {
    if (formula instanceof Expr.Not not) {
      return claim(not.operand(), !holds);
    }
    if (!holds
        && formula instanceof Expr.Knows knows
        && knows.body() instanceof Expr.Not possible) {
      return doing(knows.agents(), "consider", true)
          + " it possible that "
          + clause(possible.operand());
    }
    if (formula instanceof Expr.Knows knows) {
      return doing(knows.agents(), "know", holds) + " that " + clause(knows.body());
    }
    if (formula instanceof DerivedExpr.Believes believes) {
      return doing(List.of(believes.agent()), "believe", holds)
          + " that "
          + clause(believes.body());
    }
    if (formula instanceof Expr.KnowsValue known) {
      return doing(known.agents(), "know", holds)
          + (known.isWhether() ? " whether " : " ")
          + syntax.briefTuple(known.operands());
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
            || core instanceof DerivedExpr.Believes
            || core instanceof Expr.Common
            || core instanceof Expr.Compare;
    return readsAsWords ? claim(formula, true) : "`" + text(formula) + "`";
  }
}
