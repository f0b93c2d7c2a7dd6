package ken.internal.engine.bdd;

/**
 * Finds how far down the order a function's value can stay open, within a context. That can be far
 * above the last level that it mentions, if the context ties its bits together.
 */
final class Settling {
  private static final int HOLDS = 1;
  private static final int FAILS = 2;

  private final NodeTable table;
  private final int tag;
  private final int farEnough;
  private int lastOpen;

  private Settling(NodeTable table, int farEnough) {
    this.table = table;
    this.tag = table.newOperation();
    this.farEnough = farEnough;
  }

  /**
   * The level that settles the value, 0 if none is needed, or any one from {@code farEnough} on.
   */
  static int level(NodeTable table, Bdd context, Bdd f, int farEnough) {
    Settling settling = new Settling(table, farEnough);
    settling.outcomes(context.edge, f.edge);
    return settling.lastOpen;
  }

  private int outcomes(int context, int f) {
    if (context == NodeTable.FALSE || lastOpen >= farEnough) {
      return 0;
    }
    if (f <= NodeTable.FALSE) {
      return f == NodeTable.TRUE ? HOLDS : FAILS;
    }
    int known = table.lookUp(context, f, tag);
    if (known >= 0) {
      return known;
    }
    int top = Math.min(table.level(context), table.level(f));
    int outcomes =
        outcomes(table.lowAt(context, top), table.lowAt(f, top))
            | outcomes(table.highAt(context, top), table.highAt(f, top));
    if (outcomes == (HOLDS | FAILS)) {
      lastOpen = Math.max(lastOpen, top);
    }
    return table.store(context, f, tag, outcomes);
  }
}
