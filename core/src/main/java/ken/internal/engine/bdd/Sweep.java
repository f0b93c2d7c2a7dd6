package ken.internal.engine.bdd;

import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The conjunction of many {@link Doubt}s, in one pass down the context. One by one, each would walk
 * all of the context above the first bit that it is about. Here they share that walk: at a bit that
 * all see it splits, at a bit hidden from all it joins both sides, and each doubt is settled when
 * the walk reaches it.
 */
final class Sweep {
  private record Step(int start, Doubt doubt) {}

  private final NodeTable table;
  private final Step[] steps;

  /** The cube that all the doubts have, or the empty one if they differ. */
  private final int shared;

  private int tag;

  Sweep(NodeTable table, List<Doubt> doubts) {
    this.table = table;
    int first = doubts.get(0).hidden().edge;
    boolean alike = true;
    for (Doubt doubt : doubts) {
      alike &= doubt.hidden().edge == first;
    }
    shared = alike ? first : NodeTable.TRUE;
    steps = new Step[doubts.size()];
    for (int i = 0; i < steps.length; i++) {
      Doubt doubt = doubts.get(i);
      int top = doubt.top(table);
      steps[i] = new Step(alike ? top : Math.min(top, table.level(doubt.hidden().edge)), doubt);
    }
    Arrays.sort(steps, (a, b) -> Integer.compare(a.start, b.start));
  }

  /** Results that the {@code earlier} sweep left in the cache serve again, if it was the same. */
  int over(int context, @Nullable Sweep earlier) {
    tag = earlier != null && isLike(earlier) ? earlier.tag : table.newOperation();
    return from(0, context, shared);
  }

  private boolean isLike(Sweep other) {
    boolean like = steps.length == other.steps.length;
    for (int i = 0; like && i < steps.length; i++) {
      like = steps[i].doubt.isLike(other.steps[i].doubt);
    }
    return like;
  }

  private int from(int position, int context, int cube) {
    if (position == steps.length) {
      return NodeTable.TRUE;
    }
    int known = table.lookUp(context, position, tag);
    if (known >= 0) {
      return known;
    }
    Step step = steps[position];
    int top = table.level(context);
    int rest = table.skipTo(cube, Math.min(top, step.start));
    int result;
    if (step.start <= top) {
      result =
          step.doubt.settled(
              table, context, shared == NodeTable.TRUE ? step.doubt.hidden().edge : rest);
      if (result != NodeTable.FALSE) {
        result = table.and(result, from(position + 1, context, rest));
      }
    } else if (table.level(rest) == top) {
      int either = table.and(table.low(context) ^ 1, table.high(context) ^ 1) ^ 1;
      result = from(position, either, rest);
    } else {
      int low = from(position, table.low(context), rest);
      result = table.node(top, low, from(position, table.high(context), rest));
    }
    return table.store(context, position, tag, result);
  }
}
