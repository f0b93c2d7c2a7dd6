package ken.internal.logic;

import java.util.List;
import java.util.Optional;
import java.util.StringJoiner;
import ken.internal.logic.values.Domain;
import ken.internal.logic.values.Sort;
import ken.internal.logic.values.Value;
import org.jspecify.annotations.Nullable;

/** A variable or array cell. Two variables are the same only if they are one object. */
public final class Variable implements Expr {
  /** Where a variable comes from. It affects how it is shown, never what it means. */
  public enum Role {
    /** By {@code var} in a model. */
    DECLARED,
    /** By {@code new}. */
    LOCAL,
    /** By {@code tell}. */
    TOLD,
    /** By a quantifier. */
    BOUND,
    /** By Ken, to record how an {@code if} or a choice went. */
    BRANCH,
    /** By {@code link}, to name an agent's class of worlds. */
    LINK,
    /** By an unseen block, to hold a variable's value out of sight until the block ends. */
    COPY,
    /** By Ken itself, such as the {@code k} in an assignment's weakest precondition. */
    FRESH
  }

  private final String base;
  private final List<Value> indices;
  private final Domain domain;
  private final Observers observers;
  private final Role role;
  private final @Nullable Gloss gloss;

  public Variable(String base, List<Value> indices, Domain domain, Observers observers, Role role) {
    this(base, indices, domain, observers, role, null);
  }

  private Variable(
      String base,
      List<Value> indices,
      Domain domain,
      Observers observers,
      Role role,
      @Nullable Gloss gloss) {
    this.gloss = gloss;
    this.base = base;
    this.indices = indices;
    this.domain = domain;
    this.observers = observers;
    this.role = role;
  }

  public Variable(String name, Domain domain, Observers observers, Role role) {
    this(name, List.of(), domain, observers, role);
  }

  /** Another variable that looks the same. */
  public Variable copy() {
    return new Variable(
        base, indices, domain, observers, role == Role.DECLARED ? Role.FRESH : role, gloss);
  }

  /** Another variable of the same name and domain. */
  public Variable as(Role newRole, Observers newObservers) {
    return new Variable(base, indices, domain, newObservers, newRole, gloss);
  }

  public Variable glossed(Gloss meaning) {
    return new Variable(base, indices, domain, observers, role, meaning);
  }

  public Optional<Gloss> gloss() {
    return Optional.ofNullable(gloss);
  }

  /** The name without indices. */
  public String base() {
    return base;
  }

  public List<Value> indices() {
    return indices;
  }

  /** Such as {@code has[alice,3]}. Only declared variables are sure to have distinct names. */
  public String name() {
    if (indices.isEmpty()) {
      return base;
    }
    StringJoiner name = new StringJoiner(",", base + "[", "]");
    for (Value index : indices) {
      name.add(index.toString());
    }
    return name.toString();
  }

  public Domain domain() {
    return domain;
  }

  public Observers observers() {
    return observers;
  }

  public Role role() {
    return role;
  }

  @Override
  public Sort sort() {
    return domain.sort();
  }

  @Override
  public List<Expr> operands() {
    return List.of();
  }

  @Override
  public <R> R accept(Visitor<R> visitor) {
    return visitor.variable(this);
  }

  @Override
  public String toString() {
    return name();
  }
}
