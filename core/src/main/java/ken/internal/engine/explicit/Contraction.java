package ken.internal.engine.explicit;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import ken.internal.base.budget.Budget;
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
    Partition classes =
        Partition.by(table.variables().stream().map(table::column).toList(), table.size, budget)
            .dense();
    List<Partition> doubts = List.of();
    for (int before = -1; before < classes.classes && classes.classes < table.size; ) {
      before = classes.classes;
      doubts = classes.setsMetIn(views, budget);
      for (Partition doubt : doubts) {
        classes = classes.isFinerThan(doubt) ? classes : classes.meet(doubt, budget);
      }
    }
    if (classes.classes == table.size) {
      return table;
    }
    Partition careful = apartWhereFolded(classes, views);
    if (careful.classes > classes.classes && !keepsPooledViews(classes, views, doubts)) {
      doubts = careful.setsMetIn(views, budget);
    }
    Map<Observers, Column> memories = new LinkedHashMap<>();
    for (int i = 0; i < agents.size(); i++) {
      memories.put(
          i < listed.size()
              ? Observers.seenBy(List.of(agents.get(i)))
              : new Observers(true, listed),
          new Column.Ints(doubts.get(i).classOf));
    }
    return table.withMemories(memories).distinct(budget);
  }

  /**
   * Whether each group, pooling what it sees, would consider the same classes possible after the
   * merge.
   */
  private boolean keepsPooledViews(
      Partition classes, List<Partition> views, List<Partition> doubts) {
    Partition whole = Partition.by(List.of(), classes.classOf.length, budget);
    return views.size() <= MOST_AGENTS_POOLED + 1
        && keepsPooledViews(classes, views, doubts, 0, whole, whole);
  }

  private boolean keepsPooledViews(
      Partition classes,
      List<Partition> views,
      List<Partition> doubts,
      int from,
      Partition before,
      Partition after) {
    for (int i = from; i < views.size(); i++) {
      Partition pooled = before.meet(views.get(i), budget);
      Partition merged = after.meet(doubts.get(i), budget);
      if (!merged.isFinerThan(classes.setsMetIn(List.of(pooled), budget).get(0))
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
  private Partition apartWhereFolded(Partition classes, List<Partition> views) {
    int size = classes.classOf.length;
    Partition parts = Partition.linking(views, size, budget);
    Partition image = parts.meet(classes, budget);
    Partition worlds = image;
    for (Partition view : views) {
      worlds = worlds.isFinerThan(view) ? worlds : worlds.meet(view, budget);
    }
    if (worlds.classes == image.classes) {
      return classes;
    }
    int[] first = image.firstRows();
    boolean[] alone = new boolean[size];
    for (int row = 0; row < size; row++) {
      alone[row] = worlds.classOf[row] == worlds.classOf[first[image.classOf[row]]];
    }
    boolean[] unfolded = parts.throughout(alone);
    int[] apart = new int[size];
    for (int row = 0; row < size; row++) {
      apart[row] = unfolded[row] ? -1 : worlds.classOf[row];
    }
    return Partition.by(List.of(new Column.Ints(apart)), size, budget).meet(classes, budget);
  }
}
