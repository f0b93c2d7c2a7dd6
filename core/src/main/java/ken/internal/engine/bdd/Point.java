package ken.internal.engine.bdd;

import java.math.BigInteger;
import java.util.HashMap;
import java.util.Map;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/** Values for some of the bits, and what they make of words. */
final class Point {
  private final NodeTable table;
  private final IntFunction<@Nullable Boolean> valueAt;

  /** {@code valueAt} gives null for a level that is open. */
  Point(NodeTable table, IntFunction<@Nullable Boolean> valueAt) {
    this.table = table;
    this.valueAt = valueAt;
  }

  /** The bits that a diagram fixes before it first branches. */
  static Map<Integer, Boolean> fixedBy(NodeTable table, Bdd f) {
    Map<Integer, Boolean> fixed = new HashMap<>();
    int edge = f.edge;
    while (edge > NodeTable.FALSE
        && (table.low(edge) == NodeTable.FALSE || table.high(edge) == NodeTable.FALSE)) {
      boolean high = table.low(edge) == NodeTable.FALSE;
      fixed.put(table.level(edge), high);
      edge = high ? table.high(edge) : table.low(edge);
    }
    return fixed;
  }

  /** The word's value, or null if an open bit is in the way. */
  @Nullable BigInteger valueOf(Word word) {
    BigInteger value = BigInteger.ZERO;
    if (word.bits() instanceof Sum sum) {
      for (Sum.Summand summand : sum.summands()) {
        BigInteger part = valueOf(summand.word());
        if (part == null) {
          return null;
        }
        value = summand.positive() ? value.add(part) : value.subtract(part);
      }
      return value;
    }
    for (int bit = 0; bit < word.width(); bit++) {
      int edge = word.bit(bit).edge;
      while (edge > NodeTable.FALSE) {
        Boolean high = valueAt.apply(table.level(edge));
        if (high == null) {
          return null;
        }
        edge = high ? table.high(edge) : table.low(edge);
      }
      if (edge == NodeTable.TRUE) {
        value =
            bit < word.width() - 1
                ? value.setBit(bit)
                : value.subtract(BigInteger.ONE.shiftLeft(bit));
      }
    }
    return value;
  }
}
