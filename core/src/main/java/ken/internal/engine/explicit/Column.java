package ken.internal.engine.explicit;

import java.util.Arrays;
import java.util.HashMap;
import java.util.IntSummaryStatistics;
import java.util.List;
import java.util.Map;
import ken.internal.logic.values.Interval;
import ken.internal.logic.values.Rational;
import ken.internal.logic.values.Sort;
import ken.internal.logic.values.Symbol;
import ken.internal.logic.values.Truth;
import ken.internal.logic.values.Value;

/** One value for each world. A column is never written to once it is made. */
abstract sealed class Column {
  abstract int size();

  /** The values at these rows. */
  abstract Column pick(int[] rows);

  /** A small integer for each row, equal exactly where the values are. */
  abstract int[] codes();

  abstract Rational number(int row);

  /** A column that holds the values once each. Symbols are held as their codes. */
  static Column of(List<? extends Value> values, Sort sort) {
    if (sort == Sort.BOOL) {
      boolean[] truths = new boolean[values.size()];
      for (int i = 0; i < truths.length; i++) {
        truths[i] = values.get(i) == Truth.TRUE;
      }
      return new Truths(truths);
    }
    Rational[] numbers = new Rational[values.size()];
    for (int i = 0; i < numbers.length; i++) {
      numbers[i] =
          values.get(i) instanceof Symbol symbol
              ? Rational.of(symbol.code())
              : (Rational) values.get(i);
    }
    return of(numbers);
  }

  /** The most compact column for the numbers. */
  static Column of(Rational[] numbers) {
    int[] small = new int[numbers.length];
    for (int i = 0; i < small.length; i++) {
      small[i] = (int) numbers[i].smallValue();
      if (!numbers[i].isSmall() || small[i] != numbers[i].smallValue()) {
        return new Exact(numbers);
      }
    }
    return new Ints(small);
  }

  static Column filled(Value value, int size) {
    Column one = of(List.of(value), value.sort());
    if (one instanceof Ints ints) {
      int[] values = new int[size];
      Arrays.fill(values, ints.values[0]);
      return new Ints(values);
    }
    return one.pick(new int[size]);
  }

  /** The columns, of one sort, end to end. */
  static Column concat(List<Column> columns) {
    int size = 0;
    boolean exact = false;
    for (Column column : columns) {
      size += column.size();
      exact |= column instanceof Exact;
    }
    if (exact) {
      Rational[] numbers = new Rational[size];
      int at = 0;
      for (Column column : columns) {
        for (int row = 0; row < column.size(); row++) {
          numbers[at++] = column.number(row);
        }
      }
      return new Exact(numbers);
    }
    boolean truths = columns.get(0) instanceof Truths;
    Object joined = truths ? new boolean[size] : new int[size];
    int at = 0;
    for (Column column : columns) {
      System.arraycopy(
          truths ? ((Truths) column).values : ((Ints) column).values, 0, joined, at, column.size());
      at += column.size();
    }
    return truths ? new Truths((boolean[]) joined) : new Ints((int[]) joined);
  }

  static final class Truths extends Column {
    final boolean[] values;

    Truths(boolean[] values) {
      this.values = values;
    }

    @Override
    int size() {
      return values.length;
    }

    @Override
    Column pick(int[] rows) {
      boolean[] picked = new boolean[rows.length];
      for (int i = 0; i < rows.length; i++) {
        picked[i] = values[rows[i]];
      }
      return new Truths(picked);
    }

    @Override
    int[] codes() {
      int[] codes = new int[values.length];
      for (int i = 0; i < codes.length; i++) {
        codes[i] = values[i] ? 1 : 0;
      }
      return codes;
    }

    @Override
    Rational number(int row) {
      return values[row] ? Rational.ONE : Rational.ZERO;
    }
  }

  static final class Ints extends Column {
    final int[] values;

    Ints(int[] values) {
      this.values = values;
    }

    Interval bounds() {
      IntSummaryStatistics all = Arrays.stream(values).summaryStatistics();
      return new Interval(Rational.of(all.getMin()), Rational.of(all.getMax()));
    }

    @Override
    int size() {
      return values.length;
    }

    @Override
    Column pick(int[] rows) {
      return new Ints(Rows.pick(values, rows));
    }

    @Override
    int[] codes() {
      return values;
    }

    @Override
    Rational number(int row) {
      return Rational.of(values[row]);
    }
  }

  /** Numbers of which some do not fit an {@code int}. */
  static final class Exact extends Column {
    private final Rational[] values;

    Exact(Rational[] values) {
      this.values = values;
    }

    @Override
    int size() {
      return values.length;
    }

    @Override
    Column pick(int[] rows) {
      Rational[] picked = new Rational[rows.length];
      for (int i = 0; i < rows.length; i++) {
        picked[i] = values[rows[i]];
      }
      return new Exact(picked);
    }

    @Override
    int[] codes() {
      Map<Rational, Integer> seen = new HashMap<>();
      int[] codes = new int[values.length];
      for (int i = 0; i < codes.length; i++) {
        Integer earlier = seen.putIfAbsent(values[i], i);
        codes[i] = earlier == null ? i : earlier;
      }
      return codes;
    }

    @Override
    Rational number(int row) {
      return values[row];
    }
  }
}
