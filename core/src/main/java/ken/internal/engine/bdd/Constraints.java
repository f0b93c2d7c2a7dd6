package ken.internal.engine.bdd;

import java.util.ArrayList;
import java.util.List;

/**
 * Conjoins constraints so that the steps on the way stay small. Those that lie side by side in the
 * order are combined pairwise. Large ones that overlap would multiply each other's sizes, so they
 * join one at a time, after all that can prune them.
 */
final class Constraints {
  /** A constraint and the levels that it spans. A small one counts as lying at its top. */
  private record Spanning(Bdd constraint, int top, int bottom) {}

  private static final int MOST_SMALL_NODES = 24;

  private Constraints() {}

  static Bdd conjoined(Diagrams dd, Bdd context, List<Bdd> constraints) {
    if (constraints.size() == 1) {
      return dd.and(context, constraints.get(0));
    }
    List<Spanning> spans = new ArrayList<>(constraints.size());
    for (Bdd constraint : dd.topFirst(constraints)) {
      Shape shape = dd.shape(constraint);
      int top = dd.table().level(constraint.edge);
      spans.add(
          new Spanning(constraint, top, shape.nodes() > MOST_SMALL_NODES ? shape.bottom() : top));
    }
    return onto(dd, context, spans);
  }

  private static Bdd onto(Diagrams dd, Bdd context, List<Spanning> spans) {
    if (spans.size() <= 1) {
      return spans.isEmpty() ? context : dd.and(context, spans.get(0).constraint);
    }
    int half = spans.size() / 2;
    int cut = spans.get(half).top;
    List<Spanning> above = new ArrayList<>();
    List<Spanning> below = new ArrayList<>();
    List<Spanning> across = new ArrayList<>();
    int last = spans.get(spans.size() - 1).top;
    for (int i = 0; i < spans.size(); i++) {
      Spanning span = spans.get(i);
      (span.bottom > (i < half ? cut : last) ? across : i < half ? above : below).add(span);
    }
    Bdd result = dd.and(context, dd.and(onto(dd, Bdd.TRUE, above), onto(dd, Bdd.TRUE, below)));
    for (int i = across.size() - 1; i >= 0; i--) {
      result = dd.and(result, across.get(i).constraint);
    }
    return result;
  }
}
