package ken.internal.engine.bdd;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.PriorityQueue;
import java.util.Set;
import java.util.function.IntPredicate;
import ken.internal.base.budget.Budget;
import ken.internal.engine.Question;
import ken.internal.logic.Exprs;
import ken.internal.logic.Model;
import ken.internal.logic.Origin;
import ken.internal.logic.Variable;

/**
 * Chooses the order of a model's variables from how they are tied. It grows the order greedily,
 * always taking the variable that does most to complete the groups already begun.
 */
final class Ordering {
  private record Candidate(int variable, double score, int stamp) {}

  /** The variables that groups lead to, nearest first, and how many groups away the last is. */
  private record Reach(List<Integer> variables, int distance) {
    int farthest() {
      return variables.get(variables.size() - 1);
    }
  }

  /** Tied numbers of so many bits are hopeless apart. */
  private static final int ALWAYS_INTERLEAVED = 12;

  private static final int NARROW_CUT = 16;

  private final Origin origin;
  private final Budget budget;
  private final List<Variable> variables;
  private final Set<Set<Variable>> tied;
  private final List<int[]> groups = new ArrayList<>();
  private final List<List<Integer>> groupsOf = new ArrayList<>();
  private final int[] widths;
  private final int[] order;

  Ordering(Question question, Budget budget) {
    this(question.model().origin(), Links.of(question, budget), budget);
  }

  private Ordering(Origin origin, Set<Set<Variable>> tied, Budget budget) {
    budget.report("ordering variables");
    this.origin = origin;
    this.budget = budget;
    variables = new ArrayList<>(origin.variables());
    variables.removeIf(origin.definitions()::containsKey);
    this.tied = tied;
    indexGroups();
    widths = new int[variables.size()];
    for (int i = 0; i < widths.length; i++) {
      widths[i] = Circuits.bitsFor(BitLevels.startingDomain(origin, variables.get(i), budget));
    }
    order = greedy(budget);
  }

  private void indexGroups() {
    Map<Variable, Integer> positions = new HashMap<>();
    for (Variable variable : variables) {
      positions.put(variable, positions.size());
      groupsOf.add(new ArrayList<>(0));
    }
    for (Set<Variable> group : tied) {
      int[] members = new int[group.size()];
      int count = 0;
      for (Variable variable : group) {
        Integer position = positions.get(variable);
        if (position != null) {
          members[count++] = position;
        }
      }
      if (count > 1) {
        for (int i = 0; i < count; i++) {
          groupsOf.get(members[i]).add(groups.size());
        }
        groups.add(Arrays.copyOf(members, count));
      }
    }
  }

  /**
   * Blocks of variables, top first. The variables of one block take turns bit by bit, as wide
   * numbers must if they are added or compared.
   */
  List<List<Variable>> blocks() {
    List<List<Variable>> own = blocks(order);
    int cut = widestCut(own);
    if (cut <= NARROW_CUT) {
      return own;
    }
    List<List<Variable>> other = byModelAlone();
    return 2 * widestCut(other) < cut ? other : own;
  }

  /** The question's ties can pull apart what the model ties far more tightly. */
  private List<List<Variable>> byModelAlone() {
    Question nothing = new Question(new Model("", origin, List.of()), Exprs.TRUE);
    return blocks(new Ordering(origin, Links.of(nothing, budget), budget).order);
  }

  /** The {@link #blocks}, and other orders that sometimes do better. */
  Set<List<List<Variable>>> candidates() {
    int[] declared = order.clone();
    Arrays.sort(declared);
    Set<List<List<Variable>>> candidates = new LinkedHashSet<>();
    candidates.add(blocks());
    candidates.add(blocks(order));
    candidates.add(interleaving(BitLevels.WIDE));
    candidates.add(interleaving(Integer.MAX_VALUE));
    candidates.add(blocks(declared));
    return candidates;
  }

  /** One block for all numbers of some width or more, whatever ties them. */
  private List<List<Variable>> interleaving(int narrowest) {
    List<List<Variable>> blocks = new ArrayList<>();
    List<Variable> wide = new ArrayList<>();
    for (int index : order) {
      if (widths[index] >= narrowest) {
        wide.add(variables.get(index));
      } else {
        blocks.add(List.of(variables.get(index)));
      }
    }
    if (!wide.isEmpty()) {
      blocks.add(wide);
    }
    return blocks;
  }

  /** Whether this order holds far fewer groups open at once than the other. */
  boolean isMuchBetterThan(List<List<Variable>> other) {
    List<List<Variable>> own = blocks();
    return own.size() < other.size() || 2 * widestCut(own) < widestCut(other);
  }

  private int widestCut(List<List<Variable>> blocks) {
    Map<Variable, Integer> positions = new HashMap<>();
    for (int i = 0; i < blocks.size(); i++) {
      for (Variable variable : blocks.get(i)) {
        positions.put(variable, i);
      }
    }
    int[] opened = new int[blocks.size()];
    for (Set<Variable> group : tied) {
      int[] places =
          group.stream().filter(positions::containsKey).mapToInt(positions::get).sorted().toArray();
      if (places.length > 1) {
        opened[places[0]]++;
        opened[places[places.length - 1]]--;
      }
    }
    Arrays.parallelPrefix(opened, Integer::sum);
    return Arrays.stream(opened).max().orElse(0);
  }

  private int[] greedy(Budget budget) {
    int n = variables.size();
    double[] score = new double[n];
    int[] begun = new int[groups.size()];
    boolean[] placed = new boolean[n];
    PriorityQueue<Candidate> queue = new PriorityQueue<>(Ordering::byPromise);
    int[] order = new int[n];
    int unplaced = 0;
    for (int count = 0; count < n; count++) {
      budget.checkpoint();
      Candidate best = queue.poll();
      while (best != null && placed[best.variable()]) {
        best = queue.poll();
      }
      while (placed[unplaced]) {
        unplaced++;
      }
      int next = best != null ? best.variable() : farEnd(unplaced);
      order[count] = next;
      placed[next] = true;
      for (int group : groupsOf.get(next)) {
        int[] members = groups.get(group);
        double gain = pull(members.length, begun[group] + 1) - pull(members.length, begun[group]);
        begun[group]++;
        for (int member : members) {
          if (!placed[member]) {
            score[member] += gain;
            queue.add(new Candidate(member, score[member], count));
          }
        }
      }
    }
    return order;
  }

  /** How strongly a group with some members placed draws each of the others. */
  private static double pull(int size, int placed) {
    return placed == 0 || placed == size ? 0 : 1.0 / ((size - 1) * (size - placed));
  }

  private static int byPromise(Candidate a, Candidate b) {
    int byScore = Double.compare(b.score(), a.score());
    return byScore != 0
        ? byScore
        : a.stamp() != b.stamp() ? b.stamp() - a.stamp() : a.variable() - b.variable();
  }

  /** Where to start on the variables tied to one: a chain is best walked from an end. */
  private int farEnd(int start) {
    if (groupsOf.get(start).isEmpty()) {
      return start;
    }
    Reach own = reach(start, member -> true);
    Reach opposite = reach(own.farthest(), member -> true);
    return opposite.distance() > own.distance() ? opposite.farthest() : start;
  }

  private Reach reach(int start, IntPredicate admitted) {
    List<Integer> reached = new ArrayList<>(List.of(start));
    Set<Integer> seen = new HashSet<>(reached);
    int distance = 0;
    for (int i = 0, layerEnd = 1; i < reached.size(); i++) {
      if (i == layerEnd) {
        distance++;
        layerEnd = reached.size();
      }
      for (int group : groupsOf.get(reached.get(i))) {
        for (int member : groups.get(group)) {
          if (admitted.test(member) && seen.add(member)) {
            reached.add(member);
          }
        }
      }
    }
    return new Reach(reached, distance);
  }

  /** Apart, tied numbers cost about 2^bits nodes; interleaved, about 2^variables. */
  private List<List<Variable>> blocks(int[] order) {
    List<List<Variable>> blocks = new ArrayList<>();
    Map<Integer, List<Variable>> blockOf = new HashMap<>();
    Set<Integer> considered = new HashSet<>();
    for (int index : order) {
      if (widths[index] >= BitLevels.WIDE && !considered.contains(index)) {
        List<Integer> wide = reach(index, member -> widths[member] >= BitLevels.WIDE).variables();
        considered.addAll(wide);
        int widest = wide.stream().mapToInt(member -> widths[member]).max().orElse(0);
        if (wide.size() < widest || widest >= ALWAYS_INTERLEAVED) {
          List<Variable> block = new ArrayList<>();
          blocks.add(block);
          wide.forEach(member -> blockOf.put(member, block));
        }
      }
      List<Variable> block = blockOf.get(index);
      if (block == null) {
        blocks.add(List.of(variables.get(index)));
      } else {
        block.add(variables.get(index));
      }
    }
    return blocks;
  }
}
