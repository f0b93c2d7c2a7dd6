package ken.internal.engine;

import java.util.Arrays;
import java.util.IdentityHashMap;
import java.util.List;
import ken.internal.base.budget.Budget;

/** Sorts worlds into the classes that no formula can tell apart. */
public final class Bisimulation {
  private Bisimulation() {}

  /**
   * Numbers the classes from 0. The numbers depend on the order of the labels and on the structure,
   * and not on the order of the worlds, so bisimilar worlds of two models with the same classes get
   * the same.
   *
   * @param labels for each world, a number that is equal just where the facts are
   * @param relations for each agent, each world's class of doubts as any number
   */
  public static int[] classes(int[] labels, List<int[]> relations, Budget budget) {
    int[] classes = ranks(labels, labels);
    for (int at = 0, stable = 0;
        stable < relations.size() && count(classes) < classes.length;
        at = (at + 1) % relations.size()) {
      budget.checkpoint();
      int[] finer = ranks(classes, doubts(classes, relations.get(at)));
      stable = count(finer) == count(classes) ? stable + 1 : 1;
      classes = finer;
    }
    return classes;
  }

  /** For each world, the rank of the set of classes that it is related to. */
  public static int[] doubts(int[] classes, int[] relation) {
    int[] cell = ranks(relation, relation);
    long[] pairs = distinctPairs(cell, classes);
    int[][] members = new int[count(cell)][];
    for (int from = 0, to = 0; from < pairs.length; from = to) {
      while (to < pairs.length && pairs[to] >> 32 == pairs[from] >> 32) {
        to++;
      }
      int[] own = new int[to - from];
      for (int i = from; i < to; i++) {
        own[i - from] = (int) pairs[i];
      }
      members[(int) (pairs[from] >> 32)] = own;
    }
    int[][] sorted = members.clone();
    Arrays.sort(sorted, Arrays::compare);
    IdentityHashMap<int[], Integer> rank = new IdentityHashMap<>();
    for (int i = 0, next = -1; i < sorted.length; i++) {
      next += i > 0 && Arrays.equals(sorted[i], sorted[i - 1]) ? 0 : 1;
      rank.put(sorted[i], next);
    }
    int[] rankOfCell = Arrays.stream(members).mapToInt(rank::get).toArray();
    return Arrays.stream(cell).map(each -> rankOfCell[each]).toArray();
  }

  /** For each position, how many different pairs are less than its own. */
  public static int[] ranks(int[] major, int[] minor) {
    long[] pairs = distinctPairs(major, minor);
    int[] ranks = new int[major.length];
    for (int i = 0; i < ranks.length; i++) {
      ranks[i] = Arrays.binarySearch(pairs, pair(major[i], minor[i]));
    }
    return ranks;
  }

  /** How many different numbers there are, where they run from 0 with no gap. */
  public static int count(int[] ranks) {
    int most = -1;
    for (int rank : ranks) {
      most = Math.max(most, rank);
    }
    return most + 1;
  }

  private static long[] distinctPairs(int[] major, int[] minor) {
    long[] pairs = new long[major.length];
    for (int i = 0; i < pairs.length; i++) {
      pairs[i] = pair(major[i], minor[i]);
    }
    Arrays.sort(pairs);
    int size = 0;
    for (long pair : pairs) {
      if (size == 0 || pairs[size - 1] != pair) {
        pairs[size++] = pair;
      }
    }
    return Arrays.copyOf(pairs, size);
  }

  private static long pair(int major, int minor) {
    return ((long) major << 32) + minor;
  }
}
