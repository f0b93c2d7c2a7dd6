package ken.internal.logic;

import java.util.ArrayList;
import java.util.List;
import ken.internal.logic.values.Symbol;

/**
 * The worlds that {@code history} makes of an origin. A variable introduced by a step that stands
 * directly in the history stays in scope, so a question may mention it.
 */
public record Model(String name, Origin origin, List<Program> history) {
  public List<Symbol> agents() {
    return origin.agents();
  }

  public List<Variable> variables() {
    return origin.variables();
  }

  /** This model after further steps. The earlier steps keep their identity, for engines' caches. */
  public Model after(List<Program> steps) {
    List<Program> longer = new ArrayList<>(history);
    longer.addAll(steps);
    return new Model(name, origin, longer);
  }

  /** The model before its history. */
  public Model atStart() {
    return new Model(name, origin, List.of());
  }
}
