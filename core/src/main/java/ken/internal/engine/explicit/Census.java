package ken.internal.engine.explicit;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import ken.internal.base.budget.Budget;
import ken.internal.engine.Undecided;
import ken.internal.logic.FreeVariables;
import ken.internal.logic.Origin;
import ken.internal.logic.QuantifierRun;
import ken.internal.logic.Variable;

/**
 * An estimate of what listing an origin's worlds takes. It comes from building the table on a small
 * sample of rows, so it sees how much {@code init} prunes, and how early.
 *
 * @param worlds the rows of the finished table
 * @param peak the most rows on the way there
 * @param candidates the rows that are made and tested, in all
 */
public record Census(double worlds, double peak, double candidates) {
  /** For an origin whose worlds no table can hold. */
  public static final Census COUNTLESS =
      new Census(Double.POSITIVE_INFINITY, Double.POSITIVE_INFINITY, Double.POSITIVE_INFINITY);

  /** The most rows that a table may have. */
  public static final double MOST_ROWS = 1 << 25;

  /** Sampling takes time quadratic in the variables, and so would the table. */
  private static final int MOST_VARIABLES = 600;

  public static Census of(Origin origin, Budget budget) {
    if (origin.variables().size() > MOST_VARIABLES || unconstrained(origin) > MOST_ROWS) {
      return COUNTLESS;
    }
    try {
      Sample sample = new Sample(budget);
      return sample.census(
          Generator.sampled(origin, new TableRunner(origin.memoryless(), budget), sample));
    } catch (Undecided tooMany) {
      return COUNTLESS;
    }
  }

  /** The combinations of the variables that nothing mentions. */
  private static double unconstrained(Origin origin) {
    FreeVariables free = new FreeVariables();
    Set<Variable> mentioned = new HashSet<>(free.of(origin.init()));
    origin.definitions().values().forEach(definition -> mentioned.addAll(free.of(definition)));
    double product = 1;
    for (Variable variable : origin.variables()) {
      if (!mentioned.contains(variable) && !origin.definitions().containsKey(variable)) {
        product *= QuantifierRun.combinations(List.of(variable), Integer.MAX_VALUE);
      }
    }
    return product;
  }
}
