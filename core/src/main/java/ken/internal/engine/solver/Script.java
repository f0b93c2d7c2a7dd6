package ken.internal.engine.solver;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import ken.internal.base.budget.Budget;
import ken.internal.logic.Expr;
import ken.internal.logic.Variable;
import ken.internal.logic.values.Domain;
import ken.internal.logic.values.Sort;
import ken.internal.logic.values.Symbol;
import ken.internal.logic.values.Value;

/** A self-contained SMT-LIB 2.6 script that is unsatisfiable exactly when a formula is valid. */
public final class Script {
  private Script() {}

  /** The script of φ ∧ ¬τ, for a model with these variables. */
  public static String refuting(
      List<Variable> variables, Expr context, Expr translation, Budget budget) {
    StringBuilder script =
        new StringBuilder(
            "; unsat exactly when the formula is valid\n(set-info :smt-lib-version 2.6)\n(set-logic ALL)\n");
    SmtLibWriter writer = new SmtLibWriter(script, true);
    Set<Value> symbols = new LinkedHashSet<>();
    for (Variable variable : variables) {
      writer.variable(variable);
      if (variable.sort() == Sort.SYMBOL) {
        symbols.addAll(((Domain.Listed) variable.domain()).values());
      }
    }
    for (Value value : symbols) {
      script.append(
          "; "
              + ((Symbol) value).code()
              + " stands for "
              + new SmtNames().fresh(value.toString()).substring(1)
              + "\n");
    }
    for (Expr assertion : List.of(context, new Expr.Not(translation))) {
      String text = writer.write(assertion, budget);
      script.append("(assert " + text + ")\n");
    }
    return script.append("(check-sat)").toString();
  }
}
