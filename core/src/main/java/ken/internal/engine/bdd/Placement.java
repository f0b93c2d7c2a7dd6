package ken.internal.engine.bdd;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import ken.internal.logic.Observers;
import org.jspecify.annotations.Nullable;

/**
 * Chooses the levels of the bits that programs and definitions add.
 *
 * <p>A value's bits go below what they depend on, or beside the same bits of wide numbers. A
 * <i>summary</i> of many bits, such as a sum or a residue, goes above them instead. That splits the
 * diagram into a case for each value; were it below, hiding the bits that it sums up would make a
 * node for each <i>set</i> of values.
 */
final class Placement {
  /** Where summaries go. */
  enum Summaries {
    /** Above, unless each takes up where the last one ended, as running totals do. */
    JUDGED,
    ABOVE,
    BELOW
  }

  /** The last level that the latest value of several bits depends on, and where that value went. */
  record Latest(int end, boolean above) {}

  private static final int FEWEST_NOTED = 5;
  private static final int FEWEST_SUMMARISED = 9;

  private final Diagrams dd;
  private final Summaries summaries;
  private final Set<Summaries> used = EnumSet.noneOf(Summaries.class);

  Placement(Diagrams dd, Summaries summaries) {
    this.dd = dd;
    this.summaries = summaries;
  }

  /** Whether some summary has gone above, or below. */
  boolean hasUsed(Summaries side) {
    return used.contains(side);
  }

  /** Bits for a new variable, each below the same bit of its neighbours. */
  List<Integer> beside(State state, List<Word> neighbours, int width, Observers observers) {
    int[] anchors = new int[width];
    int anchor = -1;
    for (int bit = 0; bit < width; bit++) {
      for (Word neighbour : neighbours) {
        int[] support = dd.shape(neighbour.bit(bit)).levels();
        anchor = support.length == 0 ? anchor : Math.max(anchor, last(support));
      }
      anchors[bit] = anchor;
    }
    return state.addBits(anchors, observers);
  }

  /**
   * Adds bits that equal a value's. The variable's {@code previous} bits do not count, so that a
   * running total follows the things that it adds up.
   */
  List<Integer> copy(State state, List<Bdd> bits, Set<Integer> previous, Observers observers) {
    List<Bdd> copied = bits;
    int[] anchors = new int[bits.size()];
    int[] support = new int[0];
    int firstAnchor = -1;
    for (int i = 0; i < anchors.length; i++) {
      int[] own = without(dd.shape(bits.get(i)).levels(), previous);
      anchors[i] = own.length == 0 ? -1 : last(own);
      firstAnchor = firstAnchor < 0 ? anchors[i] : firstAnchor;
      support = union(support, own);
    }
    boolean above = false;
    int end = support.length == 0 ? 0 : last(support);
    if (support.length >= FEWEST_SUMMARISED && !leavesMuch(support, firstAnchor)) {
      int[] aligned = aligned(state, support, anchors.length);
      if (anchors.length >= BitLevels.WIDE && aligned[0] >= 0 && leavesMuch(support, aligned[0])) {
        anchors = aligned;
      } else {
        above = goesAbove(state.latest(), support);
        List<Bdd> settled = settledAbove(above ? lastThird(support) : end, state, bits);
        if (!settled.isEmpty()) {
          copied = settled;
          above = false;
          end = 0;
          for (Bdd bit : settled) {
            end = bit.isConstant() ? end : Math.max(end, dd.shape(bit).bottom());
          }
        }
        used.add(above ? Summaries.ABOVE : Summaries.BELOW);
        Arrays.fill(anchors, above ? state.anchorAbove(support[0]) : end);
      }
    }
    if (support.length >= FEWEST_NOTED) {
      state.setLatest(new Latest(end, above));
    }
    List<Integer> levels = state.addBits(anchors, observers);
    List<Bdd> equal = new ArrayList<>();
    for (int i = 0; i < copied.size(); i++) {
      equal.add(dd.iff(dd.variable(levels.get(i)), copied.get(i)));
    }
    state.constrain(dd.all(equal));
    return levels;
  }

  /** What has been shown before may settle a value above a level. If not, there are no bits. */
  private List<Bdd> settledAbove(int level, State state, List<Bdd> bits) {
    List<Bdd> settled = new ArrayList<>();
    for (Bdd bit : bits) {
      Optional<Bdd> restated = Settling.above(level, dd, state.context(), bit);
      if (restated.isEmpty()) {
        return List.of();
      }
      settled.add(restated.get());
    }
    return settled;
  }

  private boolean goesAbove(@Nullable Latest latest, int[] support) {
    if (summaries != Summaries.JUDGED) {
      return summaries == Summaries.ABOVE;
    }
    if (latest == null || latest.end < support[0] || latest.end > last(support)) {
      return true;
    }
    return latest.above && !leavesMuch(support, latest.end);
  }

  /** For each bit, the last of the levels that are no more significant in a wide number. */
  private static int[] aligned(State state, int[] support, int width) {
    int[] anchors = new int[width];
    Arrays.fill(anchors, -1);
    for (int level : support) {
      int significance = state.significance(level);
      if (significance >= 0 && significance < width) {
        Arrays.fill(anchors, significance, width, level);
      }
    }
    return anchors;
  }

  /** Whether a good part of the support lies below the level. */
  private static boolean leavesMuch(int[] support, int level) {
    return level < lastThird(support);
  }

  private static int lastThird(int[] support) {
    return support[support.length * 2 / 3];
  }

  private static int last(int[] levels) {
    return levels[levels.length - 1];
  }

  /** The levels that are not among the others, or all of them if that leaves none. */
  private static int[] without(int[] levels, Set<Integer> others) {
    int[] kept = new int[levels.length];
    int count = 0;
    for (int level : levels) {
      if (!others.contains(level)) {
        kept[count++] = level;
      }
    }
    return count == 0 ? levels : Arrays.copyOf(kept, count);
  }

  private static int[] union(int[] left, int[] right) {
    int[] both = Arrays.copyOf(left, left.length + right.length);
    System.arraycopy(right, 0, both, left.length, right.length);
    return Shape.distinct(both);
  }
}
