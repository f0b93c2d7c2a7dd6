package ken.internal.logic.rewrite;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import ken.internal.base.source.InputError;
import ken.internal.base.source.Span;
import ken.internal.logic.Expr;
import ken.internal.logic.Exprs;
import ken.internal.logic.Operation;
import ken.internal.logic.values.Interval;
import ken.internal.logic.values.Rational;
import org.jspecify.annotations.Nullable;

/** Spells {@code xor} and {@code ^} on numbers with arithmetic, one bit at a time. */
final class Bits {
  /** Past an exponent of so many bits, a power would be too long to work with. */
  private static final int WIDEST_EXPONENT = 16;

  private static final int WIDEST_NUMBER = 4096;

  private Bits() {}

  /** How many bits a term from 0 up needs. */
  static int width(Interval bounds, Span span, String role) {
    Rational high = bounds.high();
    if (high == null || high.numerator().bitLength() > WIDEST_NUMBER) {
      throw new InputError(
          span,
          role
              + " in `"
              + span.excerpt()
              + "` needs a finite range, of at most "
              + WIDEST_NUMBER
              + " bits, and Ken finds none",
          "give its variables a range such as `0..9`, or wrap it with `mod`");
    }
    return high.max(Rational.ZERO).numerator().bitLength();
  }

  static Expr xor(Expr left, int leftWidth, Expr right, int rightWidth) {
    List<Expr> places = new ArrayList<>(List.of(Exprs.number(0)));
    for (int i = 0; i < Math.max(leftWidth, rightWidth); i++) {
      Expr differ =
          Exprs.xor(
              List.of(
                  i < leftWidth ? bit(left, i) : Exprs.FALSE,
                  i < rightWidth ? bit(right, i) : Exprs.FALSE));
      places.add(Exprs.conditional(differ, weight(i), Exprs.number(0)));
    }
    return places.size() == 1 ? places.get(0) : Exprs.arithmetic(Operation.ADD, places);
  }

  /** By squaring and multiplying. With a {@code modulus}, each product is reduced by it. */
  static Expr power(Expr base, Expr exponent, int width, @Nullable Expr modulus, Span span) {
    boolean staysShort = modulus != null && base instanceof Expr.Constant;
    if (width > WIDEST_EXPONENT && !staysShort) {
      throw new InputError(
          span,
          "the exponent in `"
              + span.excerpt()
              + "` can pass the limit of "
              + ((1 << WIDEST_EXPONENT) - 1),
          "use a smaller range");
    }
    Expr result = new Expr.Constant(Rational.ONE, base.sort());
    Expr square = base;
    for (int i = 0; i < width; i++) {
      square = i == 0 ? base : product(square, square, modulus);
      Expr more =
          result instanceof Expr.Constant one && one.value().equals(Rational.ONE)
              ? square
              : product(result, square, modulus);
      result = Exprs.conditional(bit(exponent, i), more, result);
    }
    return result;
  }

  private static Expr product(Expr left, Expr right, @Nullable Expr modulus) {
    Expr product = Exprs.arithmetic(Operation.MULTIPLY, List.of(left, right));
    return modulus == null ? product : Exprs.arithmetic(Operation.MOD, List.of(product, modulus));
  }

  static Expr bit(Expr number, int place) {
    Expr shifted =
        place == 0 ? number : Exprs.arithmetic(Operation.DIV, List.of(number, weight(place)));
    return Exprs.equal(
        Exprs.arithmetic(Operation.MOD, List.of(shifted, Exprs.number(2))), Exprs.number(1));
  }

  private static Expr weight(int place) {
    return Exprs.constant(Rational.of(BigInteger.ONE.shiftLeft(place)));
  }
}
