package ken.internal.logic.rewrite;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A list that is made longer without being copied or changed.
 *
 * @param <T> an element
 */
final class Appended<T> {
  private final @Nullable Appended<T> earlier;
  private final List<T> latest;
  private final int size;

  Appended() {
    this(null, List.of(), 0);
  }

  private Appended(@Nullable Appended<T> earlier, List<T> latest, int size) {
    this.earlier = earlier;
    this.latest = latest;
    this.size = size;
  }

  Appended<T> plus(List<T> more) {
    return more.isEmpty() ? this : new Appended<>(this, more, size + more.size());
  }

  int size() {
    return size;
  }

  /** The elements after the first {@code skipped}, which is a size that it once had. */
  List<T> after(int skipped) {
    Deque<List<T>> chunks = new ArrayDeque<>();
    for (Appended<T> at = this; at != null && at.size > skipped; at = at.earlier) {
      chunks.push(at.latest);
    }
    List<T> all = new ArrayList<>(size - skipped);
    chunks.forEach(all::addAll);
    return all;
  }
}
