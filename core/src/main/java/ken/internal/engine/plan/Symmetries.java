package ken.internal.engine.plan;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.Predicate;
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
   * Members that can be put in any order.
   *
   * @param swaps each exchanges the first member with another
   * @param blocks each member's points
   * @param roles for each place in a block, what a point there is to its member, such as row or
   *     column
   */
  private record Family(List<int[]> swaps, List<int[]> blocks, List<Long> roles) {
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
      List<List<int[]>> found = new ArrayList<>();
      for (int other = first + 1; other < points && orbits[first] == first; other++) {
        if (colours[other] == colours[first] && orbits[other] != first) {
          outline
              .graph
              .swap(outline.root, colours, first, other)
              .ifPresent(swap -> add(swap, found));
        }
      }
      for (List<int[]> swaps : found) {
        families.add(family(first, swaps));
      }
    }
    for (int family = 0; family < families.size(); family++) {
      addRoles(family);
    }
  }

  /** Swaps that commute, as one of rows does with one of columns, belong to different families. */
  private void add(int[] swap, List<List<int[]>> found) {
    unite(orbits, swap);
    for (List<int[]> swaps : found) {
      if (!Arrays.equals(composed(swap, swaps.get(1)), composed(swaps.get(1), swap))) {
        swaps.add(swap);
        return;
      }
    }
    found.add(new ArrayList<>(List.of(identity, swap)));
  }

  /** A member's points are those that move whenever it does. */
  private Family family(int first, List<int[]> swaps) {
    Family family = new Family(swaps, new ArrayList<>(), new ArrayList<>());
    int[] block =
        IntStream.range(0, points)
            .filter(
                point ->
                    swaps.size() == 2
                        ? point == first
                        : swaps.stream().skip(1).allMatch(swap -> swap[point] != point))
            .toArray();
    swaps.forEach(swap -> family.blocks().add(composed(swap, block)));
    return family;
  }

  /** Two points have one role if a symmetry that keeps their member in place can exchange them. */
  private void addRoles(int position) {
    Family family = families.get(position);
    int[] roles = identity.clone();
    for (int member = 2; member < family.size(); member++) {
      unite(roles, family.swap(1, member));
    }
    for (int other = 0; other < families.size(); other++) {
      if (other != position) {
        families.get(other).swaps().forEach(swap -> unite(roles, swap));
      }
    }
    for (int point : family.blocks().get(0)) {
      family.roles().add(Hashes.mix(roles[point]));
    }
  }

  /** Equal only for states that are the same but for a symmetry, and nearly always for those. */
  Object key(Quotient state, long[] stable) {
    if (families.isEmpty()) {
      return Encoding.of(state, identity, budget);
    }
    long[] colours = stable.clone();
    int[] order = identity;
    for (int at = 0; at < families.size(); at++) {
      Family family = families.get(at);
      colours =
          at > 0 && distinct(family, colours) < family.size() ? refined(state, colours) : colours;
      for (int turn = 0;
          turn < family.size() && distinct(family, colours) < family.size();
          turn++) {
        colours = untied(state, family, colours, turn);
      }
      order = sorted(family, colours, order);
    }
    return Encoding.of(state, order, budget);
  }

  /** The colours, after singling out the first of some members that are tied. */
  private long[] untied(Quotient state, Family family, long[] colours, int turn) {
    List<Integer> tied = ties(family, colours).get(0);
    int before = distinct(family, colours);
    single(family, tied.get(0), turn * family.size(), colours);
    long[] finer = refined(state, colours);
    // If that splits nothing else, the rest are most likely alike in every way too.
    if (distinct(family, finer) <= before + 1) {
      for (int i = 1; i < tied.size(); i++) {
        single(family, tied.get(i), turn * family.size() + i, finer);
      }
    }
    return finer;
  }

  /** The first move of each kind that the state's own symmetries make alike. */
  BitSet distinctMoves(Quotient state, long[] stable) {
    int[] kinds = identity.clone();
    Object unmoved = null;
    for (Family family : families) {
      for (List<Integer> tied : ties(family, stable)) {
        unmoved = unmoved == null ? Encoding.of(state, identity, budget) : unmoved;
        uniteTwins(family, tied, state, unmoved, kinds);
      }
    }
    BitSet distinct = new BitSet();
    for (int move = 0; move < moves; move++) {
      distinct.set(move, kinds[points + move] == points + move && !repeats.get(move));
    }
    return distinct;
  }

  private void uniteTwins(
      Family family, List<Integer> tied, Quotient state, Object unmoved, int[] kinds) {
    Predicate<int[]> keepsState =
        renaming -> {
          boolean keeps = Encoding.of(state, renaming, budget).equals(unmoved);
          if (keeps) {
            unite(kinds, renaming);
          }
          return keeps;
        };
    int[] cycle = identity;
    for (int member : tied.subList(1, tied.size())) {
      cycle = composed(cycle, family.swap(tied.get(0), member));
    }
    // A swap of neighbours and the whole cycle make every order.
    if (keepsState.test(family.swap(tied.get(0), tied.get(1)))
        && (tied.size() == 2 || keepsState.test(cycle))) {
      return;
    }
    for (int member = 2; member < tied.size(); member++) {
      int earlier = member - 1;
      while (earlier >= 0 && !keepsState.test(family.swap(tied.get(earlier), tied.get(member)))) {
        earlier--;
      }
    }
  }

  /** Equal for any two points that a symmetry of the state exchanges. */
  long[] stableColours(Quotient state) {
    long[] colours = new long[points];
    for (int point = 0; point < points; point++) {
      colours[point] = Hashes.mix(orbits[point]);
    }
    return families.isEmpty() ? colours : refined(state, colours);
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
          int[] block = family.blocks().get(member);
          for (int i = 0; i < block.length; i++) {
            colours[block[i]] += Hashes.mix(own[member] + family.roles().get(i));
          }
        }
      }
    }
    return colours;
  }

  private static long[] colours(Family family, long[] colours) {
    long[] own = new long[family.size()];
    for (int member = 0; member < own.length; member++) {
      int[] block = family.blocks().get(member);
      for (int i = 0; i < block.length; i++) {
        own[member] += Hashes.mix(colours[block[i]] + family.roles().get(i));
      }
    }
    return own;
  }

  private static int distinct(Family family, long[] colours) {
    return Hashes.distinct(colours(family, colours));
  }

  /** The members that share a colour, in the order of the colours. */
  private static List<List<Integer>> ties(Family family, long[] colours) {
    long[] own = colours(family, colours);
    Map<Long, List<Integer>> alike = new TreeMap<>();
    for (int member = 0; member < own.length; member++) {
      alike.putIfAbsent(own[member], new ArrayList<>());
      Objects.requireNonNull(alike.get(own[member])).add(member);
    }
    List<List<Integer>> ties = new ArrayList<>();
    for (List<Integer> members : alike.values()) {
      if (members.size() > 1) {
        ties.add(members);
      }
    }
    return ties;
  }

  private static void single(Family family, int member, int mark, long[] colours) {
    int[] block = family.blocks().get(member);
    for (int i = 0; i < block.length; i++) {
      colours[block[i]] += Hashes.mix(mark + family.roles().get(i));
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
