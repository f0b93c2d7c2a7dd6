package ken.internal.engine.plan;

import java.util.List;
import java.util.Optional;
import ken.internal.base.budget.Budget;
import ken.internal.engine.Question;
import ken.internal.engine.derived.Evaluator;
import ken.internal.logic.DerivedStep;
import ken.internal.logic.Expr;
import ken.internal.logic.Exprs;
import ken.internal.logic.Model;
import ken.internal.logic.Observers;
import ken.internal.logic.Program;
import ken.internal.logic.Valuation;
import ken.internal.logic.Variable;
import ken.internal.logic.rewrite.Occurrences;
import ken.internal.logic.values.Domains;

/** Asks an engine what holds after some moves, from the worlds that a plan starts at. */
public final class Aftermath {
  private final Model model;
  private final Expr start;
  private final Evaluator engine;
  private final Occurrences loops = Occurrences.of(DerivedStep.While.class);
  private final Model marked;
  private final Expr live;

  public Aftermath(Model model, Expr start, Evaluator engine) {
    this.model = model;
    this.start = start;
    this.engine = engine;
    Variable mark = new Variable("live", Domains.BOOL, Observers.NONE, Variable.Role.FRESH);
    this.marked =
        start instanceof Expr.Constant
            ? model
            : model.after(List.of(new Program.Define(mark, start)));
    this.live = start instanceof Expr.Constant ? start : mark;
  }

  /** Whether the formula holds after every run. */
  public boolean always(List<Program> moves, Expr formula, Budget budget) {
    return example(moves, Exprs.not(formula), List.of(), budget).isEmpty();
  }

  /** The values of some variables after some run that makes the formula true. */
  public Optional<Valuation> example(
      List<Program> moves, Expr formula, List<Variable> shown, Budget budget) {
    // An engine keeps the work that it did on a history. But a loop in one must end at all worlds.
    if (shown.isEmpty() && (loops.in(moves) || loops.in(start))) {
      Expr reached = new Expr.After(false, new Program.Sequence(moves), formula);
      return engine.first(new Question(model, Exprs.and(start, reached), shown), budget);
    }
    return engine.first(new Question(after(moves), Exprs.and(live, formula), shown), budget);
  }

  Model after(List<Program> moves) {
    return marked.after(moves);
  }
}
