package ken.internal.language.elaborate;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import ken.internal.base.source.InputError;
import ken.internal.language.syntax.Definition;
import ken.internal.language.syntax.Term;
import ken.internal.logic.DerivedExpr;
import ken.internal.logic.Expr;
import ken.internal.logic.Exprs;
import ken.internal.logic.Variable;
import ken.internal.logic.values.Domain;
import ken.internal.logic.values.Domains;
import ken.internal.logic.values.Sort;
import ken.internal.logic.values.Symbol;
import ken.internal.logic.values.Value;
import org.jspecify.annotations.Nullable;

/** The names that one model declares. It does not change once the model is built. */
public final class Vocabulary {
  private final Map<String, Denotation> names = new LinkedHashMap<>();
  private final List<Symbol> agents = new ArrayList<>();
  private final Map<Symbol, Domain.Listed> symbolTypes = new HashMap<>();
  private final List<Variable> links = new ArrayList<>();
  private int symbols;
  private boolean memoryless;

  public Set<String> names() {
    return Collections.unmodifiableSet(names.keySet());
  }

  /** The model's own {@code def} or {@code program} of this name. */
  public Optional<Definition> definition(String name) {
    return names.get(name) instanceof Denotation.Callable callable
        ? Optional.of(callable.definition())
        : Optional.empty();
  }

  /** The variables that a name stands for: one, an array's cells, or none. */
  public List<Variable> variables(String name) {
    Denotation meaning = names.get(name);
    List<Expr> exprs =
        meaning instanceof Denotation.Indexed array
            ? array.cells().all()
            : meaning instanceof Denotation.Scalar scalar ? List.of(scalar.expr()) : List.of();
    return exprs.stream().filter(Variable.class::isInstance).map(Variable.class::cast).toList();
  }

  /** What kind of thing a name is, such as "an agent". */
  public Optional<String> kindOf(String name) {
    Denotation meaning = names.get(name);
    if (meaning instanceof Denotation.Scalar scalar
        && scalar.expr() instanceof Expr.Constant constant) {
      return Optional.of(
          !(constant.value() instanceof Symbol symbol)
              ? "a parameter, here " + constant.value()
              : isAgent(symbol) ? "an agent" : "a symbol");
    }
    if (meaning instanceof Denotation.Values values) {
      return Optional.of("the type " + values.domain());
    }
    return Optional.ofNullable(meaning).map(Denotation::kind);
  }

  @Nullable Denotation find(String name) {
    return names.get(name);
  }

  void declare(Term.Name name, Denotation meaning) {
    if (names.putIfAbsent(name.text(), meaning) != null) {
      throw new InputError(
          name.span(),
          "this model already has something called `" + name.text() + "`",
          "rename one of them");
    }
  }

  List<Symbol> agents() {
    return agents;
  }

  boolean isAgent(Symbol symbol) {
    return !symbolTypes.containsKey(symbol);
  }

  Symbol newAgent(String name) {
    Symbol agent = new Symbol(name, symbols++);
    agents.add(agent);
    return agent;
  }

  Symbol newSymbol(Term.Name name) {
    Symbol symbol = new Symbol(name.text(), symbols++);
    declare(name, new Denotation.Scalar(Exprs.constant(symbol)));
    symbolTypes.put(symbol, new Domain.Listed(Sort.SYMBOL, List.of(symbol)));
    return symbol;
  }

  void setType(Symbol symbol, Domain.Listed type) {
    symbolTypes.put(symbol, type);
  }

  /** The domain of a variable that starts as {@code value}: its type, with no range. */
  Domain typeOf(Expr value) {
    return switch (value.sort()) {
      case BOOL -> Domains.BOOL;
      case INT -> Domains.INT;
      case REAL -> Domains.REAL;
      case SYMBOL -> symbolType(value);
    };
  }

  private Domain.Listed symbolType(Expr value) {
    if (value instanceof Expr.Conditional conditional) {
      Set<Value> both = new LinkedHashSet<>(symbolType(conditional.whenTrue()).values());
      both.addAll(symbolType(conditional.whenFalse()).values());
      return new Domain.Listed(Sort.SYMBOL, both);
    }
    if (value instanceof DerivedExpr.Lookup lookup) {
      return symbolType(lookup.value());
    }
    if (value instanceof Variable variable) {
      return (Domain.Listed) variable.domain();
    }
    Domain.Listed declared = symbolTypes.get((Symbol) ((Expr.Constant) value).value());
    return declared != null ? declared : new Domain.Listed(Sort.SYMBOL, agents);
  }

  boolean memoryless() {
    return memoryless;
  }

  void makeMemoryless() {
    memoryless = true;
  }

  /** The hidden variables that name the classes of a drawn model. */
  List<Variable> links() {
    return links;
  }
}
