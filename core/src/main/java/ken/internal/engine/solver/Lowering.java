package ken.internal.engine.solver;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Optional;
import ken.internal.base.budget.Budget;
import ken.internal.logic.Expr;
import ken.internal.logic.Exprs;
import ken.internal.logic.Intervals;
import ken.internal.logic.Junctor;
import ken.internal.logic.Operation;
import ken.internal.logic.Threshold;
import ken.internal.logic.Variable;
import ken.internal.logic.rewrite.Rebuild;
import ken.internal.logic.values.Domain;
import ken.internal.logic.values.Rational;
import ken.internal.logic.values.Sort;

/** Rewrites what solvers are slow at into equivalents that they are quick at. */
final class Lowering {
  private static final int MOST_CASES = 128;
  private static final int LARGEST_COUNTER = 20_000;

  private final IdentityHashMap<Expr, Expr> lowered = new IdentityHashMap<>();
  private final Intervals intervals = Intervals.declared();
  private final SharedQuotients quotients = new SharedQuotients();

  Expr apply(Expr expr, Budget budget) {
    Expr result = expr.operands().isEmpty() ? expr : lowered.get(expr);
    if (result == null) {
      budget.checkpoint();
      result = Rebuild.mapping(expr, operand -> apply(operand, budget));
      if (expr instanceof Expr.Named named && !(result instanceof Expr.Named)) {
        result = new Expr.Named(named.name(), result);
      } else if (result instanceof Expr.Connective parity && parity.op() == Junctor.XOR) {
        result = cancelled(parity);
      } else if (result instanceof Expr.Compare compare) {
        result = Threshold.of(compare).flatMap(Lowering::counter).orElse(compare);
      } else if (result instanceof Expr.Arithmetic arithmetic && !RealFloor.is(arithmetic)) {
        result = linear(arithmetic);
      }
      lowered.put(expr, result);
    }
    return result;
  }

  /** Nested exclusive ors as one, without what occurs twice. Clause learning cannot see that. */
  private static Expr cancelled(Expr.Connective parity) {
    IdentityHashMap<Expr, Boolean> odd = new IdentityHashMap<>();
    List<Expr> order = new ArrayList<>();
    for (Expr operand : parity.operands()) {
      for (Expr part :
          Exprs.bare(operand) instanceof Expr.Connective inner
                  && inner.op() == Junctor.XOR
                  && inner.operands().size() <= MOST_CASES
              ? inner.operands()
              : List.of(operand)) {
        if (!odd.containsKey(part)) {
          order.add(part);
        }
        odd.merge(part, true, Boolean::logicalXor);
      }
    }
    order.removeIf(part -> !odd.getOrDefault(part, false));
    return Exprs.xor(order);
  }

  private static Optional<Expr> counter(Threshold threshold) {
    List<Expr> formulas = threshold.formulas();
    int highest =
        Math.max(threshold.least(), threshold.most() < formulas.size() ? threshold.most() + 1 : 0);
    if (threshold.most() < 0 || (long) highest * formulas.size() > LARGEST_COUNTER) {
      return Optional.empty();
    }
    Expr[] atLeast = new Expr[highest + 1];
    Arrays.fill(atLeast, Exprs.FALSE);
    atLeast[0] = Exprs.TRUE;
    for (Expr formula : formulas) {
      for (int k = highest; k > 0; k--) {
        atLeast[k] = Exprs.or(atLeast[k], Exprs.and(atLeast[k - 1], formula));
      }
    }
    Expr tooMany = threshold.most() < formulas.size() ? atLeast[threshold.most() + 1] : Exprs.FALSE;
    Expr between = Exprs.and(atLeast[Math.max(0, threshold.least())], Exprs.not(tooMany));
    return Optional.of(threshold.inside() ? between : Exprs.not(between));
  }

  /** A product or quotient with an operand of few values becomes one linear case for each. */
  private Expr linear(Expr.Arithmetic term) {
    Operation op = term.op();
    if (op != Operation.MULTIPLY
        && op != Operation.DIVIDE
        && op != Operation.DIV
        && op != Operation.MOD) {
      return term;
    }
    Expr left = term.operands().get(0);
    Expr right = term.operands().get(1);
    if ((op == Operation.DIV || op == Operation.MOD)
        && right instanceof Expr.Constant constant
        && constant.value() instanceof Rational divisor
        && divisor.compareTo(Rational.ONE) > 0) {
      return quotients.dividing(op, left, divisor);
    }
    boolean exchange = op == Operation.MULTIPLY && caseCount(left) < caseCount(right);
    Expr split = exchange ? left : right;
    if (split instanceof Expr.Constant || caseCount(split) > MOST_CASES) {
      return term;
    }
    Domain.Finite values = values(split).orElseThrow();
    Expr result = term;
    for (int i = 0; i < values.cappedSize(); i++) {
      Expr value = Exprs.constant(values.get(i));
      Expr linear = Exprs.arithmetic(op, List.of(exchange ? right : left, value));
      result = i == 0 ? linear : Exprs.conditional(Exprs.equal(split, value), linear, result);
    }
    return result;
  }

  private int caseCount(Expr term) {
    return term instanceof Expr.Constant
        ? -1
        : values(term).map(Domain.Finite::cappedSize).orElse(Integer.MAX_VALUE);
  }

  private Optional<Domain.Finite> values(Expr term) {
    if (term instanceof Variable variable && variable.domain() instanceof Domain.Finite finite) {
      return Optional.of(finite);
    }
    return term.sort() == Sort.INT
        ? intervals.of(term).integers().map(Domain.Finite.class::cast)
        : Optional.empty();
  }
}
