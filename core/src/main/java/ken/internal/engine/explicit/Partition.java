package ken.internal.engine.explicit;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import ken.internal.base.budget.Budget;

/** The rows sorted into classes that agree on some columns, in time linear in the rows. */
final class Partition {
  private static final int SCATTER = 0x9E3779B9;
  private static final int MOST_PACKED = 30;

  /** Each row's class, below {@link #classes}. A number in that range may be unused. */
  final int[] classOf;

  final int classes;

  private Partition(int[] classOf, int classes) {
    this.classOf = classOf;
    this.classes = classes;
  }

  static Partition by(List<Column> columns, int size, Budget budget) {
    Partition partition = new Partition(new int[size], 1);
    // Booleans are packed side by side, so that many of them cost one refinement.
    int[] packed = new int[0];
    int bits = 0;
    for (Column column : columns) {
      budget.checkpoint();
      if (!(column instanceof Column.Truths truths)) {
        partition = partition.refined(column.codes(), budget);
        continue;
      }
      packed = bits == 0 ? new int[size] : packed;
      for (int row = 0; row < size; row++) {
        packed[row] = 2 * packed[row] + (truths.values[row] ? 1 : 0);
      }
      if (++bits == MOST_PACKED) {
        partition = partition.refined(packed, budget);
        bits = 0;
      }
    }
    return bits == 0 ? partition : partition.refined(packed, budget);
  }

  /** The rows that agree in both, with no unused number. */
  Partition meet(Partition other, Budget budget) {
    return refined(other.classOf, budget).dense();
  }

  /** The same classes, with no unused number. */
  Partition dense() {
    int[] renumbered = new int[classes];
    int[] dense = new int[classOf.length];
    int count = 0;
    for (int row = 0; row < dense.length; row++) {
      if (renumbered[classOf[row]] == 0) {
        renumbered[classOf[row]] = ++count;
      }
      dense[row] = renumbered[classOf[row]] - 1;
    }
    return new Partition(dense, count);
  }

  /** Whether each class lies within one of the other's. */
  boolean isFinerThan(Partition other) {
    int[] within = new int[classes];
    for (int row = 0; row < classOf.length; row++) {
      int known = within[classOf[row]];
      if (known != 0 && known != other.classOf[row] + 1) {
        return false;
      }
      within[classOf[row]] = other.classOf[row] + 1;
    }
    return true;
  }

  /**
   * For each view, the rows sorted by which of these classes their class in that view meets. Unlike
   * {@link ken.internal.engine.Bisimulation} it does not sort, so it suits millions of rows, but
   * its numbers depend on their order.
   */
  List<Partition> setsMetIn(List<Partition> views, Budget budget) {
    int[] byClass = rowsByClass();
    int[] labels = Rows.pick(classOf, byClass);
    List<Partition> sets = new ArrayList<>();
    for (Partition view : views) {
      budget.checkpoint();
      sets.add(view.byLabelSets(Rows.pick(view.classOf, byClass), labels));
    }
    return sets;
  }

  /** Each class's set grows a label at a time, in order. Equal sets take the same steps. */
  private Partition byLabelSets(int[] cells, int[] labels) {
    int[] set = new int[classes];
    int[] grown = new int[cells.length + 1];
    int count = 1;
    for (int i = 0, firstWithLabel = 1; i < cells.length; i++) {
      firstWithLabel = i > 0 && labels[i] != labels[i - 1] ? count : firstWithLabel;
      int before = set[cells[i]];
      if (before < firstWithLabel) {
        grown[before] = grown[before] < firstWithLabel ? count++ : grown[before];
        set[cells[i]] = grown[before];
      }
    }
    return new Partition(Rows.pick(set, classOf), count).dense();
  }

  private Partition refined(int[] codes, Budget budget) {
    int least = Integer.MAX_VALUE;
    int most = Integer.MIN_VALUE;
    for (int code : codes) {
      least = Math.min(least, code);
      most = Math.max(most, code);
    }
    if (least >= most) {
      return this;
    }
    long spread = (long) most - least + 1;
    if (classes * spread > 2L * codes.length + 64) {
      return spread <= 2L * codes.length
          ? classByClass(codes, least, (int) spread)
          : hashed(codes, budget);
    }
    int[] finer = new int[codes.length];
    for (int row = 0; row < codes.length; row++) {
      finer[row] = (int) (classOf[row] * spread + codes[row] - least);
    }
    return new Partition(finer, (int) (classes * spread));
  }

  /** Goes through the rows a class at a time, which needs no hashing and stays in the cache. */
  private Partition classByClass(int[] codes, int least, int spread) {
    int[] latest = new int[spread];
    int[] finer = new int[codes.length];
    int count = 0;
    int before = 0;
    int current = -1;
    for (int row : rowsByClass()) {
      if (classOf[row] != current) {
        current = classOf[row];
        before = count;
      }
      int code = codes[row] - least;
      latest[code] = latest[code] > before ? latest[code] : ++count;
      finer[row] = latest[code] - 1;
    }
    return new Partition(finer, count);
  }

  private int[] rowsByClass() {
    int[] next = new int[classes + 1];
    for (int label : classOf) {
      next[label + 1]++;
    }
    for (int label = 0; label < classes; label++) {
      next[label + 1] += next[label];
    }
    int[] rows = new int[classOf.length];
    for (int row = 0; row < rows.length; row++) {
      rows[next[classOf[row]]++] = row;
    }
    return rows;
  }

  private Partition hashed(int[] codes, Budget budget) {
    int bits = Integer.SIZE + 1 - Integer.numberOfLeadingZeros(codes.length);
    int[] firstRow = new int[1 << bits];
    int[] finer = new int[codes.length];
    int count = 0;
    for (int row = 0; row < codes.length; row++) {
      budget.checkpoint();
      int slot = ((classOf[row] * 0x2545F491 + codes[row]) * SCATTER) >>> (Integer.SIZE - bits);
      int other = firstRow[slot] - 1;
      while (other >= 0 && (codes[other] != codes[row] || classOf[other] != classOf[row])) {
        slot = (slot + 1) & (firstRow.length - 1);
        other = firstRow[slot] - 1;
      }
      if (other < 0) {
        firstRow[slot] = row + 1;
      }
      finer[row] = other < 0 ? count++ : finer[other];
    }
    return new Partition(finer, count);
  }

  /** The rows that a chain of the partitions' classes links, by union-find. */
  static Partition linking(List<Partition> partitions, int size, Budget budget) {
    int[] parent = Rows.upTo(size);
    for (Partition partition : partitions) {
      int[] first = partition.firstRows();
      for (int row = 0; row < size; row++) {
        budget.checkpoint();
        int a = root(parent, row);
        int b = root(parent, first[partition.classOf[row]]);
        parent[Math.max(a, b)] = Math.min(a, b);
      }
    }
    for (int row = 0; row < size; row++) {
      parent[row] = parent[parent[row]];
    }
    return new Partition(parent, size);
  }

  private static int root(int[] parent, int row) {
    int at = row;
    while (parent[at] != at) {
      parent[at] = parent[parent[at]];
      at = parent[at];
    }
    return at;
  }

  /** For each class, its first row. */
  int[] firstRows() {
    int[] first = new int[classes];
    for (int row = classOf.length - 1; row >= 0; row--) {
      first[classOf[row]] = row;
    }
    return first;
  }

  /** One row from each class. */
  int[] representatives() {
    int[] first = firstRows();
    boolean[] keep = new boolean[classOf.length];
    for (int row = 0; row < keep.length; row++) {
      keep[row] = first[classOf[row]] == row;
    }
    return Rows.where(keep);
  }

  /** For each row, whether no row of its class has a smaller value. */
  boolean[] isLeast(int[] values) {
    int[] least = new int[classes];
    Arrays.fill(least, Integer.MAX_VALUE);
    for (int row = 0; row < values.length; row++) {
      least[classOf[row]] = Math.min(least[classOf[row]], values[row]);
    }
    boolean[] result = new boolean[values.length];
    for (int row = 0; row < values.length; row++) {
      result[row] = values[row] == least[classOf[row]];
    }
    return result;
  }

  /** For each row, whether {@code holds} is true throughout its class. */
  boolean[] throughout(boolean[] holds) {
    boolean[] fails = new boolean[classes];
    for (int row = 0; row < holds.length; row++) {
      fails[classOf[row]] |= !holds[row];
    }
    boolean[] result = new boolean[holds.length];
    for (int row = 0; row < holds.length; row++) {
      result[row] = !fails[classOf[row]];
    }
    return result;
  }
}
