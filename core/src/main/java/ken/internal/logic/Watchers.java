package ken.internal.logic;

import java.util.Map;
import ken.internal.logic.values.Symbol;

/**
 * Who watches an unseen block: some agents at every world, and others where their condition holds.
 */
public record Watchers(Observers always, Map<Symbol, Expr> sometimes) {
  public static final Watchers ALL = new Watchers(Observers.ALL, Map.of());
  public static final Watchers NONE = new Watchers(Observers.NONE, Map.of());
}
