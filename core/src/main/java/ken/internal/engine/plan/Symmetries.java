package ken.internal.engine.plan;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import ken.internal.base.budget.Budget;
import ken.internal.engine.explicit.Lens;
import ken.internal.engine.explicit.Quotient;

/**
 * Renamings of variables and agents that turn moves into moves and leave the goal as it is. States
 * that differ by one are equally far from the goal, whatever the start. They are found as
 * <em>families</em>, such as the children with their foreheads, whose members can be put in any
 * order.
 */
final class Symmetries {
  /**
   * {@code swaps.get(i)} exchanges the first member with member i, whose points are {@code
   * blocks.get(i)}.
   */
  private record Family(List<int[]> swaps, List<int[]> blocks) {
    int size() {
      return swaps.size();
    }

    int[] swap(int i, int j) {
      return i == 0 || j == 0
          ? swaps.get(i + j)
          : composed(composed(swaps.get(i), swaps.get(j)), swaps.get(i));
    }
  }

  private final List<Family> families = new ArrayList<>();
  private final int points;
  private final int moves;
  private final int[] identity;
  private final int[] orbits;
  private final BitSet repeats = new BitSet();
  private final Budget budget;

  /** None, until {@link #detect} is called. */
  Symmetries(Lens lens, int moves, Budget budget) {
    this.points = lens.facts().size() + lens.groups().size();
    this.moves = moves;
    this.budget = budget;
    this.identity = IntStream.range(0, points + moves).toArray();
    this.orbits = identity.clone();
  }

  void detect(ProblemOutline outline) {
    repeats.or(outline.repeats);
    long[] colours = outline.graph.colours(outline.root);
    for (int first = 0; first < points; first++) {
      List<int[]> swaps = new ArrayList<>(List.of(identity));
      for (int other = first + 1; other < points && orbits[first] == first; other++) {
        if (colours[other] == colours[first] && orbits[other] != first) {
          Optional<int[]> swap = outline.graph.swap(outline.root, colours, first, other);
          if (swap.isPresent()) {
            swaps.add(swap.get());
            unite(orbits, swap.get());
          }
        }
      }
      if (swaps.size() > 1) {
        Family family = new Family(swaps, new ArrayList<>());
        for (int member = 0; member < swaps.size(); member++) {
          family
              .blocks()
              .add(
                  swaps.size() == 2 ? new int[] {swaps.get(member)[first]} : block(family, member));
        }
        families.add(family);
      }
    }
  }

  /** The points that move whenever the member does. */
  private int[] block(Family family, int member) {
    BitSet block = new BitSet();
    block.set(0, points);
    for (int step = 1; step < Math.min(4, family.size()); step++) {
      int[] swap = family.swap(member, (member + step) % family.size());
      for (int point = 0; point < points; point++) {
        block.set(point, block.get(point) && swap[point] != point);
      }
    }
    return block.stream().toArray();
  }

  /** Equal only for states that are the same but for a symmetry, and nearly always for those. */
  Object key(Quotient state) {
    if (families.isEmpty()) {
      return Encoding.of(state, identity, budget);
    }
    long[] colours = stableColours(state);
    int[] order = identity;
    for (Family family : families) {
      for (List<Integer> tied = firstTie(family, colours);
          !tied.isEmpty();
          tied = firstTie(family, colours)) {
        int before = distinct(family, colours);
        single(family, tied.get(0), 0, colours);
        // If that splits nothing else, the rest are most likely alike in every way too.
        if (tied.size() == 2 || distinct(family, colours = refined(state, colours)) <= before + 1) {
          for (int i = 1; i < tied.size(); i++) {
            single(family, tied.get(i), i, colours);
          }
        }
        if (distinct(family, colours) <= before) {
          break;
        }
      }
      order = sorted(family, colours, order);
    }
    return Encoding.of(state, order, budget);
  }

  /** The first move of each kind that the state's own symmetries make alike. */
  BitSet distinctMoves(Quotient state) {
    int[] kinds = identity.clone();
    long[] colours = families.isEmpty() ? new long[0] : stableColours(state);
    Object unmoved = null;
    for (Family family : families) {
      long[] own = colours(family, colours);
      for (int member = 1; member < own.length; member++) {
        for (int earlier = member - 1; earlier >= 0; earlier--) {
          if (own[earlier] == own[member]) {
            int[] swap = family.swap(earlier, member);
            unmoved = unmoved == null ? Encoding.of(state, identity, budget) : unmoved;
            if (Encoding.of(state, swap, budget).equals(unmoved)) {
              unite(kinds, swap);
              break;
            }
          }
        }
      }
    }
    BitSet distinct = new BitSet();
    for (int move = 0; move < moves; move++) {
      distinct.set(move, kinds[points + move] == points + move && !repeats.get(move));
    }
    return distinct;
  }

  private long[] stableColours(Quotient state) {
    long[] colours = new long[points];
    for (int point = 0; point < points; point++) {
      colours[point] = Hashes.mix(orbits[point]);
    }
    return refined(state, colours);
  }

  private long[] refined(Quotient state, long[] start) {
    long[] colours = start;
    for (int before = 0, now = Hashes.distinct(colours);
        before < now && now < points;
        now = Hashes.distinct(colours)) {
      budget.checkpoint();
      before = now;
      colours = Encoding.recoloured(state, colours);
      for (Family family : families) {
        long[] own = colours(family, colours);
        for (int member = 0; member < own.length; member++) {
          for (int point : family.blocks().get(member)) {
            colours[point] += own[member];
          }
        }
      }
    }
    return colours;
  }

  private static long[] colours(Family family, long[] colours) {
    long[] own = new long[family.size()];
    for (int member = 0; member < own.length; member++) {
      for (int point : family.blocks().get(member)) {
        own[member] += Hashes.mix(colours[point]);
      }
    }
    return own;
  }

  private static int distinct(Family family, long[] colours) {
    return Hashes.distinct(colours(family, colours));
  }

  /** The members with the least colour that several have. */
  private static List<Integer> firstTie(Family family, long[] colours) {
    long[] own = colours(family, colours);
    long[] sorted = own.clone();
    Arrays.sort(sorted);
    for (int i = 1; i < sorted.length; i++) {
      long colour = sorted[i];
      if (colour == sorted[i - 1]) {
        return IntStream.range(0, own.length)
            .filter(member -> own[member] == colour)
            .boxed()
            .toList();
      }
    }
    return List.of();
  }

  private static void single(Family family, int member, int mark, long[] colours) {
    for (int point : family.blocks().get(member)) {
      colours[point] = Hashes.mix(colours[point] + mark);
    }
  }

  /** The order, after the swaps that put the members in the order of their colours. */
  private static int[] sorted(Family family, long[] colours, int[] order) {
    long[] own = colours(family, colours);
    int[] result = order;
    for (int place = 0; place < own.length; place++) {
      int least = place;
      for (int member = place + 1; member < own.length; member++) {
        least = own[member] < own[least] ? member : least;
      }
      if (least != place) {
        result = composed(result, family.swap(place, least));
        own[least] = own[place];
      }
    }
    return result;
  }

  private static int[] composed(int[] outer, int[] inner) {
    int[] result = new int[inner.length];
    for (int point = 0; point < result.length; point++) {
      result[point] = outer[inner[point]];
    }
    return result;
  }

  /** Joins each point's class with its image's. A class is named by its least point. */
  private static void unite(int[] classes, int[] swap) {
    for (int point = 0; point < classes.length; point++) {
      int one = least(classes, point);
      int other = least(classes, swap[point]);
      classes[Math.max(one, other)] = Math.min(one, other);
    }
    for (int point = 0; point < classes.length; point++) {
      classes[point] = classes[classes[point]];
    }
  }

  private static int least(int[] classes, int point) {
    int at = point;
    while (classes[at] != at) {
      at = classes[at];
    }
    return at;
  }
}
