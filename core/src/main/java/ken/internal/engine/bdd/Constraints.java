package ken.internal.engine.bdd;

import java.util.ArrayList;
import java.util.List;

/**
 * Conjoins constraints so that the steps on the way stay small. Those that lie side by side in the
 * order are combined pairwise. Large ones that overlap would multiply each other's sizes, so they
 * join one at a time, after all that can prune them. If the pairwise part grows all the same, the
 * constraints join the context in the order that they were made, half after half.
 */
final class Constraints {
  /** A constraint and the levels that it spans. A small one counts as lying at its top. */
  private record Spanning(Bdd constraint, int top, int bottom) {}

  /** Constraints that do lie side by side combine in so many steps for each of their nodes. */
  private static final int STEPS_PER_NODE = 64;

  private static final int NODES_OF_SMALL = 8;

  private Constraints() {}

  static Bdd conjoined(Diagrams dd, Bdd context, List<Bdd> constraints) {
    if (constraints.size() + (context.isConstant() ? 0 : 1) <= 2) {
      return dd.and(context, dd.all(constraints));
    }
    List<Spanning> spans = new ArrayList<>(constraints.size());
    long nodes = 0;
    for (Bdd constraint : dd.topFirst(constraints)) {
      int top = dd.table().level(constraint.edge);
      Shape shape = dd.isSmall(constraint) ? null : dd.shape(constraint);
      nodes += shape == null ? NODES_OF_SMALL : shape.nodes();
      spans.add(new Spanning(constraint, top, shape == null ? top : shape.bottom()));
    }
    List<Bdd> across = new ArrayList<>();
    Bdd sides = dd.tentatively(STEPS_PER_NODE * nodes, () -> sides(dd, spans, across));
    if (sides != null) {
      return inTurn(dd, dd.and(context, sides), across);
    }
    int half = constraints.size() / 2;
    Bdd earlier = conjoined(dd, context, constraints.subList(0, half));
    return conjoined(dd, earlier, constraints.subList(half, constraints.size()));
  }

  /** All but those that reach across the middle or the end, which are added to {@code across}. */
  private static Bdd sides(Diagrams dd, List<Spanning> spans, List<Bdd> across) {
    if (spans.size() <= 1) {
      return spans.isEmpty() ? Bdd.TRUE : spans.get(0).constraint;
    }
    int half = spans.size() / 2;
    List<Spanning> above = new ArrayList<>();
    List<Spanning> below = new ArrayList<>();
    for (int i = 0; i < spans.size(); i++) {
      Spanning span = spans.get(i);
      if (span.bottom > spans.get(i < half ? half : spans.size() - 1).top) {
        across.add(span.constraint);
      } else {
        (i < half ? above : below).add(span);
      }
    }
    return dd.and(all(dd, above), all(dd, below));
  }

  private static Bdd all(Diagrams dd, List<Spanning> spans) {
    List<Bdd> across = new ArrayList<>();
    return inTurn(dd, sides(dd, spans, across), across);
  }

  /** The lowest first, so that each walks only its own levels. */
  private static Bdd inTurn(Diagrams dd, Bdd start, List<Bdd> constraints) {
    Bdd result = start;
    for (int i = constraints.size() - 1; i >= 0; i--) {
      result = dd.and(result, constraints.get(i));
    }
    return result;
  }
}
