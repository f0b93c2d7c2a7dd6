package ken.internal.engine.bdd;

/** A Boolean function. Its nodes live as long as this object is reachable. */
final class Bdd {
  static final Bdd TRUE = new Bdd(NodeTable.TRUE);
  static final Bdd FALSE = new Bdd(NodeTable.FALSE);

  /** Rewritten when {@link Diagrams} frees nodes. */
  int edge;

  Bdd(int edge) {
    this.edge = edge;
  }

  static Bdd of(boolean value) {
    return value ? TRUE : FALSE;
  }

  boolean isFalse() {
    return edge == NodeTable.FALSE;
  }

  boolean isConstant() {
    return edge <= NodeTable.FALSE;
  }
}
