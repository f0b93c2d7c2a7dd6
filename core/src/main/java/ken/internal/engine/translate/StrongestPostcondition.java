package ken.internal.engine.translate;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import ken.internal.base.budget.Budget;
import ken.internal.logic.Expr;
import ken.internal.logic.Exprs;
import ken.internal.logic.Program;
import ken.internal.logic.Programs;
import ken.internal.logic.Variable;
import ken.internal.logic.rewrite.Straightener;
import ken.internal.logic.rewrite.Substitution;

/**
 * What a program does to a memoryless model, as a relation between old and new values.
 *
 * <p>sp(φ, P) = ∃forgotten·(φ ∧ transition), and the classical wp(P, ψ) = ∀fresh·(transition → ψ),
 * where ψ names each variable that P sets by its {@code latest} stand-in.
 */
record StrongestPostcondition(
    List<Variable> fresh,
    Expr transition,
    List<Variable> forgotten,
    Map<Variable, Variable> latest) {
  static StrongestPostcondition of(Program program, Budget budget) {
    List<Variable> fresh = new ArrayList<>();
    List<Expr> facts = new ArrayList<>();
    List<Variable> forgotten = new ArrayList<>();
    Map<Variable, Variable> latest = new HashMap<>();
    for (Program step : Straightener.steps(program, true, budget)) {
      List<Expr> read =
          Programs.expressions(step).stream().map(new Substitution(latest, budget)::apply).toList();
      if (step instanceof Program.Announce) {
        facts.add(read.get(0));
        continue;
      }
      Variable x =
          step instanceof Program.Assign assign
              ? assign.variable()
              : Programs.introduced(step).orElseThrow();
      if (step instanceof Program.Assign) {
        forgotten.add(latest.getOrDefault(x, x));
      }
      Variable k = x.copy();
      latest.put(x, k);
      fresh.add(k);
      facts.add(Exprs.within(k, k.domain()));
      if (!read.isEmpty()) {
        facts.add(Exprs.equal(k, read.get(0)));
      }
    }
    return new StrongestPostcondition(fresh, Exprs.and(facts), forgotten, latest);
  }
}
