package ken.internal.logic;

import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import ken.internal.base.budget.Budget;
import ken.internal.logic.values.Domain;
import ken.internal.logic.values.Sort;
import ken.internal.logic.values.Symbol;
import org.jspecify.annotations.Nullable;

/**
 * A model before any program has run. It never changes, so engines keep its compiled form under its
 * identity.
 */
public final class Origin {
  private final List<Symbol> agents;
  private final List<Variable> variables;
  private final Map<Variable, Expr> definitions;
  private final Expr init;
  private final boolean memoryless;
  private final IdentityHashMap<Expr, Expr> written;
  private @Nullable Map<Variable, Domain> startingDomains;

  public Origin(
      List<Symbol> agents,
      List<Variable> variables,
      Map<Variable, Expr> definitions,
      Expr init,
      boolean memoryless) {
    this(agents, variables, definitions, init, memoryless, new IdentityHashMap<>());
  }

  /** {@code written} gives the form that the user wrote, for parts that have been rewritten. */
  public Origin(
      List<Symbol> agents,
      List<Variable> variables,
      Map<Variable, Expr> definitions,
      Expr init,
      boolean memoryless,
      IdentityHashMap<Expr, Expr> written) {
    this.written = written;
    this.agents = agents;
    this.variables = variables;
    this.definitions = definitions;
    this.init = init;
    this.memoryless = memoryless;
  }

  public List<Symbol> agents() {
    return agents;
  }

  /** The declared variables, in the order that worlds are shown and sorted by. */
  public List<Variable> variables() {
    return variables;
  }

  /** The {@code e} of each {@code var s = e}: over earlier variables, with no modality. */
  public Map<Variable, Expr> definitions() {
    return definitions;
  }

  /** The conjunction of the {@code init} items. It has no modality, but may have quantifiers. */
  public Expr init() {
    return init;
  }

  /** A definition or a part of {@code init} as the user wrote it; anything else as it is. */
  public Expr asWritten(Expr part) {
    return written.getOrDefault(part, part);
  }

  public boolean memoryless() {
    return memoryless;
  }

  /**
   * A part of a variable's domain that holds its value in every starting world: finite for an
   * {@code int} that {@code init} or a definition is seen to bound. Assignments may leave it.
   */
  public synchronized Domain startingDomain(Variable variable, Budget budget) {
    if (variable.sort() != Sort.INT) {
      return variable.domain();
    }
    if (startingDomains == null) {
      startingDomains = Narrowing.startingDomains(this, budget);
    }
    return startingDomains.getOrDefault(variable, variable.domain());
  }
}
