package ken.internal.engine.bdd;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import ken.internal.engine.Undecided;
import ken.internal.logic.values.Domain;
import ken.internal.logic.values.Interval;
import ken.internal.logic.values.Rational;
import ken.internal.logic.values.Symbol;
import ken.internal.logic.values.Truth;
import ken.internal.logic.values.Value;

/**
 * An integer that depends on the world, in two's complement with the least bit first. At every
 * world of the context it lies in {@code range}; elsewhere its bits mean nothing. A symbol is its
 * code, and a Boolean is 0 or 1.
 */
record Word(List<Bdd> bits, Domain.Range range) {
  private static final Domain.Range ZERO_OR_ONE = new Domain.Range(Rational.ZERO, Rational.ONE);

  static Word of(Bdd truth) {
    return new Word(List.of(truth, Bdd.FALSE), ZERO_OR_ONE);
  }

  static Word of(Value value) {
    Rational number = numeric(value);
    Domain.Range range = new Domain.Range(number, number);
    BigInteger whole = number.numerator();
    List<Bdd> bits = new ArrayList<>();
    for (int i = 0; i < widthOf(range); i++) {
      bits.add(Bdd.of(whole.testBit(i)));
    }
    return new Word(bits, range);
  }

  static Rational numeric(Value value) {
    if (value instanceof Rational number) {
      if (!number.isWhole()) {
        throw noReals();
      }
      return number;
    }
    return Rational.of(
        value instanceof Symbol symbol ? symbol.code() : value == Truth.TRUE ? 1 : 0);
  }

  static Undecided noReals() {
    return new Undecided(
        "the bdd engine has no reals, so no `/` or decimals; try `set engine explicit` or `smt`");
  }

  static int widthOf(Domain.Range range) {
    return 1 + Math.max(range.low().numerator().bitLength(), range.high().numerator().bitLength());
  }

  boolean isConstant() {
    return range.low().equals(range.high());
  }

  int width() {
    return bits.size();
  }

  Bdd bit(int position) {
    return bits.get(Math.min(position, bits.size() - 1));
  }

  Bdd sign() {
    return bits.get(bits.size() - 1);
  }

  Interval interval() {
    return Interval.of(range);
  }
}
