package ken.internal.engine.bdd;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.PriorityQueue;
import java.util.Set;
import java.util.function.IntPredicate;
import ken.internal.base.budget.Budget;
import ken.internal.engine.Question;
import ken.internal.logic.Origin;
import ken.internal.logic.Variable;

/**
 * Chooses the order of a model's variables from how they are tied. It grows the order greedily,
 * always taking the variable that does most to complete the groups already begun.
 */
final class Ordering {
  private record Candidate(int variable, double score, int stamp) {}

  private static final int NARROWEST_INTERLEAVED = 5;

  private final List<Variable> variables;
  private final List<int[]> groups = new ArrayList<>();
  private final List<List<Integer>> groupsOf = new ArrayList<>();

  private Ordering(List<Variable> variables, Set<Set<Variable>> tied) {
    this.variables = variables;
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
  static List<List<Variable>> blocks(Question question, Budget budget) {
    Origin origin = question.model().origin();
    List<Variable> free = new ArrayList<>(origin.variables());
    free.removeIf(origin.definitions()::containsKey);
    Ordering ordering = new Ordering(free, Links.of(question, budget));
    int[] widths = new int[free.size()];
    Arrays.setAll(
        widths, i -> Circuits.bitsFor(BitLevels.startingDomain(origin, free.get(i), budget)));
    return ordering.blocks(ordering.greedy(budget), widths);
  }

  /** Whether the question's own order would hold far fewer groups open at once than this one. */
  static boolean hasMuchBetterThan(List<List<Variable>> current, Question question, Budget budget) {
    List<List<Variable>> own = blocks(question, budget);
    Set<Set<Variable>> tied = Links.of(question, budget);
    return own.size() < current.size() || 2 * widestCut(own, tied) < widestCut(current, tied);
  }

  private static int widestCut(List<List<Variable>> blocks, Set<Set<Variable>> tied) {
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
    return groupsOf.get(start).isEmpty() ? start : farthestFrom(farthestFrom(start));
  }

  private int farthestFrom(int start) {
    List<Integer> reached = reachable(start, member -> true);
    return reached.get(reached.size() - 1);
  }

  private List<Integer> reachable(int start, IntPredicate admitted) {
    List<Integer> reached = new ArrayList<>(List.of(start));
    Set<Integer> seen = new HashSet<>(reached);
    for (int i = 0; i < reached.size(); i++) {
      for (int group : groupsOf.get(reached.get(i))) {
        for (int member : groups.get(group)) {
          if (admitted.test(member) && seen.add(member)) {
            reached.add(member);
          }
        }
      }
    }
    return reached;
  }

  /** Apart, tied numbers cost about 2^bits nodes; interleaved, about 2^variables. */
  private List<List<Variable>> blocks(int[] order, int[] widths) {
    List<List<Variable>> blocks = new ArrayList<>();
    Map<Integer, List<Variable>> blockOf = new HashMap<>();
    Set<Integer> considered = new HashSet<>();
    for (int index : order) {
      if (widths[index] >= NARROWEST_INTERLEAVED && !considered.contains(index)) {
        List<Integer> wide = reachable(index, member -> widths[member] >= NARROWEST_INTERLEAVED);
        considered.addAll(wide);
        if (wide.size() < wide.stream().mapToInt(member -> widths[member]).max().orElse(0)) {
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
