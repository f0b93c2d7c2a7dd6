package ken.internal.engine.explicit;

import java.util.List;
import ken.internal.base.budget.Budget;
import ken.internal.engine.Undecided;
import ken.internal.logic.Exprs;
import ken.internal.logic.Operation;
import ken.internal.logic.Relation;
import ken.internal.logic.values.Rational;

/** Arithmetic and comparison, a column at a time: on {@code int}s while they fit, else exactly. */
final class ColumnMath {
  private ColumnMath() {}

  static Column apply(Operation op, Column left, Column right, Budget budget) {
    if (op != Operation.DIVIDE && left instanceof Column.Ints a && right instanceof Column.Ints b) {
      int[] result = new int[a.values.length];
      if (fillIfFits(op, a.values, b.values, result)) {
        return new Column.Ints(result);
      }
    }
    Rational[] result = new Rational[left.size()];
    for (int row = 0; row < result.length; row++) {
      budget.checkpoint();
      result[row] = Exprs.calculate(op, List.of(left.number(row), right.number(row)));
      Undecided.requireManageable(result[row]);
    }
    return Column.of(result);
  }

  private static boolean fillIfFits(Operation op, int[] left, int[] right, int[] result) {
    for (int row = 0; row < result.length; row++) {
      long value = calculate(op, left[row], right[row]);
      if ((int) value != value) {
        return false;
      }
      result[row] = (int) value;
    }
    return true;
  }

  private static long calculate(Operation op, long a, long b) {
    return switch (op) {
      case ADD -> a + b;
      case NEGATE -> -a;
      case MULTIPLY -> a * b;
      case DIV -> b == 0 ? 0 : (a - Math.floorMod(a, Math.abs(b))) / b;
      case MOD -> b == 0 ? a : Math.floorMod(a, Math.abs(b));
      case MIN -> Math.min(a, b);
      case MAX -> Math.max(a, b);
      case ABS -> Math.abs(a);
      case DIVIDE -> throw new IllegalArgumentException("a quotient need not be whole");
    };
  }

  static boolean[] compare(Relation relation, Column left, Column right, Budget budget) {
    boolean[] holds = {relation.holdsFor(-1), relation.holdsFor(0), relation.holdsFor(1)};
    boolean[] result = new boolean[left.size()];
    if (left instanceof Column.Ints a && right instanceof Column.Ints b) {
      for (int row = 0; row < result.length; row++) {
        result[row] = holds[Long.signum((long) a.values[row] - b.values[row]) + 1];
      }
      return result;
    }
    for (int row = 0; row < result.length; row++) {
      budget.checkpoint();
      result[row] = holds[Integer.signum(left.number(row).compareTo(right.number(row))) + 1];
    }
    return result;
  }
}
