package ken.internal.logic;

import java.util.Collection;
import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import ken.internal.logic.values.Symbol;
import org.jspecify.annotations.Nullable;

/** Who sees a variable: the listed agents, or, when {@code hidden}, everyone but them. */
public record Observers(boolean hidden, Set<Symbol> listed) {
  public static final Observers ALL = new Observers(true, Set.of());
  public static final Observers NONE = new Observers(false, Set.of());

  public static Observers seenBy(Collection<Symbol> agents) {
    return new Observers(false, new LinkedHashSet<>(agents));
  }

  public boolean isNobody() {
    return !hidden && listed.isEmpty();
  }

  /** Whether these surely include all of {@code others}, whoever the model's agents are. */
  public boolean covers(Observers others) {
    if (others.hidden) {
      return hidden && others.listed.containsAll(listed);
    }
    return hidden ? Collections.disjoint(listed, others.listed) : listed.containsAll(others.listed);
  }

  // Written out, because linking the generated ones slows start-up.
  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Observers observers
        && hidden == observers.hidden
        && listed.equals(observers.listed);
  }

  @Override
  public int hashCode() {
    return 2 * listed.hashCode() + (hidden ? 1 : 0);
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

  /** Those who are among both. */
  public Observers and(Observers others) {
    if (hidden && !others.hidden) {
      return others.and(this);
    }
    Set<Symbol> agents = new LinkedHashSet<>(listed);
    if (hidden) {
      agents.addAll(others.listed);
    } else {
      agents.removeIf(agent -> !others.includes(agent));
    }
    return new Observers(hidden, agents);
  }

  /** Everyone else. */
  public Observers others() {
    return new Observers(!hidden, listed);
  }
}
