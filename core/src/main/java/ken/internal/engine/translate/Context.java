package ken.internal.engine.translate;

import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.Map;
import ken.internal.logic.Expr;
import ken.internal.logic.Variable;

/**
 * A first-order formula φ whose solutions are a model's worlds. It keeps what was translated in it.
 */
public final class Context {
  private final Expr formula;
  final IdentityHashMap<Expr, Expr> translations = new IdentityHashMap<>();

  /** The contexts made from this one, by the formula announced or the variable added. */
  final IdentityHashMap<Expr, Context> narrowed = new IdentityHashMap<>();

  final Map<Variable, Context> widened = new HashMap<>();

  Context(Expr formula) {
    this.formula = formula;
  }

  public Expr formula() {
    return formula;
  }
}
