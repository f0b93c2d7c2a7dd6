package ken.internal.engine.bdd;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import ken.internal.base.budget.Budget;

/**
 * Counts the assignments that satisfy a diagram, and lists the first few in an order that need not
 * be the diagram's. Neither visits the assignments that it does not list.
 */
final class Listing {
  private static final byte OPEN = 2;

  private final NodeTable table;
  private final int root;
  private final int[] sortedLevels;
  private final int[] positions;
  private final Budget budget;

  /** What the search must keep to, and its latest find, both by a level's rank. */
  private final byte[] fixed;

  private final byte[] found;
  private final BitSet forced = new BitSet();
  private final Set<Integer> deadEnds = new HashSet<>();
  private final List<Integer> onesFound = new ArrayList<>();

  /** {@code levels} holds all that the diagram depends on, most significant first. */
  Listing(NodeTable table, Bdd diagram, int[] levels, Budget budget) {
    this.table = table;
    this.root = diagram.edge;
    this.sortedLevels = levels.clone();
    Arrays.sort(sortedLevels);
    this.positions = new int[levels.length];
    Arrays.setAll(positions, i -> Arrays.binarySearch(sortedLevels, levels[i]));
    this.budget = budget;
    this.fixed = new byte[levels.length];
    this.found = new byte[levels.length];
    Arrays.fill(fixed, OPEN);
  }

  private int rank(int edge) {
    return edge <= NodeTable.FALSE
        ? sortedLevels.length
        : Arrays.binarySearch(sortedLevels, table.level(edge));
  }

  BigInteger count() {
    return count(root, new HashMap<>()).shiftLeft(rank(root));
  }

  private BigInteger count(int edge, Map<Integer, BigInteger> known) {
    if (edge <= NodeTable.FALSE) {
      return edge == NodeTable.TRUE ? BigInteger.ONE : BigInteger.ZERO;
    }
    BigInteger count = known.get(edge);
    if (count == null) {
      budget.checkpoint();
      int below = rank(edge) + 1;
      int low = table.low(edge);
      int high = table.high(edge);
      count =
          count(low, known)
              .shiftLeft(rank(low) - below)
              .add(count(high, known).shiftLeft(rank(high) - below));
      known.put(edge, count);
    }
    return count;
  }

  /** Passes the first {@code limit} assignments to {@code sink}, as bits in the given order. */
  void first(int limit, Consumer<BitSet> sink) {
    int decided = 0;
    boolean more = limit > 0 && search();
    for (int listed = 1; more; listed++) {
      budget.checkpoint();
      forced.clear();
      BitSet bits = new BitSet();
      for (int i = 0; i < positions.length; i++) {
        if (i >= decided) {
          fixLeast(positions[i]);
        }
        bits.set(i, fixed[positions[i]] == 1);
      }
      sink.accept(bits);
      decided = listed < limit ? advance() : 0;
      more = decided > 0;
    }
  }

  private void fixLeast(int rank) {
    fixed[rank] = 0;
    if (found[rank] == 1 && (forced.get(rank) || !search())) {
      fixed[rank] = 1;
      if (!forced.get(rank)) {
        findForced();
      }
    }
  }

  /** Notes in one pass all the bits that must be 1, which would otherwise take a search each. */
  private void findForced() {
    int[] mayBeZeroFrom = new int[sortedLevels.length + 1];
    mayBeZeroFrom[0]++;
    mayBeZeroFrom[rank(root)]--;
    markZeros(root, mayBeZeroFrom, new HashMap<>());
    for (int rank = 0, paths = 0; rank < sortedLevels.length; rank++) {
      paths += mayBeZeroFrom[rank];
      forced.set(rank, paths == 0);
    }
  }

  /**
   * Whether the edge reaches true. Each step that does marks the ranks that it skips or sets to 0.
   */
  private boolean markZeros(int edge, int[] mayBeZeroFrom, Map<Integer, Boolean> reaches) {
    Boolean known =
        edge <= NodeTable.FALSE ? Boolean.valueOf(edge == NodeTable.TRUE) : reaches.get(edge);
    if (known == null) {
      budget.checkpoint();
      known = false;
      int rank = rank(edge);
      for (int bit = 0; bit <= 1; bit++) {
        int child = bit == 0 ? table.low(edge) : table.high(edge);
        if (fixed[rank] != 1 - bit && markZeros(child, mayBeZeroFrom, reaches)) {
          known = true;
          mayBeZeroFrom[rank + bit]++;
          mayBeZeroFrom[rank(child)]--;
        }
      }
      reaches.put(edge, known);
    }
    return known;
  }

  /** Raises the last bit that can be raised, and says how many bits that leaves decided. */
  private int advance() {
    for (int i = positions.length - 1; i >= 0; i--) {
      if (fixed[positions[i]] == 0) {
        fixed[positions[i]] = 1;
        if (search()) {
          return i + 1;
        }
      }
      fixed[positions[i]] = OPEN;
    }
    return 0;
  }

  /**
   * Looks for an assignment that keeps to the fixed bits. Only a success changes {@link #found}.
   */
  private boolean search() {
    deadEnds.clear();
    List<Integer> ones = new ArrayList<>();
    if (!reachesTrue(root, ones)) {
      return false;
    }
    onesFound.forEach(rank -> found[rank] = 0);
    ones.forEach(rank -> found[rank] = 1);
    onesFound.clear();
    onesFound.addAll(ones);
    return true;
  }

  private boolean reachesTrue(int edge, List<Integer> ones) {
    if (edge <= NodeTable.FALSE || deadEnds.contains(edge)) {
      return edge == NodeTable.TRUE;
    }
    budget.checkpoint();
    int rank = rank(edge);
    if (fixed[rank] != 1 && reachesTrue(table.low(edge), ones)) {
      return true;
    }
    if (fixed[rank] != 0 && reachesTrue(table.high(edge), ones)) {
      ones.add(rank);
      return true;
    }
    deadEnds.add(edge);
    return false;
  }
}
