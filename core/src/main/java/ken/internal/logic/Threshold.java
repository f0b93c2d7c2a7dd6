package ken.internal.logic;

import java.util.List;
import java.util.Optional;
import ken.internal.logic.values.Rational;
import ken.internal.logic.values.Sort;

/**
 * A comparison of a count with a constant: that from {@code least} to {@code most} of the formulas
 * hold or, if not {@code inside}, that this is not so. Engines build it as a counter.
 */
public record Threshold(List<Expr> formulas, int least, int most, boolean inside) {
  public static Optional<Threshold> of(Expr.Compare compare) {
    if (compare.right() instanceof Expr.Count && compare.left() instanceof Expr.Constant) {
      return of(
          new Expr.Compare(
              compare.op().flipped(), /* left= */ compare.right(), /* right= */ compare.left()));
    }
    if (!(compare.left() instanceof Expr.Count count)
        || !(compare.right() instanceof Expr.Constant constant)
        || constant.sort() != Sort.INT) {
      return Optional.empty();
    }
    int n = count.operands().size();
    int k =
        (int)
            ((Rational) constant.value())
                .max(Rational.of(-1))
                .min(Rational.of(n + 1L))
                .smallValue();
    Relation op = compare.op();
    return Optional.of(
        switch (op) {
          case EQ, NE -> new Threshold(count.operands(), k, k, op == Relation.EQ);
          case LE, GT -> new Threshold(count.operands(), 0, k, op == Relation.LE);
          case GE, LT -> new Threshold(count.operands(), k, n, op == Relation.GE);
        });
  }
}
