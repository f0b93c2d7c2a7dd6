package ken.internal.engine.plan;

import java.util.ArrayList;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Set;
import java.util.function.BiConsumer;
import ken.internal.logic.DerivedExpr;
import ken.internal.logic.Expr;
import ken.internal.logic.Exprs;
import ken.internal.logic.Junctor;
import ken.internal.logic.Model;
import ken.internal.logic.Program;
import ken.internal.logic.rewrite.Rebuild;

/**
 * What a plan is asked for, as it was written.
 *
 * @param start holds at the worlds that the plan must work from; there is one
 * @param goals all must hold at the end
 * @param ranges is given moves and a formula that may go out of range after them, to report the
 *     error
 */
public record PlanningProblem(
    Model model,
    Expr start,
    List<Program> moves,
    List<Expr> goals,
    BiConsumer<List<Program>, Expr> ranges) {
  /** The formula as conjuncts, with knowledge and belief taken into them. */
  public static List<Expr> conjuncts(Expr formula) {
    List<Expr> conjuncts = new ArrayList<>();
    Expr bare = Exprs.bare(formula);
    if (bare instanceof Expr.Connective connective && connective.op() == Junctor.AND) {
      Set<Expr> met = Collections.newSetFromMap(new IdentityHashMap<>());
      for (Expr operand : connective.operands()) {
        if (met.add(operand)) {
          conjuncts.addAll(conjuncts(operand));
        }
      }
    } else if (bare instanceof Expr.KnowsValue known) {
      known
          .operands()
          .forEach(operand -> conjuncts.add(new Expr.KnowsValue(known.agents(), List.of(operand))));
    } else if (bare instanceof Expr.Knows
        || bare instanceof Expr.Common
        || bare instanceof DerivedExpr.Believes) {
      conjuncts(bare.operands().get(0))
          .forEach(part -> conjuncts.add(Rebuild.with(bare, List.of(part))));
    }
    return conjuncts.size() > 1 ? conjuncts : List.of(formula);
  }

  List<Program> programs(List<Integer> path) {
    return path.stream().map(moves::get).toList();
  }

  /** A formula that has all the moves and goals in it. */
  Expr everything() {
    return new Expr.After(true, new Program.Sequence(moves), Exprs.and(goals));
  }
}
