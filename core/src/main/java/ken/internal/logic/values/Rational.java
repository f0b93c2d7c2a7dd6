package ken.internal.logic.values;

import java.math.BigInteger;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** An exact number, in lowest terms with a positive denominator. Every operation is total. */
public final class Rational implements Value, Comparable<Rational> {
  public static final Rational ZERO = of(0);
  public static final Rational ONE = of(1);

  // Nearly all numbers are small integers, which need no BigInteger. The sum of two fits a long.
  private static final int SMALL_BITS = 61;
  private static final int DIGITS_PARSED_AT_ONCE = 1000;

  private final long small;
  private final @Nullable BigInteger numerator;
  private final BigInteger denominator;

  private Rational(long small, @Nullable BigInteger numerator, BigInteger denominator) {
    this.small = small;
    this.numerator = numerator;
    this.denominator = denominator;
  }

  public static Rational of(long whole) {
    return whole >> SMALL_BITS == whole >> 63
        ? new Rational(whole, null, BigInteger.ONE)
        : new Rational(0, BigInteger.valueOf(whole), BigInteger.ONE);
  }

  public static Rational of(BigInteger whole) {
    return whole.bitLength() <= SMALL_BITS
        ? of(whole.longValue())
        : new Rational(0, whole, BigInteger.ONE);
  }

  /** The quotient, which is 0 when the denominator is. */
  public static Rational of(BigInteger numerator, BigInteger denominator) {
    if (denominator.equals(BigInteger.ONE)) {
      return of(numerator);
    }
    if (denominator.signum() == 0) {
      return ZERO;
    }
    BigInteger common = numerator.gcd(denominator);
    BigInteger divisor = denominator.signum() < 0 ? common.negate() : common;
    return divisor.equals(denominator)
        ? of(numerator.divide(divisor))
        : new Rational(0, numerator.divide(divisor), denominator.divide(divisor));
  }

  /** Reads digits with at most one decimal point. */
  public static Rational parse(String digits) {
    int point = digits.indexOf('.');
    if (point >= 0) {
      return of(
          parseWhole(digits.substring(0, point) + digits.substring(point + 1)),
          BigInteger.TEN.pow(digits.length() - point - 1));
    }
    return digits.length() <= 18 ? of(Long.parseLong(digits)) : of(parseWhole(digits));
  }

  // BigInteger's own parser is quadratic.
  private static BigInteger parseWhole(String digits) {
    if (digits.length() <= DIGITS_PARSED_AT_ONCE) {
      return new BigInteger(digits);
    }
    int half = digits.length() / 2;
    return parseWhole(digits.substring(0, half))
        .multiply(BigInteger.TEN.pow(digits.length() - half))
        .add(parseWhole(digits.substring(half)));
  }

  public BigInteger numerator() {
    return numerator == null ? BigInteger.valueOf(small) : numerator;
  }

  public BigInteger denominator() {
    return denominator;
  }

  public boolean isWhole() {
    return numerator == null || denominator.equals(BigInteger.ONE);
  }

  /** Whether this is an integer that {@link #smallValue} gives, with room to add two of them. */
  public boolean isSmall() {
    return numerator == null;
  }

  public long smallValue() {
    return small;
  }

  /** About how many bits it takes to store. */
  public int bitLength() {
    return numerator == null ? SMALL_BITS : numerator.bitLength() + denominator.bitLength();
  }

  public int signum() {
    return numerator == null ? Long.signum(small) : numerator.signum();
  }

  public Rational plus(Rational other) {
    if (isSmall() && other.isSmall()) {
      return of(small + other.small);
    }
    return of(
        numerator().multiply(other.denominator).add(other.numerator().multiply(denominator)),
        denominator.multiply(other.denominator));
  }

  public Rational minus(Rational other) {
    return plus(other.negate());
  }

  public Rational negate() {
    if (numerator == null) {
      return of(-small);
    }
    return isWhole() ? of(numerator.negate()) : new Rational(0, numerator.negate(), denominator);
  }

  public Rational abs() {
    return signum() < 0 ? negate() : this;
  }

  public Rational times(Rational other) {
    if (isSmall()
        && other.isSmall()
        && Math.multiplyHigh(small, other.small) == (small * other.small) >> 63) {
      return of(small * other.small);
    }
    return of(numerator().multiply(other.numerator()), denominator.multiply(other.denominator));
  }

  public Rational dividedBy(Rational other) {
    return of(numerator().multiply(other.denominator), denominator.multiply(other.numerator()));
  }

  /** The Euclidean quotient of whole numbers; {@code x div 0 = 0}. */
  public Rational div(Rational other) {
    return other.signum() == 0 ? ZERO : of(minus(mod(other)).numerator().divide(other.numerator()));
  }

  /** The Euclidean remainder of whole numbers; {@code x mod 0 = x}. */
  public Rational mod(Rational other) {
    if (other.signum() == 0) {
      return this;
    }
    return isSmall() && other.isSmall()
        ? of(Math.floorMod(small, Math.abs(other.small)))
        : of(numerator().mod(other.numerator().abs()));
  }

  public Rational floor() {
    return isWhole() ? this : of(numerator()).div(of(denominator));
  }

  public Rational ceiling() {
    return negate().floor().negate();
  }

  public Rational min(Rational other) {
    return compareTo(other) <= 0 ? this : other;
  }

  public Rational max(Rational other) {
    return compareTo(other) >= 0 ? this : other;
  }

  @Override
  public Sort sort() {
    return isWhole() ? Sort.INT : Sort.REAL;
  }

  @Override
  public int compareTo(Rational other) {
    if (isSmall() && other.isSmall()) {
      return Long.compare(small, other.small);
    }
    return numerator()
        .multiply(other.denominator)
        .compareTo(other.numerator().multiply(denominator));
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Rational number
        && small == number.small
        && Objects.equals(numerator, number.numerator)
        && denominator.equals(number.denominator);
  }

  @Override
  public int hashCode() {
    return numerator == null
        ? Long.hashCode(small * 0x9E3779B97F4A7C15L)
        : 31 * numerator.hashCode() + denominator.hashCode();
  }

  @Override
  public String toString() {
    if (numerator == null) {
      return Long.toString(small);
    }
    return isWhole() ? numerator.toString() : numerator + "/" + denominator;
  }
}
