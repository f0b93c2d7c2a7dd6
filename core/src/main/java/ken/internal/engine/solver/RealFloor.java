package ken.internal.engine.solver;

import java.util.List;
import ken.internal.logic.Expr;
import ken.internal.logic.Exprs;
import ken.internal.logic.Operation;
import ken.internal.logic.values.Sort;

/**
 * The greatest whole number that is at most a real term. The logic has no such operation, but
 * eliminating an integer from among reals needs it, so between the smt engine and its solver it is
 * written as a {@code div} of the real sort.
 */
public final class RealFloor {
  /** One, but no literal: constant folding would apply {@code div}, which takes only integers. */
  private static final Expr UNIT = new Expr.Count(List.of(Exprs.TRUE));

  private RealFloor() {}

  public static Expr of(Expr real) {
    return new Expr.Arithmetic(Operation.DIV, List.of(real, UNIT), Sort.REAL);
  }

  /** The floor in the integer sort. It is fit only to be written out. */
  static Expr asInteger(Expr real) {
    return new Expr.Arithmetic(Operation.DIV, List.of(real, UNIT), Sort.INT);
  }

  /** Whether the term is a floor, whose argument is then its first operand. */
  public static boolean is(Expr term) {
    return term instanceof Expr.Arithmetic arithmetic
        && arithmetic.op() == Operation.DIV
        && arithmetic.operands().get(0).sort() == Sort.REAL;
  }
}
