package ken.internal.engine.smt;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import ken.internal.base.budget.Budget;
import ken.internal.engine.Undecided;
import ken.internal.engine.solver.Solver;
import ken.internal.logic.Expr;
import ken.internal.logic.Exprs;
import ken.internal.logic.values.Symbol;

/**
 * C α, by rounds of "everyone knows". Each round removes the worlds that are one doubt from a
 * removed one. Along an infinite chain the rounds never end, so {@link Shortcuts} removes endless
 * stretches at once.
 *
 * <p>A world goes only when a chain of doubts is proved to lead from it to ¬α, and the rounds stop
 * only when one more removes nothing. So the result is a fixed point, and the greatest.
 */
final class CommonKnowledge {
  private static final int MOST_ROUNDS = 200;
  private static final int ROUNDS_BEFORE_SHORTCUT = 4;
  private static final int FINITE_ROUNDS_BEFORE_SHORTCUT = 16;

  private CommonKnowledge() {}

  /** {@code everyone} translates E for the agents. */
  static Expr of(
      Compilation compilation,
      List<Symbol> agents,
      Expr context,
      Expr alpha,
      UnaryOperator<Expr> everyone) {
    Eliminator eliminator = compilation.eliminator;
    Solver solver = compilation.solver;
    Budget budget = compilation.budget();
    Expr current = eliminator.eliminate(alpha, budget);
    boolean startsFinite = compilation.startsFinite;
    boolean surelyEnds = startsFinite && !solver.traits(Exprs.and(context, current)).unbounded();
    int wait = startsFinite ? FINITE_ROUNDS_BEFORE_SHORTCUT : ROUNDS_BEFORE_SHORTCUT;
    int nextShortcut = wait;
    List<Expr> rounds = new ArrayList<>(List.of(current));
    for (int round = 1; surelyEnds || round <= MOST_ROUNDS; round++) {
      budget.report("common knowledge, round " + round);
      Expr next = eliminator.eliminate(everyone.apply(current), budget);
      if (!solver.allows(
          eliminator.open(Exprs.and(List.of(context, current, Exprs.not(next))), budget), budget)) {
        return current;
      }
      current = next;
      rounds.add(current);
      if (round == nextShortcut) {
        Optional<Expr> shortened = Shortcuts.beyond(rounds, compilation, agents, context, everyone);
        if (shortened.isPresent()) {
          current = shortened.get();
          rounds = new ArrayList<>(List.of(current));
        }
        // Longer waits show longer periods.
        wait += wait / (shortened.isPresent() ? 4 : 2);
        nextShortcut += wait;
      }
    }
    throw new Undecided(
        "common knowledge had not settled after "
            + MOST_ROUNDS
            + " rounds of \"everyone knows\", and Ken found no linear pattern in them; give the variables ranges");
  }
}
