package ken.internal.engine.bdd;

import java.math.BigInteger;
import java.util.Arrays;
import java.util.BitSet;
import java.util.function.Consumer;
import ken.internal.base.budget.Budget;

/**
 * Counts the assignments that satisfy a diagram, and lists the first few in an order that need not
 * be the diagram's. Neither visits the assignments that it does not list.
 *
 * <p>The diagram is unfolded to a graph without complement edges, in which vertex v has the arcs 2v
 * and 2v + 1. Fixing a bit cuts arcs, and then all that are no longer on a path from the root to
 * true. So the arcs that are left tell what each open bit can be, and one assignment costs one
 * pass.
 */
final class Listing {
  private static final int NONE = -1;

  private final Budget budget;

  /** For each bit in the order of listing, its rank in the order of the diagram. */
  private final int[] positions;

  private final int[] rank;
  private final int[] target;
  private final int entry;
  private final int[] firstAtRank;
  private final int[] nextAtRank;
  private final int[] firstInto;
  private final int[] nextInto;
  private final boolean[] live;
  private final int[] liveInto;

  /** The live arcs that give a rank a value, at twice the rank plus the value. */
  private final int[] liveWith;

  /** A Fenwick tree whose prefix sums are the live arcs that pass over each rank. */
  private final int[] passing;

  private final int[] cuts;
  private int cutCount;

  /** {@code levels} holds all that the diagram depends on, most significant first. */
  Listing(NodeTable table, Bdd diagram, int[] levels, Budget budget) {
    this.budget = budget;
    int[] sortedLevels = Shape.distinct(levels.clone());
    positions = new int[levels.length];
    for (int i = 0; i < levels.length; i++) {
      positions[i] = Arrays.binarySearch(sortedLevels, levels[i]);
    }
    int[] nodes = new Shape(table, diagram.edge).indices();
    // Vertex 0 is true. Each node has a vertex for each sign, after its children's.
    entry = 2 * nodes.length + 2;
    rank = new int[entry + 1];
    target = new int[2 * entry + 2];
    firstAtRank = none(levels.length);
    nextAtRank = new int[rank.length];
    firstInto = none(rank.length);
    nextInto = new int[target.length];
    live = new boolean[target.length];
    liveInto = new int[rank.length];
    liveWith = new int[2 * levels.length];
    passing = new int[levels.length + 2];
    cuts = new int[target.length];
    rank[0] = levels.length;
    rank[entry] = -1;
    link(2 * entry, diagram.edge, nodes, table, sortedLevels);
    for (int vertex = entry - 1; vertex > 1; vertex--) {
      if (liveInto[vertex] > 0) {
        budget.checkpoint();
        int edge = 2 * nodes[vertex / 2 - 1] + (vertex & 1);
        nextAtRank[vertex] = firstAtRank[rank[vertex]];
        firstAtRank[rank[vertex]] = vertex;
        link(2 * vertex, table.low(edge), nodes, table, sortedLevels);
        link(2 * vertex + 1, table.high(edge), nodes, table, sortedLevels);
      }
    }
  }

  private static int[] none(int size) {
    int[] links = new int[size];
    Arrays.fill(links, NONE);
    return links;
  }

  private void link(int arc, int edge, int[] nodes, NodeTable table, int[] sortedLevels) {
    if (edge == NodeTable.FALSE) {
      return;
    }
    int vertex = 0;
    if (edge != NodeTable.TRUE) {
      vertex = 2 * Arrays.binarySearch(nodes, edge >> 1) + 2 + (edge & 1);
      rank[vertex] = Arrays.binarySearch(sortedLevels, table.level(edge));
    }
    target[arc] = vertex;
    nextInto[arc] = firstInto[vertex];
    firstInto[vertex] = arc;
    setLive(arc, true);
  }

  private void setLive(int arc, boolean isLive) {
    int change = isLive ? 1 : -1;
    int from = rank[arc >> 1];
    live[arc] = isLive;
    liveInto[target[arc]] += change;
    if (from >= 0) {
      liveWith[2 * from + (arc & 1)] += change;
    }
    if (rank[target[arc]] > from + 1) {
      addPassing(from + 1, change);
      addPassing(rank[target[arc]], -change);
    }
  }

  private void addPassing(int fromRank, int change) {
    for (int i = fromRank + 1; i < passing.length; i += i & -i) {
      passing[i] += change;
    }
  }

  private boolean canBe(int atRank, int value) {
    int arcs = liveWith[2 * atRank + value];
    for (int i = atRank + 1; i > 0; i -= i & -i) {
      arcs += passing[i];
    }
    return arcs > 0;
  }

  /** It must be called before {@link #first}. */
  BigInteger count() {
    BigInteger[] counts = new BigInteger[rank.length];
    counts[0] = BigInteger.ONE;
    for (int vertex = 1; vertex <= entry; vertex++) {
      budget.checkpoint();
      BigInteger count = BigInteger.ZERO;
      for (int arc = 2 * vertex; arc <= 2 * vertex + 1; arc++) {
        if (live[arc]) {
          count = count.add(counts[target[arc]].shiftLeft(rank[target[arc]] - rank[vertex] - 1));
        }
      }
      counts[vertex] = count;
    }
    return counts[entry];
  }

  /** Passes the first {@code limit} assignments to {@code sink}, as bits in the given order. */
  void first(int limit, Consumer<BitSet> sink) {
    BitSet bits = new BitSet();
    BitSet canRise = new BitSet();
    int[] cutsBefore = new int[positions.length];
    int rising = NONE;
    for (int listed = 0; listed < limit && live[2 * entry]; listed++) {
      budget.checkpoint();
      for (int i = Math.max(0, rising); i < positions.length; i++) {
        boolean one = i == rising || !canBe(positions[i], 0);
        bits.set(i, one);
        canRise.set(i, !one && canBe(positions[i], 1));
        cutsBefore[i] = cutCount;
        fix(positions[i], one ? 1 : 0);
      }
      sink.accept((BitSet) bits.clone());
      rising = canRise.length() - 1;
      if (rising == NONE) {
        return;
      }
      while (cutCount > cutsBefore[rising]) {
        setLive(cuts[--cutCount], true);
      }
    }
  }

  private void fix(int atRank, int value) {
    int done = cutCount;
    for (int vertex = firstAtRank[atRank]; vertex != NONE; vertex = nextAtRank[vertex]) {
      cut(2 * vertex + 1 - value);
    }
    for (; done < cutCount; done++) {
      budget.checkpoint();
      int arc = cuts[done];
      if (liveInto[target[arc]] == 0) {
        cut(2 * target[arc]);
        cut(2 * target[arc] + 1);
      }
      if (!live[arc ^ 1] && liveInto[arc >> 1] > 0) {
        for (int into = firstInto[arc >> 1]; into != NONE; into = nextInto[into]) {
          cut(into);
        }
      }
    }
  }

  private void cut(int arc) {
    if (live[arc]) {
      setLive(arc, false);
      cuts[cutCount++] = arc;
    }
  }
}
