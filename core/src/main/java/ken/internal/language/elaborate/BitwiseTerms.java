package ken.internal.language.elaborate;

import java.math.BigInteger;
import ken.internal.base.source.Span;
import ken.internal.logic.DerivedExpr;
import ken.internal.logic.Expr;
import ken.internal.logic.Exprs;
import ken.internal.logic.values.Rational;
import ken.internal.logic.values.Sort;
import org.jspecify.annotations.Nullable;

/** Checks {@code xor} and {@code ^} on numbers, and works them out on constants. */
final class BitwiseTerms {
  private final Unrolling unrolling;

  BitwiseTerms(Unrolling unrolling) {
    this.unrolling = unrolling;
  }

  Expr xor(Expr left, Expr right, Span span) {
    BigInteger first = natural(left, span, "`xor` takes");
    BigInteger second = natural(right, span, "`xor` takes");
    return first == null || second == null
        ? new DerivedExpr.Bitwise(false, left, right, span)
        : Exprs.constant(Rational.of(first.xor(second)));
  }

  Expr power(Expr base, Expr exponent, Span span) {
    BigInteger times = natural(exponent, span, "the exponents of `^` are");
    if (times == null || !(base instanceof Expr.Constant constant)) {
      return new DerivedExpr.Bitwise(true, base, exponent, span);
    }
    Rational number = (Rational) constant.value();
    BigInteger bits =
        times.multiply(
            BigInteger.valueOf(number.numerator().abs().max(number.denominator()).bitLength()));
    // Weighed so that the longest power allowed takes well under a second.
    unrolling.requireRoom(bits.shiftLeft(2), span);
    unrolling.grow(bits.longValue() / Long.SIZE);
    return new Expr.Constant(
        Rational.of(
            number.numerator().pow(times.intValue()), number.denominator().pow(times.intValue())),
        base.sort());
  }

  /** Its value, if it is a constant. */
  private @Nullable BigInteger natural(Expr number, Span span, String rule) {
    Rational value = number instanceof Expr.Constant constant ? (Rational) constant.value() : null;
    if (number.sort() != Sort.INT || (value != null && value.signum() < 0)) {
      throw unrolling.valueError(
          span,
          rule
              + " whole numbers from 0 up, but `"
              + span.excerpt()
              + "` has "
              + (number.sort() == Sort.INT ? value : "a real"),
          "`div` divides and rounds, and `abs` drops a sign");
    }
    return value == null ? null : value.numerator();
  }
}
