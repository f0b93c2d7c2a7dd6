package ken.internal.engine.smt;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import ken.internal.logic.Expr;
import ken.internal.logic.Exprs;
import ken.internal.logic.Operation;
import ken.internal.logic.Variable;
import ken.internal.logic.values.Rational;
import ken.internal.logic.values.Sort;
import ken.internal.logic.values.Value;

/** A sum of multiples of variables, and a constant. */
record Linear(Map<Variable, Rational> coefficients, Rational constant) {
  static Linear of(Rational constant) {
    return new Linear(Map.of(), constant);
  }

  static Linear of(Variable variable) {
    return new Linear(Map.of(variable, Rational.ONE), Rational.ZERO);
  }

  Rational coefficient(Variable variable) {
    return coefficients.getOrDefault(variable, Rational.ZERO);
  }

  boolean isConstant() {
    return coefficients.isEmpty();
  }

  /** Of its variables, the one that comes last in {@code order}. */
  Variable latestIn(List<Variable> order) {
    return Collections.max(coefficients.keySet(), Comparator.comparingInt(order::indexOf));
  }

  boolean isOverIntegers() {
    for (Variable variable : coefficients.keySet()) {
      if (variable.sort() == Sort.REAL) {
        return false;
      }
    }
    return true;
  }

  Linear plus(Linear other) {
    Map<Variable, Rational> sum = new LinkedHashMap<>(coefficients);
    other.coefficients.forEach(
        (variable, coefficient) -> {
          if (sum.merge(variable, coefficient, Rational::plus).signum() == 0) {
            sum.remove(variable);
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
    Map<Variable, Rational> scaled = new LinkedHashMap<>();
    if (factor.signum() != 0) {
      coefficients.forEach(
          (variable, coefficient) -> scaled.put(variable, coefficient.times(factor)));
    }
    return new Linear(scaled, constant.times(factor));
  }

  Linear without(Variable variable) {
    return minus(of(variable).times(coefficient(variable)));
  }

  Linear replacing(Variable variable, Linear value) {
    return without(variable).plus(value.times(coefficient(variable)));
  }

  /** What the variable equals where this is zero. */
  Linear solvedFor(Variable variable) {
    return without(variable).times(Rational.of(-1).dividedBy(coefficient(variable)));
  }

  Rational at(Map<Variable, Value> values) {
    Rational sum = constant;
    for (Map.Entry<Variable, Rational> term : coefficients.entrySet()) {
      sum =
          sum.plus(
              term.getValue().times((Rational) Objects.requireNonNull(values.get(term.getKey()))));
    }
    return sum;
  }

  /** The positive factor that makes the coefficients coprime integers. */
  Rational normalisingFactor() {
    BigInteger divisor = BigInteger.ZERO;
    BigInteger multiple = BigInteger.ONE;
    for (Rational coefficient : coefficients.values()) {
      divisor = divisor.gcd(coefficient.numerator());
      multiple = lcm(multiple, coefficient.denominator());
    }
    return isConstant() ? Rational.ONE : Rational.of(multiple, divisor);
  }

  static BigInteger lcm(BigInteger a, BigInteger b) {
    return a.divide(a.gcd(b)).multiply(b).abs();
  }

  Expr toExpr() {
    List<Expr> added = new ArrayList<>();
    List<Expr> subtracted = new ArrayList<>();
    coefficients.forEach(
        (variable, coefficient) -> {
          Expr term =
              coefficient.abs().equals(Rational.ONE)
                  ? variable
                  : Exprs.arithmetic(
                      Operation.MULTIPLY, List.of(Exprs.constant(coefficient.abs()), variable));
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
}
