package ken.internal.engine.smt;

import java.math.BigInteger;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import ken.internal.logic.Expr;
import ken.internal.logic.Exprs;
import ken.internal.logic.Operation;
import ken.internal.logic.Relation;
import ken.internal.logic.Variable;
import ken.internal.logic.values.Rational;

/** {@code term = 0}, {@code term ≤ 0} or {@code term < 0}; or that the term is a whole number. */
record Constraint(Kind kind, Linear term) {
  enum Kind {
    ZERO,
    AT_MOST_ZERO,
    NEGATIVE,
    /** Only over integer variables: {@code x/2} is whole where x is even. */
    WHOLE
  }

  /** An equivalent with coprime integer coefficients; over the integers, never a strict one. */
  Constraint normalised() {
    if (kind == Kind.WHOLE) {
      Map<Variable, Rational> fractions = new LinkedHashMap<>();
      term.coefficients()
          .forEach(
              (variable, coefficient) -> {
                if (!coefficient.isWhole()) {
                  fractions.put(variable, coefficient.minus(coefficient.floor()));
                }
              });
      return new Constraint(
          kind, new Linear(fractions, term.constant().minus(term.constant().floor())));
    }
    Linear scaled = term.times(term.normalisingFactor());
    if (kind == Kind.ZERO || !scaled.isOverIntegers()) {
      return new Constraint(kind, scaled);
    }
    Rational constant =
        kind == Kind.NEGATIVE
            ? scaled.constant().floor().plus(Rational.ONE)
            : scaled.constant().ceiling();
    return new Constraint(Kind.AT_MOST_ZERO, new Linear(scaled.coefficients(), constant));
  }

  boolean isBound() {
    return kind == Kind.AT_MOST_ZERO || kind == Kind.NEGATIVE;
  }

  /** Written with the latest of {@code order}'s variables on the left, as in {@code b = a + 1}. */
  Expr toExpr(List<Variable> order) {
    if (kind == Kind.WHOLE) {
      BigInteger modulus = term.constant().denominator();
      for (Rational coefficient : term.coefficients().values()) {
        modulus = Linear.lcm(modulus, coefficient.denominator());
      }
      Linear whole = term.times(Rational.of(modulus));
      Expr remainder =
          Exprs.arithmetic(
              Operation.MOD,
              List.of(
                  new Linear(whole.coefficients(), Rational.ZERO).toExpr(),
                  Exprs.constant(Rational.of(modulus))));
      return Exprs.equal(
          remainder, Exprs.constant(whole.constant().negate().mod(Rational.of(modulus))));
    }
    Variable subject = term.latestIn(order);
    Relation relation =
        kind == Kind.ZERO ? Relation.EQ : kind == Kind.NEGATIVE ? Relation.LT : Relation.LE;
    Rational coefficient = term.coefficient(subject);
    Rational scale = term.isOverIntegers() ? coefficient.abs() : Rational.ONE;
    return Exprs.compare(
        coefficient.signum() > 0 ? relation : relation.flipped(),
        Linear.of(subject).times(scale).toExpr(),
        term.solvedFor(subject).times(scale).toExpr());
  }
}
