package ken.internal.logic;

import java.util.Collection;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import ken.internal.logic.values.Domain;

/** A run of like quantifiers, and what follows them. */
public record QuantifierRun(List<Variable> variables, Expr body) {
  public static QuantifierRun of(Expr.Quantified first) {
    Set<Variable> variables = new LinkedHashSet<>();
    Expr body = first;
    while (body instanceof Expr.Quantified next
        && next.universal() == first.universal()
        && variables.add(next.variable())) {
      body = next.body();
    }
    return new QuantifierRun(List.copyOf(variables), body);
  }

  /** The number of combinations of the variables' values, or {@code cap + 1} if there are more. */
  public static long combinations(Collection<Variable> variables, long cap) {
    long product = 1;
    for (Variable variable : variables) {
      product =
          Math.min(
              cap + 1,
              product
                  * (variable.domain() instanceof Domain.Finite finite
                      ? finite.cappedSize()
                      : cap + 1));
    }
    return product;
  }
}
