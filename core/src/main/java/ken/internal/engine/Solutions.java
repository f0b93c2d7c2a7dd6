package ken.internal.engine;

import java.math.BigInteger;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import ken.internal.base.budget.Budget;
import ken.internal.logic.Expr;
import ken.internal.logic.Valuation;
import ken.internal.logic.Variable;
import ken.internal.logic.rewrite.Substitution;

/**
 * The answer to a {@link Question}.
 *
 * @param count exact; empty if there are infinitely many
 * @param worlds the first ones in order, or samples if there are infinitely many
 * @param condition describes infinitely many worlds over the shown variables; otherwise empty
 */
public record Solutions(
    Optional<BigInteger> count, List<Valuation> worlds, Optional<Expr> condition) {
  public static Solutions finite(BigInteger count, List<Valuation> worlds) {
    return new Solutions(Optional.of(count), worlds, Optional.empty());
  }

  public static Solutions infinite(Expr condition, List<Valuation> samples) {
    return new Solutions(Optional.empty(), samples, Optional.of(condition));
  }

  public boolean isEmpty() {
    return count.isPresent() && count.get().signum() == 0;
  }

  /** Whether {@link #worlds} lists them all. */
  public boolean isComplete() {
    return count.isPresent() && count.get().equals(BigInteger.valueOf(worlds.size()));
  }

  public Solutions limitedTo(int limit) {
    return new Solutions(count, worlds.subList(0, Math.min(limit, worlds.size())), condition);
  }

  /** The same worlds, as values of other variables. */
  public Solutions renamed(List<Variable> from, List<Variable> to, Budget budget) {
    if (from.equals(to)) {
      return this;
    }
    Map<Variable, Variable> renaming = new HashMap<>();
    for (int i = 0; i < from.size(); i++) {
      renaming.put(from.get(i), to.get(i));
    }
    return new Solutions(
        count,
        worlds.stream().map(world -> new Valuation(to, world.values())).toList(),
        condition.map(new Substitution(renaming, budget)::apply));
  }
}
