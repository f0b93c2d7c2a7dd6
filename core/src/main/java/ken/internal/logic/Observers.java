package ken.internal.logic;

import java.util.Collection;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/** Who sees a variable: the listed agents, or, when {@code hidden}, everyone but them. */
public record Observers(boolean hidden, Set<Symbol> listed) {
  public static final Observers ALL = new Observers(true, Set.of());
  public static final Observers NONE = new Observers(false, Set.of());

  public static Observers seenBy(Collection<Symbol> agents) {
    return new Observers(false, new LinkedHashSet<>(agents));
  }

  public static Observers hiddenFrom(Collection<Symbol> agents) {
    return new Observers(true, new LinkedHashSet<>(agents));
  }

  public boolean includes(Symbol agent) {
    return listed.contains(agent) != hidden;
  }

  /** Whether the agents, pooling what they see, see the variable. */
  public boolean includesAny(List<Symbol> agents) {
    for (int i = 0; i < agents.size(); i++) {
      if (includes(agents.get(i))) {
        return true;
      }
    }
    return false;
  }
}
