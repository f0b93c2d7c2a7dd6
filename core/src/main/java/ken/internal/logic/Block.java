package ken.internal.logic;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
/** A run of like quantifiers, and what follows them. */
public record Block(List<Variable> variables, Expr body) {
  public static Block of(Expr.Quantified first) {
    Set<Variable> variables = new LinkedHashSet<>();
    Expr body = first;
    while (body instanceof Expr.Quantified next && next.universal() == first.universal() && variables.add(next.variable())) {
      body = next.body();
    }
    return new Block(List.copyOf(variables), body);
  }
}
