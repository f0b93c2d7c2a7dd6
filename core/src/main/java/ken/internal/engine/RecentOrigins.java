package ken.internal.engine;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Supplier;
import ken.internal.logic.Origin;

/**
 * The compiled forms of the few models that were asked about last.
 *
 * @param <T> an engine's compiled form
 */
public final class RecentOrigins<T> {
  private static final int KEPT = 3;

  private final Map<Origin, T> compiled = new LinkedHashMap<>();

  public T get(Origin origin, Supplier<T> compile) {
    T found = compiled.remove(origin);
    if (found == null) {
      if (compiled.size() == KEPT) {
        compiled.remove(compiled.keySet().iterator().next());
      }
      found = compile.get();
    }
    compiled.put(origin, found);
    return found;
  }

  public void forget(Origin origin) {
    compiled.remove(origin);
  }

  public void clear() {
    compiled.clear();
  }
}
