package ken.internal.logic.values;

import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The numbers between two bounds, inclusive. An absent bound is no bound. */
public record Interval(@Nullable Rational low, @Nullable Rational high) {
  public static final Interval ALL = new Interval(null, null);

  public static Interval point(Rational value) {
    return new Interval(value, value);
  }

  /** The least interval that holds a domain of numbers. */
  public static Interval of(Domain domain) {
    if (domain instanceof Domain.Range range) {
      return new Interval(range.low(), range.high());
    }
    if (domain instanceof Domain.Listed listed && listed.sort().isNumber() && !listed.isEmpty()) {
      return new Interval(
          (Rational) listed.get(0), (Rational) listed.get(listed.values().size() - 1));
    }
    return ALL;
  }

  /** The integers in it, if it is bounded. */
  public Optional<Domain.Range> integers() {
    return low == null || high == null
        ? Optional.empty()
        : Optional.of(new Domain.Range(low.ceiling(), high.floor()));
  }

  public boolean isEmpty() {
    return low != null && high != null && low.compareTo(high) > 0;
  }

  public boolean covers(Interval other) {
    return (low == null || (other.low != null && low.compareTo(other.low) <= 0))
        && (high == null || (other.high != null && high.compareTo(other.high) >= 0));
  }

  public Interval meet(Interval other) {
    return new Interval(
        low == null ? other.low : other.low == null ? low : low.max(other.low),
        high == null ? other.high : other.high == null ? high : high.min(other.high));
  }

  public Interval hull(Interval other) {
    return new Interval(
        low == null || other.low == null ? null : low.min(other.low),
        high == null || other.high == null ? null : high.max(other.high));
  }

  public Interval plus(Interval other) {
    return new Interval(
        low == null || other.low == null ? null : low.plus(other.low),
        high == null || other.high == null ? null : high.plus(other.high));
  }

  public Interval negate() {
    return new Interval(high == null ? null : high.negate(), low == null ? null : low.negate());
  }

  public Interval scaled(Rational factor) {
    if (factor.signum() == 0) {
      return point(factor);
    }
    Rational size = factor.abs();
    Interval stretched =
        new Interval(low == null ? null : low.times(size), high == null ? null : high.times(size));
    return factor.signum() < 0 ? stretched.negate() : stretched;
  }

  public Interval times(Interval other) {
    if (other.low != null && other.high != null) {
      return scaled(other.low).hull(scaled(other.high));
    }
    if (low != null && high != null) {
      return other.times(this);
    }
    return low != null && other.low != null && isNatural() && other.isNatural()
        ? new Interval(low.times(other.low), null)
        : ALL;
  }

  public Interval max(Interval other) {
    return new Interval(meet(other).low, hull(other).high);
  }

  public Interval min(Interval other) {
    return new Interval(hull(other).low, meet(other).high);
  }

  public Interval abs() {
    return max(negate()).meet(new Interval(Rational.ZERO, null));
  }

  public Interval div(Interval divisor) {
    Rational by = divisor.low;
    if (by != null && by.signum() > 0 && by.equals(divisor.high)) {
      return new Interval(
          low == null ? null : low.dividedBy(by).floor(),
          high == null ? null : high.dividedBy(by).floor());
    }
    Interval towardZero = hull(point(Rational.ZERO));
    return divisor.isNatural() ? towardZero : towardZero.hull(negate());
  }

  public Interval mod(Interval divisor) {
    Rational largest = divisor.abs().high;
    Interval remainder =
        new Interval(
            Rational.ZERO, largest == null ? null : largest.minus(Rational.ONE).max(Rational.ZERO));
    if (isNatural()) {
      remainder = remainder.meet(new Interval(null, high));
    }
    return divisor.covers(point(Rational.ZERO)) ? remainder.hull(this) : remainder;
  }

  public boolean isNatural() {
    return low != null && low.signum() >= 0;
  }
}
