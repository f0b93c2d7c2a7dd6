package ken.internal.engine.smt;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import ken.internal.logic.Expr;
import ken.internal.logic.Exprs;
import ken.internal.logic.Operation;
import ken.internal.logic.Variable;
import ken.internal.logic.values.Rational;
import ken.internal.logic.values.Value;
import org.jspecify.annotations.Nullable;

/** A sum of multiples of variables and of floors, and a constant. */
record Linear(Map<Atom, Rational> coefficients, Rational constant) {
  static Linear of(Rational constant) {
    return new Linear(Map.of(), constant);
  }

  static Linear of(Variable variable) {
    return of(new Atom.Plain(variable));
  }

  static Linear of(Atom atom) {
    return new Linear(Map.of(atom, Rational.ONE), Rational.ZERO);
  }

  Rational coefficient(Atom atom) {
    return coefficients.getOrDefault(atom, Rational.ZERO);
  }

  boolean isConstant() {
    return coefficients.isEmpty();
  }

  /** Its variables, with those under a floor. */
  Set<Variable> variables() {
    Set<Variable> variables = new LinkedHashSet<>();
    coefficients.keySet().forEach(atom -> variables.addAll(atom.variables()));
    return variables;
  }

  /** The floors that stand directly in the sum. */
  List<Atom.Floor> floors() {
    List<Atom.Floor> floors = new ArrayList<>();
    for (Atom atom : coefficients.keySet()) {
      if (atom instanceof Atom.Floor floor) {
        floors.add(floor);
      }
    }
    return floors;
  }

  /** The atom to solve for: a variable if there is one, and the last in {@code order}. */
  Atom latestIn(List<Variable> order) {
    Atom latest = null;
    int best = Integer.MIN_VALUE;
    for (Atom atom : coefficients.keySet()) {
      int position = atom instanceof Atom.Plain plain ? order.indexOf(plain.variable()) : -2;
      if (position > best) {
        latest = atom;
        best = position;
      }
    }
    return Objects.requireNonNull(latest);
  }

  boolean isOverIntegers() {
    for (Atom atom : coefficients.keySet()) {
      if (!atom.isWhole()) {
        return false;
      }
    }
    return true;
  }

  /** Tells a term from its negation, so that only one of the two need go under a floor. */
  boolean leansNegative() {
    return coefficients.values().stream().reduce(Rational.ZERO, Rational::plus).signum() < 0;
  }

  /** The multiples of some atoms, without the constant. */
  Linear part(Predicate<Atom> wanted) {
    Map<Atom, Rational> part = new LinkedHashMap<>(coefficients);
    part.keySet().removeIf(wanted.negate());
    return new Linear(part, Rational.ZERO);
  }

  Linear plus(Linear other) {
    Map<Atom, Rational> sum = new LinkedHashMap<>(coefficients);
    other.coefficients.forEach(
        (atom, coefficient) -> {
          if (sum.merge(atom, coefficient, Rational::plus).signum() == 0) {
            sum.remove(atom);
          }
        });
    return new Linear(sum, constant.plus(other.constant));
  }

  Linear plus(Rational number) {
    return new Linear(coefficients, constant.plus(number));
  }

  Linear minus(Linear other) {
    return plus(other.negate());
  }

  Linear negate() {
    return times(Rational.of(-1));
  }

  Linear times(Rational factor) {
    if (factor.equals(Rational.ONE)) {
      return this;
    }
    Map<Atom, Rational> scaled = new LinkedHashMap<>();
    if (factor.signum() != 0) {
      coefficients.forEach((atom, coefficient) -> scaled.put(atom, coefficient.times(factor)));
    }
    return new Linear(scaled, constant.times(factor));
  }

  Linear over(Rational divisor) {
    return times(Rational.ONE.dividedBy(divisor));
  }

  Linear without(Atom atom) {
    return replacing(atom, of(Rational.ZERO));
  }

  /** With the value where the atom stands directly in the sum. */
  Linear replacing(Atom atom, Linear value) {
    Rational coefficient = coefficient(atom);
    if (coefficient.signum() == 0) {
      return this;
    }
    Map<Atom, Rational> others = new LinkedHashMap<>(coefficients);
    others.remove(atom);
    return new Linear(others, constant).plus(value.times(coefficient));
  }

  /** With the value for the atom under floors too. */
  Linear replacingThroughout(Atom atom, Linear value) {
    Linear result = part(each -> each instanceof Atom.Plain).plus(constant).replacing(atom, value);
    for (Atom.Floor floor : floors()) {
      Linear replaced =
          floor.equals(atom) ? value : floor.argument().replacingThroughout(atom, value).floor();
      result = result.plus(replaced.times(coefficient(floor)));
    }
    return result;
  }

  /** What the atom equals where this is zero. */
  Linear solvedFor(Atom atom) {
    return without(atom).over(coefficient(atom).negate());
  }

  /** This rounded down, with as little as possible under the floor. */
  Linear floor() {
    Linear outside = of(constant.floor());
    for (Map.Entry<Atom, Rational> term : coefficients.entrySet()) {
      Rational multiple = term.getValue();
      if (term.getKey().isWhole()) {
        Rational whole = multiple.signum() > 0 ? multiple.floor() : multiple.ceiling();
        outside = outside.plus(of(term.getKey()).times(whole));
      }
    }
    Linear inside = minus(outside);
    if (inside.isConstant()) {
      return outside;
    }
    return outside.plus(
        inside.isOverIntegers() ? inside.floorOfFraction() : of(new Atom.Floor(inside)));
  }

  private Linear floorOfFraction() {
    Rational divisor = new Linear(coefficients, Rational.ZERO).denominator();
    Rational unit = Rational.ONE.dividedBy(divisor);
    Linear fraction = new Linear(coefficients, constant.times(divisor).floor().times(unit));
    // ⌊(⌊t⌋ + i) / n⌋ = ⌊(t + i) / n⌋
    for (Atom.Floor inner : floors()) {
      if (coefficient(inner).equals(unit)) {
        return fraction.replacing(inner, inner.argument()).floor();
      }
    }
    // ⌊-i / n⌋ = -⌊(i + n - 1) / n⌋, and one spelling lets the two cancel.
    return leansNegative()
        ? fraction.negate().plus(Rational.ONE.minus(unit)).floor().negate()
        : of(new Atom.Floor(fraction));
  }

  /** A term with no floor that this is never below, and stays within a constant of. */
  Linear underestimate() {
    Linear estimate = this;
    for (Atom.Floor floor : floors()) {
      Linear argument = floor.argument();
      Rational mostLost =
          argument.isOverIntegers()
              ? Rational.ONE.minus(Rational.ONE.dividedBy(argument.denominator()))
              : Rational.ONE;
      // Inner floors go afterwards, since they may first cancel.
      estimate =
          estimate.replacing(
              floor,
              estimate.coefficient(floor).signum() > 0
                  ? argument.plus(mostLost.negate())
                  : argument);
    }
    return estimate.floors().isEmpty() ? estimate : estimate.underestimate();
  }

  Rational at(Map<Variable, Value> values) {
    Rational sum = constant;
    for (Map.Entry<Atom, Rational> term : coefficients.entrySet()) {
      sum = sum.plus(term.getValue().times(term.getKey().at(values)));
    }
    return sum;
  }

  /** The least positive factor that makes the coefficients and the constant whole. */
  Rational denominator() {
    BigInteger multiple = constant.denominator();
    for (Rational coefficient : coefficients.values()) {
      multiple = lcm(multiple, coefficient.denominator());
    }
    return Rational.of(multiple);
  }

  /** The positive factor that makes the coefficients coprime integers. */
  Rational normalisingFactor() {
    BigInteger divisor = BigInteger.ZERO;
    BigInteger multiple = BigInteger.ONE;
    for (Rational coefficient : coefficients.values()) {
      if (coefficient.abs().equals(Rational.ONE)) {
        divisor = BigInteger.ONE;
      } else {
        divisor = divisor.gcd(coefficient.numerator());
        multiple = lcm(multiple, coefficient.denominator());
      }
    }
    return isConstant() ? Rational.ONE : Rational.of(multiple, divisor);
  }

  static BigInteger lcm(BigInteger a, BigInteger b) {
    return a.divide(a.gcd(b)).multiply(b).abs();
  }

  Expr toExpr() {
    return toExpr(Atom::toExpr);
  }

  /** The sum, with each atom as {@code spelling} writes it. */
  Expr toExpr(Function<Atom, Expr> spelling) {
    List<Expr> added = new ArrayList<>();
    List<Expr> subtracted = new ArrayList<>();
    coefficients.forEach(
        (atom, coefficient) -> {
          Expr term =
              coefficient.abs().equals(Rational.ONE)
                  ? spelling.apply(atom)
                  : Exprs.arithmetic(
                      Operation.MULTIPLY,
                      List.of(Exprs.constant(coefficient.abs()), spelling.apply(atom)));
          if (coefficient.signum() > 0) {
            added.add(term);
          } else {
            subtracted.add(Exprs.arithmetic(Operation.NEGATE, List.of(term)));
          }
        });
    if (constant.signum() != 0 || isConstant()) {
      (added.isEmpty() && constant.signum() > 0 ? added : subtracted).add(Exprs.constant(constant));
    }
    added.addAll(subtracted);
    return added.size() == 1 ? added.get(0) : Exprs.arithmetic(Operation.ADD, added);
  }

  // Written out, because linking the generated ones slows start-up.
  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Linear linear
        && constant.equals(linear.constant)
        && coefficients.equals(linear.coefficients);
  }

  @Override
  public int hashCode() {
    return 31 * coefficients.hashCode() + constant.hashCode();
  }
}
