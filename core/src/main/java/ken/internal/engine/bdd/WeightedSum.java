package ken.internal.engine.bdd;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.LongPredicate;

/**
 * A constant plus weights on Booleans that follow one another down the order. Its bits are built
 * from the bottom up, with one node for each partial sum, where adders would pair every partial sum
 * of one half with every one of the other.
 */
final class WeightedSum {
  private static final int FEWEST_TERMS = 8;
  private static final int MOST_OVERLAPPING = 4;
  private static final int WIDEST_TERM = 24;
  private static final long MOST_CELLS = 1 << 24;

  private final Diagrams dd;
  private final List<Bdd> terms;
  private final long[] weights;

  /** The least and the greatest sum of the constant and the terms before each position. */
  private final long[] least;

  private final long[] most;

  private WeightedSum(Diagrams dd, long constant, List<Bdd> terms, Map<Integer, Long> weightOf) {
    this.dd = dd;
    this.terms = terms;
    weights = new long[terms.size()];
    least = new long[weights.length + 1];
    most = new long[weights.length + 1];
    least[0] = constant;
    most[0] = constant;
    for (int i = 0; i < weights.length; i++) {
      weights[i] = Objects.requireNonNull(weightOf.get(terms.get(i).edge));
      least[i + 1] = least[i] + Math.min(0, weights[i]);
      most[i + 1] = most[i] + Math.max(0, weights[i]);
    }
  }

  /** The sum, if the summands' bits are of that kind. Each must be a small diagram. */
  static Optional<WeightedSum> of(Diagrams dd, List<Sum.Summand> summands) {
    long constant = 0;
    List<Bdd> terms = new ArrayList<>();
    Map<Integer, Long> weightOf = new HashMap<>();
    for (Sum.Summand summand : summands) {
      Word word = summand.word();
      if (word.width() > WIDEST_TERM) {
        return Optional.empty();
      }
      for (int position = 0; position < word.width(); position++) {
        boolean negative = (position == word.width() - 1) == summand.positive();
        long weight = (negative ? -1L : 1L) << position;
        Bdd bit = word.bit(position);
        if (bit.isConstant()) {
          constant += bit.isFalse() ? 0 : weight;
        } else {
          if (!weightOf.containsKey(bit.edge)) {
            terms.add(bit);
          }
          weightOf.merge(bit.edge, weight, Long::sum);
        }
      }
    }
    List<Bdd> sorted = dd.topFirst(terms);
    return sorted.size() >= FEWEST_TERMS && followOneAnother(dd, sorted)
        ? Optional.of(new WeightedSum(dd, constant, sorted, weightOf))
        : Optional.empty();
  }

  private static boolean followOneAnother(Diagrams dd, List<Bdd> terms) {
    for (int i = 0; i + MOST_OVERLAPPING < terms.size(); i++) {
      if (dd.shape(terms.get(i)).bottom()
          > dd.table().level(terms.get(i + MOST_OVERLAPPING).edge)) {
        return false;
      }
    }
    return true;
  }

  /** Whether the partial sums are few enough, where those that differ by a period count once. */
  boolean isPractical(long period) {
    long cells = 0;
    for (int i = 0; i < least.length && cells <= MOST_CELLS; i++) {
      cells += partialSums(i, period);
    }
    return cells <= MOST_CELLS;
  }

  private long partialSums(int position, long period) {
    return Math.min(period, most[position] - least[position] + 1);
  }

  /** Where the sum passes a test whose outcome repeats with the period. It must be practical. */
  Bdd passes(LongPredicate test, long period) {
    NodeTable table = dd.table();
    int end = terms.size();
    int[] below = new int[(int) partialSums(end, period)];
    for (int cell = 0; cell < below.length; cell++) {
      below[cell] = test.test(least[end] + cell) ? NodeTable.TRUE : NodeTable.FALSE;
    }
    for (int i = end - 1; i >= 0; i--) {
      table.checkpoint();
      int[] here = new int[(int) partialSums(i, period)];
      for (int cell = 0; cell < here.length; cell++) {
        long without = least[i] + cell - least[i + 1];
        here[cell] =
            table.ite(
                terms.get(i).edge,
                below[(int) ((without + weights[i]) % period)],
                below[(int) (without % period)]);
      }
      below = here;
    }
    return dd.handle(below[0]);
  }
}
