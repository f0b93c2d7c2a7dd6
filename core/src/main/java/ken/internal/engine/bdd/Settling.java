package ken.internal.engine.bdd;

import java.util.Optional;

/**
 * Restates a function so that, within a context, it is settled as high in the order as it can be.
 * That can be far above the last level that it mentions, if the context ties its bits together.
 */
final class Settling {
  /** Stands for a part that no world of the context reaches. */
  private static final int UNREACHED = Integer.MAX_VALUE;

  private final NodeTable table;
  private final int tag;
  private final int tooLate;
  private boolean late;

  private Settling(NodeTable table, int tooLate) {
    this.table = table;
    this.tag = table.newOperation();
    this.tooLate = tooLate;
  }

  /**
   * A function that agrees with {@code f} in the context and ends above a level, if there is one.
   */
  static Optional<Bdd> above(int level, Diagrams dd, Bdd context, Bdd f) {
    Settling settling = new Settling(dd.table(), level);
    int edge = settling.restated(context.edge, f.edge);
    Bdd restated = dd.handle(settling.late || edge == UNREACHED ? NodeTable.FALSE : edge);
    return settling.late ? Optional.empty() : Optional.of(restated);
  }

  private int restated(int context, int f) {
    if (context == NodeTable.FALSE || late) {
      return UNREACHED;
    }
    if (f <= NodeTable.FALSE) {
      return f;
    }
    int known = table.lookUp(context, f, tag);
    if (known >= 0) {
      return known;
    }
    int top = Math.min(table.level(context), table.level(f));
    int low = restated(table.lowAt(context, top), table.lowAt(f, top));
    int high = restated(table.highAt(context, top), table.highAt(f, top));
    if (low == UNREACHED || high == UNREACHED || low == high) {
      return table.store(context, f, tag, Math.min(low, high));
    }
    late |= top >= tooLate;
    return table.store(context, f, tag, table.node(top, low, high));
  }
}
