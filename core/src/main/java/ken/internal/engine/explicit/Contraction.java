package ken.internal.engine.explicit;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import ken.internal.base.budget.Budget;
import ken.internal.engine.Bisimulation;
import ken.internal.logic.Observers;
import ken.internal.logic.values.Symbol;

/**
 * Merges worlds that have become bisimilar, so that choices do not double a table for ever. Plain
 * bisimulation does not preserve distributed knowledge, so a merge that would change it is not
 * made.
 */
final class Contraction {
  private static final int FEW_ROWS = 256;
  private static final int MOST_AGENTS = 64;
  private static final int MOST_AGENTS_POOLED = 5;

  /** Stands for all the agents that no group lists, who see alike. */
  private static final Symbol OTHERS = new Symbol("", Integer.MIN_VALUE);

  private final Budget budget;
  private long worthwhileSize = FEW_ROWS;

  Contraction(Budget budget) {
    this.budget = budget;
  }

  /** Tries less and less often while it gains little. */
  Table ifGrown(Table table) {
    if (table.size <= worthwhileSize) {
      return table;
    }
    Table merged = of(table);
    worthwhileSize =
        Math.max(FEW_ROWS, merged.size * (4L * merged.size > 3L * table.size ? 8L : 2L));
    return merged;
  }

  Table of(Table table) {
    Set<Symbol> listed = new LinkedHashSet<>();
    table.observers().forEach(group -> listed.addAll(group.listed()));
    if (listed.size() > MOST_AGENTS) {
      return table;
    }
    List<Symbol> agents = new ArrayList<>(listed);
    agents.add(OTHERS);
    List<Partition> views =
        agents.stream().map(agent -> table.view(List.of(agent), budget)).toList();
    int[] facts =
        Partition.by(table.variables().stream().map(table::column).toList(), table.size, budget)
            .classOf;
    int[] classes =
        Bisimulation.classes(facts, views.stream().map(view -> view.classOf).toList(), budget);
    if (Bisimulation.count(classes) == table.size) {
      return table;
    }
    List<int[]> doubts = doubts(classes, views);
    if (agents.size() > MOST_AGENTS_POOLED + 1
        || !keepsPooledViews(classes, views, doubts, 0, new int[table.size], new int[table.size])) {
      doubts = doubts(apartWhereFolded(table, classes, views), views);
    }
    Map<Observers, Column> memories = new LinkedHashMap<>();
    for (int i = 0; i < agents.size(); i++) {
      memories.put(
          i < listed.size()
              ? Observers.seenBy(List.of(agents.get(i)))
              : new Observers(true, listed),
          new Column.Ints(doubts.get(i)));
    }
    return table.withMemories(memories).distinct(budget);
  }

  private static List<int[]> doubts(int[] classes, List<Partition> views) {
    return views.stream().map(view -> Bisimulation.doubts(classes, view.classOf)).toList();
  }

  /**
   * Whether each group, pooling what it sees, would consider the same classes possible after the
   * merge.
   */
  private boolean keepsPooledViews(
      int[] classes,
      List<Partition> views,
      List<int[]> doubts,
      int from,
      int[] before,
      int[] after) {
    for (int i = from; i < views.size(); i++) {
      budget.checkpoint();
      int[] pooled = Bisimulation.ranks(before, views.get(i).classOf);
      int[] merged = Bisimulation.ranks(after, doubts.get(i));
      int[] possible = Bisimulation.doubts(classes, pooled);
      if (Bisimulation.count(Bisimulation.ranks(merged, possible)) > Bisimulation.count(merged)
          || !keepsPooledViews(classes, views, doubts, i + 1, pooled, merged)) {
        return false;
      }
    }
    return true;
  }

  /**
   * Leaves whole each connected part that has two different worlds in one class. The rest merge as
   * copies of each other.
   */
  private int[] apartWhereFolded(Table table, int[] classes, List<Partition> views) {
    Partition parts = Partition.linking(views, table.size, budget);
    int[] world = classes;
    for (Partition view : views) {
      world = Bisimulation.ranks(world, view.classOf);
    }
    Partition image =
        Partition.by(
            List.of(new Column.Ints(parts.classOf), new Column.Ints(classes)), table.size, budget);
    int[] first = image.firstRows();
    boolean[] alone = new boolean[table.size];
    for (int row = 0; row < alone.length; row++) {
      alone[row] = world[row] == world[first[image.classOf[row]]];
    }
    boolean[] unfolded = parts.throughout(alone);
    int[] apart = new int[table.size];
    for (int row = 0; row < apart.length; row++) {
      apart[row] = unfolded[row] ? -1 : world[row];
    }
    return Bisimulation.ranks(apart, classes);
  }
}
