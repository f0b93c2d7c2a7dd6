package ken.internal.engine.derived;

import java.util.List;
import ken.internal.base.budget.Budget;
import ken.internal.engine.Question;
import ken.internal.logic.Expr;
import ken.internal.logic.Exprs;
import ken.internal.logic.Model;
import ken.internal.logic.Origin;
import ken.internal.logic.Program;
import ken.internal.logic.Variable;
import ken.internal.logic.rewrite.Rewriter;

/**
 * A model whose history is in the small logic, but for {@code forget}, with what it takes to
 * rewrite more.
 */
public final class RewrittenModel {
  private final Model model;
  private final Rewriter rewriter;

  private RewrittenModel(Model model, Rewriter rewriter) {
    this.model = model;
    this.rewriter = rewriter;
  }

  public static RewrittenModel start(Origin origin) {
    return new RewrittenModel(
        new Model("", origin, List.of()), new Rewriter(origin, false, Budget.unlimited()));
  }

  public Model model() {
    return model;
  }

  /** After steps as they were written, whose loops have been unrolled. */
  public RewrittenModel after(List<Program> steps, Budget budget) {
    Rewriter next = rewriter.fork(budget);
    return new RewrittenModel(model.after(next.steps(steps)), next);
  }

  /** With the hidden variables that the formula, or any part of it, will need. */
  public RewrittenModel preparedFor(Expr formula, Budget budget) {
    Rewriter next = rewriter.fork(budget);
    List<Program> steps = next.prepare(formula);
    return new RewrittenModel(steps.isEmpty() ? model : model.after(steps), next);
  }

  /** About the real worlds alone, or about all. */
  public Question question(Expr formula, List<Variable> shown, boolean onlyReal, Budget budget) {
    RewrittenModel prepared = preparedFor(formula, budget);
    return new Question(
        prepared.model,
        Exprs.and(onlyReal ? rewriter.real() : Exprs.TRUE, prepared.rewriter.formula(formula)),
        shown);
  }

  /** The steps that this has run since an earlier one. */
  public List<Program> since(RewrittenModel earlier) {
    return model.history().subList(earlier.model.history().size(), model.history().size());
  }

  /** A rewriter at this point, to move on as the caller likes. */
  public Rewriter rewriter(Budget budget) {
    return rewriter.fork(budget);
  }
}
