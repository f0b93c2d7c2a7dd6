package ken.internal.query.worlds;

import ken.internal.language.print.LogicToSyntax;
import ken.internal.language.print.Words;
import ken.internal.logic.BranchName;
import ken.internal.logic.Expr;
import ken.internal.logic.Exprs;
import ken.internal.logic.Gloss;
import ken.internal.logic.Relation;
import ken.internal.logic.values.Sort;
import ken.internal.logic.values.Truth;
import ken.internal.logic.values.Value;

/** Says what happened, in the user's terms. */
public final class EventText {
  private final LogicToSyntax syntax;

  public EventText(LogicToSyntax syntax) {
    this.syntax = syntax;
  }

  /** As a clause, such as "the test `x = 0` held". */
  public String happened(Event event) {
    if (event.gloss() instanceof Gloss.Told told) {
      return "what was told was that " + told(told, event.value());
    }
    if (event.gloss() instanceof Gloss.Held held) {
      return event.entry().overwritten() == null
          ? held.variable().name() + " = " + event.value()
          : held.variable().name() + " was once " + event.value();
    }
    if (event.gloss() instanceof Gloss.Broken broken) {
      return "the assumption `"
          + syntax.brief(broken.assumption().formula())
          + "` "
          + (event.value() == Truth.TRUE ? "failed" : "held");
    }
    return happened(event.branch().orElseThrow());
  }

  public String happened(BranchName name) {
    if (name instanceof BranchName.Test test) {
      return test.turns() < 0
          ? "the test `" + syntax.brief(test.test()) + "` " + (test.holds() ? "held" : "failed")
          : test.holds()
              ? "the loop began turn " + (test.turns() + 1)
              : "the loop ended after " + Words.count(test.turns(), "turn");
    }
    if (name instanceof BranchName.Secret secret) {
      return "`"
          + syntax.brief(secret.steps())
          + "` "
          + (secret.done() ? "happened" : "did not happen");
    }
    return name instanceof BranchName.Steps steps
        ? "the branch `" + syntax.brief(steps.steps()) + "` ran"
        : ((BranchName.Values) name).text() + " was chosen";
  }

  /** As what someone did, such as "was told that x = 2". */
  public String seen(Event event, boolean plural) {
    if (event.gloss() instanceof Gloss.Told told) {
      return (plural ? "were" : "was") + " told that " + told(told, event.value());
    }
    return event.gloss() instanceof Gloss.Held held
        ? "saw " + held.variable().name() + " = " + event.value()
        : "saw that " + happened(event);
  }

  private String told(Gloss.Told told, Value value) {
    Expr what = told.what();
    if (what.sort() != Sort.BOOL) {
      return syntax.brief(new Expr.Compare(Relation.EQ, what, Exprs.constant(value)));
    }
    return what instanceof Expr.Compare
        ? syntax.brief(value == Truth.TRUE ? what : Exprs.negated(what))
        : "`" + syntax.brief(what) + "` was " + value;
  }
}
