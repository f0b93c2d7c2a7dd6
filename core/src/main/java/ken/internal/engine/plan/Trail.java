package ken.internal.engine.plan;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The moves so far. Trails that start alike share their start. */
final class Trail {
  static final Trail EMPTY = new Trail(null, -1);

  final int last;
  final int length;
  private final @Nullable Trail before;

  private Trail(@Nullable Trail before, int last) {
    this.before = before;
    this.last = last;
    this.length = before == null ? 0 : before.length + 1;
  }

  Trail then(int move) {
    return new Trail(this, move);
  }

  List<Integer> moves() {
    List<Integer> moves = new ArrayList<>();
    for (Trail at = this; at.before != null; at = at.before) {
      moves.add(at.last);
    }
    Collections.reverse(moves);
    return moves;
  }
}
