package ken.internal.engine.bdd;

import java.util.List;

/**
 * A claim about the worlds of a context that differ only in the {@code hidden} bits: that one of
 * the functions it is {@code about} holds at some such world and, if {@code bothWays}, fails at
 * another. If {@code denied}, the claim is that this is not so.
 */
record Doubt(List<Bdd> about, Bdd hidden, boolean bothWays, boolean denied) {
  /**
   * The edge for where the claim is true. {@code cube} is the hidden bits from the context down.
   */
  int settled(NodeTable table, int context, int cube) {
    int undoubted = NodeTable.TRUE;
    for (int i = 0; i < about.size(); i++) {
      int f = about.get(i).edge;
      int doubted = bothWays ? table.bothWays(context, f, cube) : table.andExists(context, f, cube);
      undoubted = table.and(undoubted, doubted ^ 1);
    }
    return denied ? undoubted : undoubted ^ 1;
  }

  /** The first level that it is about. */
  int top(NodeTable table) {
    int top = NodeTable.TERMINAL_LEVEL;
    for (int i = 0; i < about.size(); i++) {
      top = Math.min(top, table.level(about.get(i).edge));
    }
    return top;
  }

  boolean isLike(Doubt other) {
    boolean like =
        hidden.edge == other.hidden.edge
            && bothWays == other.bothWays
            && denied == other.denied
            && about.size() == other.about.size();
    for (int i = 0; like && i < about.size(); i++) {
      like = about.get(i).edge == other.about.get(i).edge;
    }
    return like;
  }
}
