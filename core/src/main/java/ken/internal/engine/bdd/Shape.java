package ken.internal.engine.bdd;

import java.util.Arrays;

/** How many nodes a diagram has, and the levels that it depends on, top first. */
final class Shape {
  private static final int SCATTER = 0x9E3779B9;

  private final NodeTable table;
  private int[] visited = new int[16];
  private int[] levels = new int[8];
  private int nodes;

  Shape(NodeTable table, int edge) {
    this.table = table;
    visit(edge);
    levels = distinct(Arrays.copyOf(levels, nodes));
  }

  /** The numbers in order, once each. It reorders its argument. */
  static int[] distinct(int[] numbers) {
    Arrays.sort(numbers);
    int count = 0;
    for (int number : numbers) {
      if (count == 0 || numbers[count - 1] != number) {
        numbers[count++] = number;
      }
    }
    return Arrays.copyOf(numbers, count);
  }

  int nodes() {
    return nodes;
  }

  int[] levels() {
    return levels;
  }

  /** The last level. The diagram must not be constant. */
  int bottom() {
    return levels[levels.length - 1];
  }

  /** The nodes' indices in order, and so each after its children's. */
  int[] indices() {
    int[] indices = new int[nodes];
    int count = 0;
    for (int index : visited) {
      if (index != 0) {
        indices[count++] = index;
      }
    }
    Arrays.sort(indices);
    return indices;
  }

  private void visit(int edge) {
    if (edge <= NodeTable.FALSE || !add(visited, edge >> 1)) {
      return;
    }
    levels[nodes++] = table.level(edge);
    if (nodes == levels.length) {
      grow();
    }
    visit(table.low(edge));
    visit(table.high(edge));
  }

  private void grow() {
    table.checkpoint();
    levels = Arrays.copyOf(levels, 2 * nodes);
    int[] larger = new int[4 * nodes];
    for (int index : visited) {
      if (index != 0) {
        add(larger, index);
      }
    }
    visited = larger;
  }

  private static boolean add(int[] set, int index) {
    int slot = (index * SCATTER) >>> (Integer.numberOfLeadingZeros(set.length) + 1);
    while (set[slot] != 0) {
      if (set[slot] == index) {
        return false;
      }
      slot = (slot + 1) & (set.length - 1);
    }
    set[slot] = index;
    return true;
  }
}
