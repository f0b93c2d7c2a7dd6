package ken.internal.engine.explicit;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.TreeSet;
import ken.internal.base.budget.Budget;
import ken.internal.engine.Checkpoints;
import ken.internal.engine.Engine;
import ken.internal.engine.Question;
import ken.internal.engine.RecentOrigins;
import ken.internal.engine.Solutions;
import ken.internal.logic.Origin;
import ken.internal.logic.Valuation;
import ken.internal.logic.Variable;
import ken.internal.logic.values.Domain;
import ken.internal.logic.values.Sort;
import ken.internal.logic.values.Truth;
import ken.internal.logic.values.Value;

/** Answers by evaluating a formula at every world of a table. */
public final class ExplicitEngine implements Engine {
  private final RecentOrigins<Checkpoints<Table>> tables = new RecentOrigins<>();

  @Override
  public String name() {
    return "explicit";
  }

  @Override
  public Optional<Valuation> first(Question question, Budget budget) {
    Shown shown = satisfying(question, budget);
    return shown.firstWorlds(Rows.upTo(shown.size), 1, budget).stream().findFirst();
  }

  @Override
  public Solutions solve(Question question, int limit, Budget budget) {
    Shown shown = satisfying(question, budget);
    // Without history, rows already differ in the declared variables.
    boolean distinct =
        question.model().history().isEmpty()
            && question.shown().equals(question.model().variables());
    int[] rows =
        distinct
            ? Rows.upTo(shown.size)
            : Partition.by(shown.columns, shown.size, budget).representatives();
    return Solutions.finite(
        BigInteger.valueOf(rows.length), shown.firstWorlds(rows, limit, budget));
  }

  private Shown satisfying(Question question, Budget budget) {
    Origin origin = question.model().origin();
    TableRunner runs = new TableRunner(origin.memoryless(), budget);
    budget.report("listing worlds");
    Table table =
        tables
            .get(origin, () -> new Checkpoints<>(Generator.worlds(origin, runs)))
            .after(question.model().history(), (worlds, steps) -> runs.runOpen(steps, worlds));
    budget.report("testing " + table.size + " worlds");
    return new Shown(
        question.shown(),
        table,
        Rows.where(new Satisfaction(table, runs).truths(question.formula())));
  }

  @Override
  public void close() {
    tables.clear();
  }

  /** Some worlds, reduced to the variables that a question shows. */
  private static final class Shown {
    final int size;
    final List<Column> columns = new ArrayList<>();
    private final List<Variable> variables;

    Shown(List<Variable> variables, Table table, int[] rows) {
      this.size = rows.length;
      this.variables = variables;
      for (Variable variable : variables) {
        columns.add(
            rows.length == table.size ? table.column(variable) : table.column(variable).pick(rows));
      }
    }

    List<Valuation> firstWorlds(int[] rows, int limit, Budget budget) {
      TreeSet<Integer> least = new TreeSet<>(this::compare);
      int cutoff = -1;
      for (int i = 0; i < rows.length && limit > 0; i++) {
        budget.checkpoint();
        if (cutoff < 0 || compare(rows[i], cutoff) < 0) {
          least.add(rows[i]);
          if (least.size() > limit) {
            least.pollLast();
          }
          cutoff = least.size() == limit ? least.last() : -1;
        }
      }
      List<Valuation> worlds = new ArrayList<>();
      for (int row : least) {
        budget.checkpoint();
        List<Value> values = new ArrayList<>(variables.size());
        for (int i = 0; i < variables.size(); i++) {
          values.add(value(i, row));
        }
        worlds.add(new Valuation(variables, values));
      }
      return worlds;
    }

    private int compare(int left, int right) {
      for (int i = 0; i < columns.size(); i++) {
        int order =
            columns.get(i) instanceof Column.Ints ints && variables.get(i).sort() != Sort.SYMBOL
                ? Integer.compare(ints.values[left], ints.values[right])
                : variables.get(i).domain().compare(value(i, left), value(i, right));
        if (order != 0) {
          return order;
        }
      }
      return 0;
    }

    private Value value(int position, int row) {
      Column column = columns.get(position);
      Variable variable = variables.get(position);
      if (column instanceof Column.Truths truths) {
        return Truth.of(truths.values[row]);
      }
      return variable.sort() == Sort.SYMBOL
          ? ((Domain.Listed) variable.domain()).symbolWithCode(column.codes()[row])
          : column.number(row);
    }
  }
}
