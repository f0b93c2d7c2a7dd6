package ken.internal.logic.values;

import java.math.BigInteger;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.StringJoiner;

/** The values that a variable can take. Each prints as it is written in Ken. */
public sealed interface Domain {

  Sort sort();

  boolean contains(Value value);

  default boolean isEmpty() {
    return this instanceof Finite finite && finite.size().signum() == 0;
  }

  /** Some value of a domain that is not empty. */
  default Value sample() {
    return this instanceof Finite finite ? finite.get(0) : Rational.ZERO;
  }

  /** Orders two of its values as worlds are listed. */
  default int compare(Value left, Value right) {
    return this instanceof Listed listed
        ? Integer.compare(listed.indexOf(left), listed.indexOf(right))
        : ((Rational) left).compareTo((Rational) right);
  }

  /** A domain whose values can be numbered, in the order that worlds are listed by. */
  sealed interface Finite extends Domain {
    BigInteger size();

    Value get(int index);

    /** The position of a value, or -1. Only for domains whose size fits an {@code int}. */
    int indexOf(Value value);

    /** The size, or the largest {@code int} if it is larger. */
    default int cappedSize() {
      BigInteger size = size();
      return size.bitLength() < Integer.SIZE ? size.intValue() : Integer.MAX_VALUE;
    }
  }

  /** All integers, or all reals. */
  record Unbounded(Sort sort) implements Domain {
    @Override
    public boolean contains(Value value) {
      return value instanceof Rational number && (sort == Sort.REAL || number.isWhole());
    }

    @Override
    public String toString() {
      return sort == Sort.INT ? "int" : "real";
    }
  }

  /** The integers from {@code low} to {@code high} inclusive; empty if {@code high} is smaller. */
  record Range(Rational low, Rational high) implements Finite {
    @Override
    public Sort sort() {
      return Sort.INT;
    }

    @Override
    public boolean contains(Value value) {
      return value instanceof Rational number
          && number.isWhole()
          && low.compareTo(number) <= 0
          && number.compareTo(high) <= 0;
    }

    @Override
    public BigInteger size() {
      return high.minus(low).plus(Rational.ONE).max(Rational.ZERO).numerator();
    }

    @Override
    public Value get(int index) {
      return low.plus(Rational.of(index));
    }

    @Override
    public int indexOf(Value value) {
      return contains(value) ? (int) ((Rational) value).minus(low).smallValue() : -1;
    }

    @Override
    public String toString() {
      return low + ".." + high;
    }
  }

  /** Distinct values: {@code false} before {@code true}, numbers ascending, symbols as written. */
  final class Listed implements Finite {
    private static final int VALUES_PRINTED = 24;

    private final Sort sort;
    private final List<Value> values;
    private final Map<Value, Integer> positions = new HashMap<>();
    private final Map<Integer, Symbol> symbolsByCode = new HashMap<>();

    public Listed(Sort sort, Collection<? extends Value> values) {
      this.sort = sort;
      this.values = List.copyOf(values);
      for (Value value : values) {
        positions.put(value, positions.size());
        if (value instanceof Symbol symbol) {
          symbolsByCode.put(symbol.code(), symbol);
        }
      }
    }

    /** The symbol of this domain that engines know by {@code code}. */
    public Symbol symbolWithCode(int code) {
      return Objects.requireNonNull(symbolsByCode.get(code));
    }

    public List<Value> values() {
      return values;
    }

    @Override
    public int indexOf(Value value) {
      return positions.getOrDefault(value, -1);
    }

    @Override
    public Sort sort() {
      return sort;
    }

    @Override
    public boolean contains(Value value) {
      return positions.containsKey(value);
    }

    @Override
    public BigInteger size() {
      return BigInteger.valueOf(values.size());
    }

    @Override
    public Value get(int index) {
      return values.get(index);
    }

    @Override
    public String toString() {
      if (sort == Sort.BOOL && values.size() == 2) {
        return "bool";
      }
      StringJoiner text =
          new StringJoiner(", ", "{", values.size() > VALUES_PRINTED ? ", ...}" : "}");
      for (Value value : values.subList(0, Math.min(values.size(), VALUES_PRINTED))) {
        text.add(value.toString());
      }
      return text.toString();
    }
  }
}
