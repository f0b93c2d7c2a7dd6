package ken.internal.logic;

import java.util.IdentityHashMap;
import java.util.function.Function;
import ken.internal.logic.values.Interval;
import ken.internal.logic.values.Rational;
import org.jspecify.annotations.Nullable;

/** Bounds on the values of numeric terms, from bounds on their variables. */
public final class Intervals {
  private static final int WIDEST_BOUND = 4096;

  private final Function<Variable, Interval> variables;
  private final IdentityHashMap<Expr, Interval> known = new IdentityHashMap<>();

  public Intervals(Function<Variable, Interval> variables) {
    this.variables = variables;
  }

  /** Bounds that hold wherever each variable is in its declared domain. */
  public static Intervals declared() {
    return new Intervals(variable -> Interval.of(variable.domain()));
  }

  public Interval of(Expr term) {
    if (term instanceof Variable variable) {
      return variables.apply(variable);
    }
    if (term instanceof Expr.Constant constant && constant.value() instanceof Rational value) {
      return Interval.point(value);
    }
    Interval result = known.get(term);
    if (result == null) {
      result = compound(term);
      known.put(term, result);
    }
    return result;
  }

  private Interval compound(Expr term) {
    if (term instanceof Expr.Count count) {
      return new Interval(Rational.ZERO, Rational.of(count.operands().size()));
    }
    if (term instanceof Expr.Conditional conditional) {
      return of(conditional.whenTrue()).hull(of(conditional.whenFalse()));
    }
    if (!(term instanceof Expr.Arithmetic arithmetic)) {
      return Interval.ALL;
    }
    Interval result = of(arithmetic.operands().get(0));
    if (arithmetic.operands().size() == 1) {
      return arithmetic.op() == Operation.ABS ? result.abs() : result.negate();
    }
    for (Expr operand : arithmetic.operands().subList(1, arithmetic.operands().size())) {
      result = combine(arithmetic.op(), result, of(operand));
    }
    return new Interval(manageable(result.low()), manageable(result.high()));
  }

  /** Bounds on the result of an operation with two operands. */
  public static Interval combine(Operation op, Interval left, Interval right) {
    return switch (op) {
      case ADD -> left.plus(right);
      case MULTIPLY -> left.times(right);
      case DIV -> left.div(right);
      case MOD -> left.mod(right);
      case MIN -> left.min(right);
      case MAX -> left.max(right);
      case DIVIDE -> {
        Rational divisor = right.low();
        yield divisor != null && divisor.equals(right.high())
            ? left.scaled(Rational.ONE.dividedBy(divisor))
            : Interval.ALL;
      }
      case NEGATE, ABS -> throw new IllegalArgumentException(op + " has one operand");
    };
  }

  private static @Nullable Rational manageable(@Nullable Rational bound) {
    return bound == null || bound.bitLength() > WIDEST_BOUND ? null : bound;
  }
}
