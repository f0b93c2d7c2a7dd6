package ken.internal.engine.bdd;

import java.util.Arrays;
import java.util.List;

/**
 * Looks for two worlds that look alike to an agent, by walking two paths at once. That takes a step
 * for each pair of nodes, where hiding bits can make a node for each <i>set</i> of them. So it
 * shows cheaply that a value is known everywhere, as a protocol's correctness often says.
 */
final class Twins {
  private static final long SCATTER = 0x9E3779B97F4A7C15L;
  private static final int PAIRS_PER_CHECKPOINT = 1 << 12;

  private final NodeTable table;
  private final int mostPairs;

  /** The pairs that lead to no twins. That stays so only while no search has found any. */
  private long[] tried = new long[1 << 8];

  private int pairs;

  private Twins(NodeTable table, int mostPairs) {
    this.table = table;
    this.mostPairs = mostPairs;
  }

  /** Whether no two worlds that differ only in hidden bits differ in a value. False if in doubt. */
  static boolean agreeOn(List<Bdd> values, Bdd context, Bdd hidden, Diagrams dd, int mostPairs) {
    NodeTable table = dd.table();
    Bdd support =
        dd.cube(
            Shape.distinct(
                values.stream()
                    .flatMapToInt(value -> Arrays.stream(dd.shape(value).levels()))
                    .toArray()));
    // One search serves all the values, if even the bits that they depend on are known.
    if (!new Twins(table, mostPairs)
        .mayExist(context.edge, context.edge, hidden.edge, support.edge, false)) {
      return true;
    }
    if (values.stream().allMatch(value -> dd.shape(value).nodes() <= 1)) {
      return false;
    }
    Twins twins = new Twins(table, mostPairs);
    for (Bdd value : values) {
      int yes = table.and(context.edge, value.edge);
      int no = table.and(context.edge, value.edge ^ 1);
      if (twins.mayExist(yes, no, hidden.edge, NodeTable.TRUE, true)) {
        return false;
      }
    }
    return true;
  }

  /**
   * Whether a and b have worlds that differ only in hidden bits, and in a watched one unless {@code
   * apart}.
   */
  private boolean mayExist(int a, int b, int hidden, int watched, boolean apart) {
    if (a == NodeTable.FALSE || b == NodeTable.FALSE) {
      return false;
    }
    int top = Math.min(table.level(a), table.level(b));
    int next = watched;
    int cube = hidden;
    boolean differ = apart;
    // A hidden bit that neither path tests can differ freely.
    for (; !differ && table.level(next) < top; next = table.high(next)) {
      cube = table.skipTo(cube, table.level(next));
      differ = table.level(cube) == table.level(next);
    }
    if (differ ? a == b : next == NodeTable.TRUE) {
      return differ;
    }
    if (pairs == mostPairs || !isNew(a, b, differ)) {
      return pairs == mostPairs;
    }
    cube = table.skipTo(cube, top);
    boolean isWatched = table.level(next) == top;
    int rest = isWatched ? table.high(next) : next;
    int aLow = table.lowAt(a, top);
    int aHigh = table.highAt(a, top);
    int bLow = table.lowAt(b, top);
    int bHigh = table.highAt(b, top);
    return (table.level(cube) == top
            && (mayExist(aLow, bHigh, cube, rest, differ || isWatched)
                || mayExist(aHigh, bLow, cube, rest, differ || isWatched)))
        || mayExist(aLow, bLow, cube, rest, differ)
        || mayExist(aHigh, bHigh, cube, rest, differ);
  }

  private boolean isNew(int a, int b, boolean apart) {
    long key = (long) Math.max(a, b) << Integer.SIZE | (long) Math.min(a, b) << 1 | (apart ? 1 : 0);
    if (!add(tried, key + 1)) {
      return false;
    }
    if (++pairs % PAIRS_PER_CHECKPOINT == 0) {
      table.checkpoint();
    }
    if (2 * pairs > tried.length) {
      long[] larger = new long[2 * tried.length];
      for (long known : tried) {
        if (known != 0) {
          add(larger, known);
        }
      }
      tried = larger;
    }
    return true;
  }

  private static boolean add(long[] set, long key) {
    int slot = (int) ((key * SCATTER) >>> (Long.numberOfLeadingZeros(set.length) + 1));
    while (set[slot] != 0) {
      if (set[slot] == key) {
        return false;
      }
      slot = (slot + 1) & (set.length - 1);
    }
    set[slot] = key;
    return true;
  }
}
