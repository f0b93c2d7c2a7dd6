package ken.internal.logic;

import java.util.List;
import java.util.StringJoiner;
import ken.internal.logic.rewrite.Straightener;
import ken.internal.logic.values.Domain;
import ken.internal.logic.values.Sort;
import ken.internal.logic.values.Value;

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
    /** By {@link Straightener}, to record how an {@code if} or a choice went. */
    BRANCH,
    /** By Ken itself, such as the {@code k} in an assignment's weakest precondition. */
    FRESH
  }

  private final String base;
  private final List<Value> indices;
  private final Domain domain;
  private final Observers observers;
  private final Role role;

  public Variable(String base, List<Value> indices, Domain domain, Observers observers, Role role) {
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
        base, indices, domain, observers, role == Role.DECLARED ? Role.FRESH : role);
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
