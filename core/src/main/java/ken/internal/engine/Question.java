package ken.internal.engine;

import java.util.List;
import ken.internal.logic.Expr;
import ken.internal.logic.Model;
import ken.internal.logic.Variable;

/**
 * Which worlds of a model satisfy a formula, each reduced to the current values of {@code shown}.
 * Worlds that agree on those count once. They are ordered by those values, from the left.
 *
 * @param shown any variables in scope: declared ones, or ones that the model's history introduces
 */
public record Question(Model model, Expr formula, List<Variable> shown) {
  /** Asks about the declared variables, as users' queries do. */
  public Question(Model model, Expr formula) {
    this(model, formula, model.variables());
  }
}
