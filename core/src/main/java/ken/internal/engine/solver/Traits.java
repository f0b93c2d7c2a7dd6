package ken.internal.engine.solver;

import java.util.IdentityHashMap;
import java.util.List;
import ken.internal.logic.Expr;
import ken.internal.logic.Variable;
import ken.internal.logic.values.Domain;
import ken.internal.logic.values.Sort;

/** What in a first-order expression can make it hard to decide. */
public final class Traits {
  static final Traits NONE = new Traits(0);

  private static final int QUANTIFIED = 1;
  private static final int INTEGERS = 2;
  private static final int REALS = 4;
  private static final int MIXED = 8;
  private static final int NONLINEAR = 16;

  private final int flags;

  private Traits(int flags) {
    this.flags = flags;
  }

  public boolean quantified() {
    return has(QUANTIFIED);
  }

  /** Whether a variable has infinitely many values. */
  public boolean unbounded() {
    return has(INTEGERS | REALS);
  }

  /** Whether a factor or a divisor has infinitely many values. One with fewer only makes cases. */
  public boolean nonlinear() {
    return has(NONLINEAR);
  }

  /** Whether reals are compared with integers, where either have infinitely many values. */
  boolean mixed() {
    return has(MIXED);
  }

  private boolean has(int any) {
    return (flags & any) != 0;
  }

  Traits and(Traits other) {
    return with(other.flags);
  }

  private Traits with(int more) {
    return (flags | more) == flags ? this : new Traits(flags | more);
  }

  /** {@code known} remembers the traits of shared parts, by identity. */
  static Traits of(Expr expr, IdentityHashMap<Expr, Traits> known) {
    if (expr.operands().isEmpty()) {
      return expr instanceof Variable variable && variable.domain() instanceof Domain.Unbounded
          ? NONE.with(variable.sort() == Sort.INT ? INTEGERS : REALS)
          : NONE;
    }
    Traits traits = known.get(expr);
    if (traits == null) {
      traits = expr instanceof Expr.Quantified ? NONE.with(QUANTIFIED) : NONE;
      for (Expr operand : expr.operands()) {
        traits = traits.and(of(operand, known));
      }
      if (expr instanceof Expr.Arithmetic term && isNonlinear(term, known)) {
        traits = traits.with(NONLINEAR);
      }
      if (mixes(expr, traits)) {
        traits = traits.with(MIXED);
      }
      known.put(expr, traits);
    }
    return traits;
  }

  private static boolean mixes(Expr expr, Traits traits) {
    if (expr instanceof Expr.Whole || RealFloor.is(expr)) {
      return traits.unbounded();
    }
    return expr instanceof Expr.Compare && traits.has(INTEGERS) && traits.has(REALS);
  }

  private static boolean isNonlinear(Expr.Arithmetic term, IdentityHashMap<Expr, Traits> known) {
    List<Expr> operands = term.operands();
    return switch (term.op()) {
      case MULTIPLY ->
          of(operands.get(0), known).unbounded() && of(operands.get(1), known).unbounded();
      case DIVIDE, DIV, MOD -> of(operands.get(1), known).unbounded();
      case ADD, NEGATE, MIN, MAX, ABS -> false;
    };
  }
}
