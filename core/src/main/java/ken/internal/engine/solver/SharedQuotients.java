package ken.internal.engine.solver;

import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import ken.internal.logic.Expr;
import ken.internal.logic.Exprs;
import ken.internal.logic.Operation;
import ken.internal.logic.Relation;
import ken.internal.logic.values.Rational;
import org.jspecify.annotations.Nullable;

/**
 * Writes {@code div} and {@code mod} by a constant so that dividends which differ by a constant, or
 * by multiples of the divisor, share one quotient. To a solver each quotient is another unbounded
 * integer to branch on.
 */
final class SharedQuotients {
  private static final int DEEPEST_SUM = 6;

  /** Summands in one order, whichever order they come in. */
  private final IdentityHashMap<Expr, Integer> positions = new IdentityHashMap<>();

  private final List<Expr> summands = new ArrayList<>();

  /** For a divisor of at least 2. */
  Expr dividing(Operation op, Expr dividend, Rational divisor) {
    TreeMap<Integer, Rational> multiples = new TreeMap<>();
    Rational constant =
        collect(
            dividend, Rational.ONE, op == Operation.MOD ? divisor : null, multiples, DEEPEST_SUM);
    List<Expr> reduced = new ArrayList<>();
    List<Expr> quotient = new ArrayList<>(List.of(Exprs.constant(constant.div(divisor))));
    multiples.forEach(
        (position, multiple) -> {
          Rational whole =
              multiple.plus(divisor.minus(Rational.ONE).div(Rational.of(2))).div(divisor);
          addMultiple(reduced, multiple.minus(whole.times(divisor)), summands.get(position));
          addMultiple(quotient, whole, summands.get(position));
        });
    List<Expr> division = List.of(sum(reduced), Exprs.constant(divisor));
    Expr remainder = Exprs.arithmetic(Operation.MOD, division);
    Rational offset = constant.mod(divisor);
    Expr carries =
        offset.signum() == 0
            ? Exprs.FALSE
            : Exprs.compare(Relation.GE, remainder, Exprs.constant(divisor.minus(offset)));
    if (op == Operation.MOD) {
      Expr shift =
          Exprs.conditional(carries, Exprs.constant(offset.minus(divisor)), Exprs.constant(offset));
      return offset.signum() == 0 ? remainder : sum(List.of(remainder, shift));
    }
    quotient.add(Exprs.arithmetic(Operation.DIV, division));
    quotient.add(Exprs.conditional(carries, Exprs.number(1), Exprs.number(0)));
    return sum(quotient);
  }

  /**
   * Adds the multiples in {@code factor · term}, or in a term congruent to it, and returns its
   * constant.
   */
  private Rational collect(
      Expr term,
      Rational factor,
      @Nullable Rational modulus,
      Map<Integer, Rational> multiples,
      int depth) {
    if (term instanceof Expr.Constant constant) {
      return factor.times((Rational) constant.value());
    }
    if (depth > 0 && term instanceof Expr.Arithmetic arithmetic) {
      List<Expr> operands = arithmetic.operands();
      if (arithmetic.op() == Operation.ADD || arithmetic.op() == Operation.NEGATE) {
        Rational signed = arithmetic.op() == Operation.ADD ? factor : factor.negate();
        Rational constant = Rational.ZERO;
        for (Expr operand : operands) {
          constant = constant.plus(collect(operand, signed, modulus, multiples, depth - 1));
        }
        return constant;
      }
      // (x mod 10) mod 5 is x mod 5.
      if (modulus != null
          && arithmetic.op() == Operation.MOD
          && operands.get(1) instanceof Expr.Constant inner
          && factor.times((Rational) inner.value()).mod(modulus).signum() == 0) {
        return collect(operands.get(0), factor, modulus, multiples, depth - 1);
      }
      for (int i = 0; arithmetic.op() == Operation.MULTIPLY && i < 2; i++) {
        if (operands.get(i) instanceof Expr.Constant scale) {
          return collect(
              operands.get(1 - i),
              factor.times((Rational) scale.value()),
              modulus,
              multiples,
              depth - 1);
        }
      }
    }
    if (positions.putIfAbsent(term, summands.size()) == null) {
      summands.add(term);
    }
    multiples.merge(positions.get(term), factor, Rational::plus);
    return Rational.ZERO;
  }

  private static void addMultiple(List<Expr> terms, Rational multiple, Expr term) {
    if (multiple.equals(Rational.ONE)) {
      terms.add(term);
    } else if (multiple.signum() != 0) {
      terms.add(Exprs.arithmetic(Operation.MULTIPLY, List.of(Exprs.constant(multiple), term)));
    }
  }

  private static Expr sum(List<Expr> terms) {
    return terms.isEmpty()
        ? Exprs.number(0)
        : terms.size() == 1 ? terms.get(0) : Exprs.arithmetic(Operation.ADD, terms);
  }
}
