package ken.internal.engine.laws;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import ken.internal.base.budget.Budget;
import ken.internal.engine.Bisimulation;

/**
 * A model where a law fails at world 0. Agents and atoms are known by their positions in the law.
 */
public final class Countermodel {
  private static final int MOST_WORLDS_TIDIED = 64;

  final boolean[][] facts;

  /**
   * For each agent, a number below the size for each world, equal where it cannot tell them apart.
   */
  final int[][] cells;

  final int[][] surprises;
  private final Law law;
  private final int size;

  Countermodel(Law law, int size) {
    this.law = law;
    this.size = size;
    this.facts = new boolean[law.atoms][size];
    this.cells = new int[law.agents][size];
    this.surprises = new int[law.agents][size];
  }

  public int size() {
    return size;
  }

  public boolean holds(int atom, int world) {
    return facts[atom][world];
  }

  public int surprises(int agent, int world) {
    return surprises[agent][world];
  }

  /** The worlds that the agent cannot tell apart, in order. */
  public List<List<Integer>> classes(int agent) {
    Map<Integer, List<Integer>> classes = new LinkedHashMap<>();
    for (int world = 0; world < size; world++) {
      classes.computeIfAbsent(cells[agent][world], key -> new ArrayList<>()).add(world);
    }
    return List.copyOf(classes.values());
  }

  Countermodel picking(int[] worlds) {
    Countermodel picked = new Countermodel(law, worlds.length);
    for (int i = 0; i < worlds.length; i++) {
      for (int atom = 0; atom < law.atoms; atom++) {
        picked.facts[atom][i] = facts[atom][worlds[i]];
      }
      for (int agent = 0; agent < law.agents; agent++) {
        picked.cells[agent][i] = cells[agent][worlds[i]];
        picked.surprises[agent][i] = surprises[agent][worlds[i]];
      }
    }
    Arrays.setAll(
        picked.cells, agent -> Bisimulation.ranks(picked.cells[agent], picked.cells[agent]));
    return picked;
  }

  /** Without the worlds, links and surprises that it can do without, and with near worlds first. */
  Countermodel pruned(Budget budget) {
    Countermodel model = this;
    for (int world = size - 1; world > 0; world--) {
      int dropped = world;
      Countermodel smaller =
          model.picking(IntStream.range(0, model.size).filter(other -> other != dropped).toArray());
      model = smaller.refutes(budget) ? smaller : model;
    }
    for (int agent = 0; agent < law.agents && model.size <= MOST_WORLDS_TIDIED; agent++) {
      model.tidy(model.cells[agent], model.surprises[agent], budget);
    }
    model = model.picking(model.nearestFirst());
    return model.size < size ? model.pruned(budget) : model;
  }

  private void tidy(int[] cell, int[] surprise, Budget budget) {
    for (int world = size - 1; world >= 0; world--) {
      BitSet used = new BitSet();
      Arrays.stream(cell).forEach(used::set);
      if (used.nextClearBit(0) < size) {
        tryValue(cell, world, used.nextClearBit(0), budget);
      }
    }
    for (int world = size - 1; world >= 0; world--) {
      for (int fewer = 0; fewer < surprise[world]; fewer++) {
        tryValue(surprise, world, fewer, budget);
      }
    }
  }

  private void tryValue(int[] values, int world, int value, Budget budget) {
    int before = values[world];
    values[world] = value;
    if (!refutes(budget)) {
      values[world] = before;
    }
  }

  private int[] nearestFirst() {
    List<Integer> order = new ArrayList<>(List.of(0));
    boolean[] listed = new boolean[size];
    listed[0] = true;
    for (int i = 0; i < order.size(); i++) {
      for (int[] cell : cells) {
        for (int world = 0; world < size; world++) {
          if (!listed[world] && cell[world] == cell[order.get(i)]) {
            listed[world] = true;
            order.add(world);
          }
        }
      }
    }
    return order.stream().mapToInt(Integer::intValue).toArray();
  }

  boolean refutes(Budget budget) {
    Map<Subformula, BitSet> values = new HashMap<>();
    for (Subformula part : law.parts) {
      budget.checkpoint();
      values.put(
          part,
          where(
              part,
              part.operands.stream()
                  .map(operand -> Objects.requireNonNull(values.get(operand)))
                  .toList()));
    }
    return !Objects.requireNonNull(values.get(law.whole)).get(0);
  }

  private BitSet where(Subformula part, List<BitSet> operands) {
    return switch (part.kind) {
      case TRUE -> worlds(world -> true);
      case ATOM -> worlds(world -> facts[part.names.get(0)][world]);
      case NOT -> worlds(world -> !operands.get(0).get(world));
      case AND -> worlds(world -> operands.stream().allMatch(operand -> operand.get(world)));
      case XOR ->
          worlds(world -> operands.stream().filter(operand -> operand.get(world)).count() % 2 == 1);
      case KNOWS -> knows(part.names, operands.get(0));
      case COMMON -> common(part.names, operands.get(0), operands.get(1));
      case BELIEVES -> believes(part.names.get(0), operands.get(0), operands.get(1));
    };
  }

  private BitSet knows(List<Integer> group, BitSet body) {
    int[] pooled =
        group.stream().map(agent -> cells[agent]).reduce(Bisimulation::ranks).orElseThrow();
    BitSet doubted = new BitSet();
    for (int world = body.nextClearBit(0); world < size; world = body.nextClearBit(world + 1)) {
      doubted.set(pooled[world]);
    }
    return worlds(world -> !doubted.get(pooled[world]));
  }

  private BitSet common(List<Integer> group, BitSet condition, BitSet body) {
    BitSet holds = worlds(world -> !condition.get(world) || body.get(world));
    for (int before = -1; before != holds.cardinality(); ) {
      before = holds.cardinality();
      for (int agent : group) {
        BitSet known = knows(List.of(agent), holds);
        holds.and(worlds(world -> !condition.get(world) || known.get(world)));
      }
    }
    return holds;
  }

  private BitSet believes(int agent, BitSet condition, BitSet body) {
    int[] cell = cells[agent];
    int[] least = new int[size];
    Arrays.fill(least, Integer.MAX_VALUE);
    condition.stream()
        .forEach(
            world -> least[cell[world]] = Math.min(least[cell[world]], surprises[agent][world]));
    return knows(
        List.of(agent),
        worlds(
            world ->
                !condition.get(world)
                    || surprises[agent][world] > least[cell[world]]
                    || body.get(world)));
  }

  private BitSet worlds(IntPredicate test) {
    BitSet worlds = new BitSet(size);
    for (int world = 0; world < size; world++) {
      worlds.set(world, test.test(world));
    }
    return worlds;
  }
}
