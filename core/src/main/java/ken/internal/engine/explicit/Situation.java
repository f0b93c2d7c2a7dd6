package ken.internal.engine.explicit;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import ken.internal.base.budget.Budget;
import ken.internal.logic.Expr;
import ken.internal.logic.Model;
import ken.internal.logic.Program;
import ken.internal.logic.Variable;
import ken.internal.logic.values.Domain;
import ken.internal.logic.values.Rational;

/**
 * A finite model with its <em>live</em> worlds, those that may be the actual one, cut down to what
 * a {@link Lens} can see. The same moves lead from equal situations to equal ones.
 */
public final class Situation {
  /** What all the situations of one search share. */
  record Context(Lens lens, TableRunner runner, boolean memoryless, Map<Rational, Integer> codes) {}

  private final Context context;
  private final Table table;
  private final boolean[] live;
  private final Quotient quotient;

  Situation(Context context, Table table, boolean[] live, Quotient quotient) {
    this.context = context;
    this.table = table;
    this.live = live;
    this.quotient = quotient;
  }

  /** Past so many worlds, here or later, it is {@link Undecided}. */
  public static Situation of(Model model, Expr live, Lens lens, int mostWorlds, Budget budget) {
    boolean memoryless = model.origin().memoryless();
    TableRunner runner = new TableRunner(memoryless, mostWorlds, budget);
    Table table = runner.runOpen(model.history(), Generator.worlds(model.origin(), runner));
    return Reduction.of(
        new Context(lens, runner, memoryless, new HashMap<>()),
        table,
        new Satisfaction(table, runner).truths(live));
  }

  /** Empty if the move has no real run from some live world. */
  public Optional<Situation> after(Program move) {
    Table outcomes = context.runner().run(move, table);
    boolean[] real = new Satisfaction(outcomes, context.runner()).truths(context.lens().real());
    boolean[] stillLive = new boolean[outcomes.size];
    boolean[] ran = new boolean[table.size];
    for (int row = 0; row < outcomes.size; row++) {
      stillLive[row] = real[row] && live[outcomes.source[row]];
      ran[outcomes.source[row]] |= stillLive[row];
    }
    return Arrays.equals(ran, live)
        ? Optional.of(Reduction.of(context, outcomes, stillLive))
        : Optional.empty();
  }

  /**
   * For each formula, 1 if it holds at every live world, else the share of all worlds where it
   * holds.
   */
  public double[] support(List<Expr> formulas) {
    // A table keeps the views that it works out, and many situations wait their turn.
    Satisfaction satisfaction = new Satisfaction(table.afresh(), context.runner());
    double[] support = new double[formulas.size()];
    for (int i = 0; i < support.length; i++) {
      boolean[] holds = satisfaction.truths(formulas.get(i));
      int count = 0;
      boolean failsLive = false;
      for (int row = 0; row < holds.length; row++) {
        count += holds[row] ? 1 : 0;
        failsLive |= live[row] && !holds[row];
      }
      support[i] = failsLive ? (double) count / holds.length : 1;
    }
    return support;
  }

  /** From the least to the greatest value that a whole-numbered variable has. */
  public Domain.Range range(Variable variable) {
    Column column = table.column(variable);
    Rational low = column.number(0);
    Rational high = low;
    for (int row = 1; row < table.size; row++) {
      low = low.min(column.number(row));
      high = high.max(column.number(row));
    }
    return new Domain.Range(low, high);
  }

  /** Grows whenever an assignment, here or in a related situation, leaves its variable's domain. */
  public long strayAssignments() {
    return context.runner().strayAssignments();
  }

  public Quotient quotient() {
    return quotient;
  }
}
