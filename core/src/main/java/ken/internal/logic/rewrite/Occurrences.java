package ken.internal.logic.rewrite;

import java.util.IdentityHashMap;
import java.util.List;
import java.util.function.Predicate;
import ken.internal.logic.Expr;
import ken.internal.logic.Program;
import ken.internal.logic.Programs;
import ken.internal.logic.Variable;

/**
 * Finds whether some kind of node occurs in formulas and programs, and remembers where it has
 * looked.
 */
public final class Occurrences {
  private final Predicate<Object> wanted;
  private final IdentityHashMap<Object, Boolean> known = new IdentityHashMap<>();

  /** {@code wanted} is given each {@link Expr} with operands, and each {@link Program}. */
  public Occurrences(Predicate<Object> wanted) {
    this.wanted = wanted;
  }

  public static Occurrences of(Class<?> kind) {
    return new Occurrences(kind::isInstance);
  }

  public boolean in(Expr expr) {
    if (expr instanceof Variable || expr instanceof Expr.Constant) {
      return false;
    }
    Boolean found = known.get(expr);
    if (found == null) {
      found =
          wanted.test(expr)
              || (expr instanceof Expr.After after && in(after.program()))
              || inAny(expr.operands());
      known.put(expr, found);
    }
    return found;
  }

  public boolean in(Program program) {
    Boolean found = known.get(program);
    if (found == null) {
      found =
          wanted.test(program)
              || inAny(Programs.expressions(program))
              || in(Programs.parts(program));
      known.put(program, found);
    }
    return found;
  }

  public boolean in(List<Program> programs) {
    for (Program program : programs) {
      if (in(program)) {
        return true;
      }
    }
    return false;
  }

  private boolean inAny(List<Expr> exprs) {
    for (Expr expr : exprs) {
      if (in(expr)) {
        return true;
      }
    }
    return false;
  }
}
