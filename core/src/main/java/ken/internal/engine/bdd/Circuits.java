package ken.internal.engine.bdd;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import ken.internal.engine.Undecided;
import ken.internal.logic.Intervals;
import ken.internal.logic.Operation;
import ken.internal.logic.Relation;
import ken.internal.logic.values.Domain;
import ken.internal.logic.values.Interval;
import ken.internal.logic.values.Rational;
import ken.internal.logic.values.Sort;
import ken.internal.logic.values.Value;

/** Arithmetic on {@link Word}s. Each result is just as wide as its range needs. */
final class Circuits {
  private static final int WIDEST = 1 << 12;

  private final Diagrams dd;

  Circuits(Diagrams dd) {
    this.dd = dd;
  }

  /** The word as a value that is known to lie in {@code bounds}. */
  Word confined(Word word, Interval bounds) {
    return bounds.covers(word.interval()) ? word : cut(word::bit, word.interval().meet(bounds));
  }

  /** The word that lies in {@code bounds} and has these bits, which are asked for in order. */
  static Word cut(IntFunction<Bdd> bit, Interval bounds) {
    Domain.Range range = manageable(bounds);
    int width = Word.widthOf(range);
    List<Bdd> bits = new ArrayList<>(width);
    for (int i = 0; i < width; i++) {
      bits.add(i == width - 1 && range.low().signum() >= 0 ? Bdd.FALSE : bit.apply(i));
    }
    return new Word(bits, range);
  }

  /** The range of a word with these bounds, unless it would be too wide. */
  static Domain.Range manageable(Interval bounds) {
    Domain.Range range =
        bounds.isEmpty()
            ? new Domain.Range(Rational.ZERO, Rational.ZERO)
            : bounds.integers().orElseThrow();
    if (Word.widthOf(range) > WIDEST) {
      throw new Undecided(
          "a number grew past "
              + WIDEST
              + " bits; keep it small with `mod`, or try `set engine smt`");
    }
    return range;
  }

  /** The value whose position in the domain the bits spell, least bit first. */
  Word decode(List<Bdd> index, Domain.Finite domain) {
    if (domain.sort() == Sort.BOOL && index.size() == 1) {
      return Word.of(index.get(0));
    }
    if (domain instanceof Domain.Listed listed && !listed.isEmpty()) {
      return lookUp(index, index.size(), listed.values());
    }
    if (domain.isEmpty()) {
      return Word.of(Rational.ZERO);
    }
    Word position =
        confined(
            unsigned(index),
            new Interval(Rational.ZERO, Rational.of(domain.size().subtract(BigInteger.ONE))));
    Word start = Word.of(domain.get(0));
    if (start.range().low().signum() == 0) {
      return position;
    }
    Word value = add(position, start);
    return new Word(new Shifted(position, start, value.bits()), value.range());
  }

  private Word lookUp(List<Bdd> index, int width, List<Value> values) {
    if (values.size() == 1) {
      return Word.of(values.get(0));
    }
    int half = 1 << (width - 1);
    return values.size() <= half
        ? lookUp(index, width - 1, values)
        : choose(
            index.get(width - 1),
            lookUp(index, width - 1, values.subList(half, values.size())),
            lookUp(index, width - 1, values.subList(0, half)));
  }

  /** The inverse of {@link #decode}, for a word that lies in the domain. */
  List<Bdd> encode(Word word, Domain.Finite domain) {
    Word index = Word.of(Rational.ZERO);
    if (domain instanceof Domain.Listed listed) {
      for (int i = 1; i < listed.values().size(); i++) {
        index = choose(equal(word, Word.of(listed.get(i))), Word.of(Rational.of(i)), index);
      }
    } else if (!domain.isEmpty()) {
      index = subtract(word, Word.of(domain.get(0)));
    }
    List<Bdd> bits = new ArrayList<>();
    for (int i = 0; i < bitsFor(domain); i++) {
      bits.add(index.bit(i));
    }
    return bits;
  }

  static int bitsFor(Domain.Finite domain) {
    return domain.size().subtract(BigInteger.ONE).max(BigInteger.ZERO).bitLength();
  }

  /** That the bits spell a position that the domain has. */
  Bdd isIndex(List<Bdd> index, Domain.Finite domain) {
    return less(unsigned(index), Word.of(Rational.of(domain.size())));
  }

  private static Word unsigned(List<Bdd> bits) {
    Rational most = Rational.of(BigInteger.ONE.shiftLeft(bits.size()).subtract(BigInteger.ONE));
    return cut(bits::get, new Interval(Rational.ZERO, most));
  }

  Word apply(Operation op, Word a, Word b) {
    return switch (op) {
      case ADD -> add(a, b);
      case NEGATE -> negate(a);
      case MULTIPLY -> multiply(a, b);
      case DIV, MOD ->
          confined(divide(op, a, b), Intervals.combine(op, a.interval(), b.interval()));
      case MIN -> confined(choose(less(a, b), a, b), a.interval().min(b.interval()));
      case MAX -> confined(choose(less(a, b), b, a), a.interval().max(b.interval()));
      case ABS -> abs(a);
      case DIVIDE -> throw Word.noReals();
    };
  }

  Word add(Word a, Word b) {
    return cut(adder(a::bit, b::bit, Bdd.FALSE), a.interval().plus(b.interval()));
  }

  private Word subtract(Word a, Word b) {
    return cut(
        adder(a::bit, i -> dd.not(b.bit(i)), Bdd.TRUE), a.interval().plus(b.interval().negate()));
  }

  /** The bits of a sum, which must be asked for in order. */
  private IntFunction<Bdd> adder(IntFunction<Bdd> a, IntFunction<Bdd> b, Bdd carryIn) {
    Bdd[] carry = {carryIn};
    return i -> {
      Bdd left = a.apply(i);
      Bdd differ = dd.xor(left, b.apply(i));
      Bdd sum = dd.xor(differ, carry[0]);
      carry[0] = dd.ite(differ, carry[0], left);
      return sum;
    };
  }

  private Word negate(Word a) {
    return subtract(Word.of(Rational.ZERO), a);
  }

  private Word abs(Word a) {
    return a.interval().isNatural()
        ? a
        : confined(choose(a.sign(), negate(a), a), a.interval().abs());
  }

  /** Shift and add, modulo the width of the result, which two's complement makes right. */
  private Word multiply(Word a, Word b) {
    if (a.range().size().compareTo(b.range().size()) < 0) {
      return multiply(b, a);
    }
    Word product = cut(i -> Bdd.FALSE, a.interval().times(b.interval()));
    for (int shift = 0; shift < product.width(); shift++) {
      int by = shift;
      if (!b.bit(by).isFalse()) {
        product =
            cut(
                adder(
                    product::bit,
                    i -> i < by ? Bdd.FALSE : dd.and(a.bit(i - by), b.bit(by)),
                    Bdd.FALSE),
                product.interval());
      }
    }
    return product;
  }

  /** Long division of the sizes, corrected to the Euclidean quotient or remainder. */
  private Word divide(Operation op, Word a, Word b) {
    BigInteger least = b.range().low().numerator();
    if (b.range().low().equals(b.range().high()) && least.signum() > 0 && least.bitCount() == 1) {
      int shift = op == Operation.DIV ? least.getLowestSetBit() : 0;
      return cut(i -> a.bit(i + shift), Intervals.combine(op, a.interval(), b.interval()));
    }
    Word dividend = abs(a);
    Word divisor = abs(b);
    Word zero = Word.of(Rational.ZERO);
    Interval belowDivisor = new Interval(Rational.ZERO, divisor.range().high());
    Word remainder = zero;
    Bdd[] digits = new Bdd[dividend.width() - 1];
    for (int i = digits.length - 1; i >= 0; i--) {
      List<Bdd> shifted = new ArrayList<>(remainder.bits().subList(0, remainder.width() - 1));
      shifted.add(0, dividend.bit(i));
      Word partial = unsigned(shifted);
      digits[i] = dd.not(less(partial, divisor));
      remainder = confined(choose(digits[i], subtract(partial, divisor), partial), belowDivisor);
    }
    Bdd overshoot = dd.and(a.sign(), dd.not(equal(remainder, zero)));
    Bdd byZero = equal(b, zero);
    if (op == Operation.MOD) {
      return choose(byZero, a, choose(overshoot, subtract(divisor, remainder), remainder));
    }
    Word size = add(unsigned(Arrays.asList(digits)), Word.of(overshoot));
    return choose(byZero, zero, choose(dd.xor(a.sign(), b.sign()), negate(size), size));
  }

  Word choose(Bdd test, Word yes, Word no) {
    if (test.isConstant()) {
      return test.isFalse() ? no : yes;
    }
    return cut(i -> dd.ite(test, yes.bit(i), no.bit(i)), yes.interval().hull(no.interval()));
  }

  Bdd compare(Relation relation, Word a, Word b) {
    return switch (relation) {
      case EQ -> equal(a, b);
      case NE -> dd.not(equal(a, b));
      case LT -> less(a, b);
      case GT -> less(b, a);
      case LE -> dd.not(less(b, a));
      case GE -> dd.not(less(a, b));
    };
  }

  Bdd equal(Word a, Word b) {
    if (a.interval().meet(b.interval()).isEmpty()) {
      return Bdd.FALSE;
    }
    Bdd same = Bdd.TRUE;
    for (int i = 0; i < Math.max(a.width(), b.width()); i++) {
      same = dd.and(same, dd.iff(a.bit(i), b.bit(i)));
    }
    return same;
  }

  private Bdd less(Word a, Word b) {
    if (a.range().high().compareTo(b.range().low()) < 0) {
      return Bdd.TRUE;
    }
    int signBit = Math.max(a.width(), b.width()) - 1;
    Bdd less = Bdd.FALSE;
    for (int i = 0; i <= signBit; i++) {
      less = dd.ite(dd.xor(a.bit(i), b.bit(i)), i == signBit ? a.bit(i) : b.bit(i), less);
    }
    return less;
  }
}
