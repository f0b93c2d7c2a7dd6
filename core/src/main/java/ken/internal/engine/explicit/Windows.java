package ken.internal.engine.explicit;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import ken.internal.base.budget.Budget;
import ken.internal.logic.Expr;
import ken.internal.logic.Exprs;
import ken.internal.logic.FreeVariables;
import ken.internal.logic.Operation;
import ken.internal.logic.Relation;
import ken.internal.logic.Variable;
import ken.internal.logic.rewrite.Isolated;
import ken.internal.logic.values.Domain;
import ken.internal.logic.values.Sort;

/**
 * For each row of a table, the stretch of a range that comparisons such as {@code x < y} and {@code
 * x + y <= 100} leave to the next variable. Values outside it need not be made and tested.
 */
final class Windows {
  /** The tests that the windows do not settle. */
  final List<Expr> otherTests;

  private final Variable variable;
  private final int[] lows;
  private final int[] highs;

  private Windows(Variable variable, int[] lows, int[] highs, List<Expr> otherTests) {
    this.variable = variable;
    this.lows = lows;
    this.highs = highs;
    this.otherTests = otherTests;
  }

  /** Empty if no test bounds the variable, or the bounds are too large for a column of ints. */
  static Optional<Windows> of(
      Variable variable,
      Domain.Range range,
      List<Expr> tests,
      Satisfaction table,
      FreeVariables free) {
    List<Expr> lows = new ArrayList<>(List.of(Exprs.constant(range.low())));
    List<Expr> highs = new ArrayList<>(List.of(Exprs.constant(range.high())));
    List<Expr> otherTests = new ArrayList<>();
    for (Expr test : tests) {
      Optional<Expr.Compare> solved = Isolated.comparison(variable, test, free);
      if (solved.isEmpty()
          || solved.get().op() == Relation.NE
          || solved.get().right().sort() != Sort.INT) {
        otherTests.add(test);
        continue;
      }
      Relation relation = solved.get().op();
      int margin = relation.holdsFor(0) ? 0 : 1;
      if (!relation.holdsFor(-1)) {
        lows.add(plus(solved.get().right(), margin));
      }
      if (!relation.holdsFor(1)) {
        highs.add(plus(solved.get().right(), -margin));
      }
    }
    return otherTests.size() < tests.size()
            && table.values(extreme(Operation.MAX, lows)) instanceof Column.Ints low
            && table.values(extreme(Operation.MIN, highs)) instanceof Column.Ints high
        ? Optional.of(new Windows(variable, low.values, high.values, otherTests))
        : Optional.empty();
  }

  private static Expr plus(Expr term, int number) {
    return number == 0
        ? term
        : Exprs.arithmetic(Operation.ADD, List.of(term, Exprs.number(number)));
  }

  private static Expr extreme(Operation op, List<Expr> terms) {
    return terms.size() == 1 ? terms.get(0) : Exprs.arithmetic(op, terms);
  }

  long width(int row) {
    return Math.max(0, (long) highs[row] - lows[row] + 1);
  }

  /** Each of the rows from {@code from} up to {@code to} with each value in its window. */
  Table spread(Table table, int from, int to, Budget budget) {
    int size = 0;
    for (int row = from; row < to; row++) {
      size += (int) width(row);
    }
    int[] rows = new int[size];
    int[] values = new int[size];
    for (int row = from, at = 0; row < to; row++) {
      for (int i = 0, width = (int) width(row); i < width; i++, at++) {
        rows[at] = row;
        values[at] = lows[row] + i;
      }
    }
    return table.pick(rows, budget).with(variable, new Column.Ints(values));
  }
}
