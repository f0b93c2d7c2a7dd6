package ken.internal.engine.solver;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import ken.internal.base.budget.Budget;
import ken.internal.logic.Expr;
import ken.internal.logic.Exprs;
import ken.internal.logic.Intervals;
import ken.internal.logic.Observers;
import ken.internal.logic.Operation;
import ken.internal.logic.Relation;
import ken.internal.logic.Variable;
import ken.internal.logic.rewrite.Rebuild;
import ken.internal.logic.values.Domain;
import ken.internal.logic.values.Domains;
import ken.internal.logic.values.Interval;
import ken.internal.logic.values.Rational;
import ken.internal.logic.values.Sort;

/**
 * Writes each real as an integer plus a fraction, so that no constraint has both an unbounded
 * integer and a real in it. Solvers branch for ever on such constraints. The formulas are linear,
 * and have no quantifiers.
 */
final class Separation {
  /** An integer term, and a real one that is bounded. */
  private record Sum(Expr whole, Expr rest) {}

  private static final Expr ZERO = Exprs.number(0);
  private static final Rational MOST_CASES = Rational.of(16);

  private final Map<Variable, List<Variable>> parts = new HashMap<>();
  private final IdentityHashMap<Expr, Expr> separated = new IdentityHashMap<>();
  private final IdentityHashMap<Expr, Sum> sums = new IdentityHashMap<>();
  private final Intervals intervals =
      new Intervals(
          variable ->
              isSplit(variable)
                  ? new Interval(Rational.ZERO, Rational.ONE)
                  : Interval.of(variable.domain()));
  private Budget budget = Budget.unlimited();

  /** The variables whose sum stands for this one. */
  List<Variable> partsOf(Variable variable) {
    if (!isSplit(variable)) {
      return List.of(variable);
    }
    return parts.computeIfAbsent(
        variable,
        key ->
            List.of(
                new Variable(key.name(), Domains.INT, Observers.NONE, Variable.Role.FRESH),
                key.copy()));
  }

  /** In separated form, such a variable is a fraction. */
  private static boolean isSplit(Variable variable) {
    return variable.sort() == Sort.REAL && variable.domain() instanceof Domain.Unbounded;
  }

  Expr rangeOfParts(Variable variable) {
    List<Variable> both = partsOf(variable);
    return both.size() == 1
        ? Exprs.TRUE
        : Exprs.and(
            Exprs.compare(Relation.GE, both.get(1), ZERO),
            Exprs.compare(Relation.LT, both.get(1), Exprs.number(1)));
  }

  Expr apply(Expr formula, Budget allowed) {
    budget = allowed;
    return separated(formula);
  }

  /** For an expression of any sort but real. */
  private Expr separated(Expr expr) {
    Expr result = expr.operands().isEmpty() ? expr : separated.get(expr);
    if (result == null) {
      budget.checkpoint();
      if (expr.operands().stream().noneMatch(operand -> operand.sort() == Sort.REAL)) {
        result = Rebuild.mapping(expr, this::separated);
      } else if (expr instanceof Expr.Compare compare) {
        result = compared(compare.op(), sum(compare.left()), sum(compare.right()));
      } else if (expr instanceof Expr.Member member) {
        result = separated(Exprs.expand(member));
      } else {
        result = isWhole(sum(((Expr.Whole) expr).operand()).rest);
      }
      separated.put(expr, result);
    }
    return result;
  }

  private Expr compared(Relation relation, Sum left, Sum right) {
    Sum difference = plus(left, times(right, Rational.of(-1)));
    if (difference.whole instanceof Expr.Constant) {
      return Exprs.compare(relation, plus(difference.whole, difference.rest), ZERO);
    }
    return switch (relation) {
      case LT, GE -> Exprs.compare(relation, floor(difference), ZERO);
      case GT, LE -> compared(relation.flipped(), right, left);
      case EQ -> Exprs.and(Exprs.equal(floor(difference), ZERO), isWhole(difference.rest));
      case NE -> Exprs.not(compared(Relation.EQ, left, right));
    };
  }

  private Expr isWhole(Expr bounded) {
    return wholeNumbersIn(bounded)
        .map(wholes -> Exprs.or(wholes.stream().map(n -> Exprs.equal(bounded, n)).toList()))
        .orElseGet(() -> Exprs.equal(floor(new Sum(ZERO, bounded)), bounded));
  }

  private Expr floor(Sum sum) {
    if (sum.rest.sort() == Sort.INT) {
      return plus(sum.whole, sum.rest);
    }
    Optional<List<Expr>> wholes = wholeNumbersIn(sum.rest);
    if (wholes.isEmpty()) {
      return plus(sum.whole, RealFloor.asInteger(sum.rest));
    }
    Expr floor = wholes.get().get(0);
    for (Expr n : wholes.get().subList(1, wholes.get().size())) {
      floor = Exprs.conditional(Exprs.compare(Relation.GE, sum.rest, n), n, floor);
    }
    return plus(sum.whole, floor);
  }

  /** The floors that a bounded term can have, in order, if they are few enough to be cases. */
  private Optional<List<Expr>> wholeNumbersIn(Expr bounded) {
    Interval interval = intervals.of(bounded);
    Rational low = interval.low();
    Rational high = interval.high();
    if (low == null || high == null || high.minus(low).compareTo(MOST_CASES) > 0) {
      return Optional.empty();
    }
    List<Expr> wholes = new ArrayList<>();
    for (Rational n = low.floor(); n.compareTo(high) <= 0; n = n.plus(Rational.ONE)) {
      wholes.add(Exprs.constant(n));
    }
    return Optional.of(wholes);
  }

  private Sum sum(Expr term) {
    Sum sum = sums.get(term);
    if (sum == null) {
      budget.checkpoint();
      sum = term.sort() == Sort.INT ? new Sum(separated(term), ZERO) : ofReal(term);
      sums.put(term, sum);
    }
    return sum;
  }

  private Sum ofReal(Expr term) {
    if (term instanceof Expr.Constant constant) {
      Rational number = (Rational) constant.value();
      return new Sum(Exprs.constant(number.floor()), Exprs.constant(number.minus(number.floor())));
    }
    if (term instanceof Variable variable) {
      List<Variable> both = partsOf(variable);
      return both.size() == 1 ? new Sum(ZERO, variable) : new Sum(both.get(0), both.get(1));
    }
    if (term instanceof Expr.Conditional conditional) {
      return either(
          separated(conditional.test()), sum(conditional.whenTrue()), sum(conditional.whenFalse()));
    }
    Expr.Arithmetic arithmetic = (Expr.Arithmetic) term;
    List<Sum> operands = arithmetic.operands().stream().map(this::sum).toList();
    Sum first = operands.get(0);
    return switch (arithmetic.op()) {
      case ADD -> operands.stream().reduce(Separation::plus).orElseThrow();
      case NEGATE -> times(first, Rational.of(-1));
      case ABS -> extreme(Relation.GE, first, times(first, Rational.of(-1)));
      case MAX -> operands.stream().reduce((a, b) -> extreme(Relation.GE, a, b)).orElseThrow();
      case MIN -> operands.stream().reduce((a, b) -> extreme(Relation.LT, a, b)).orElseThrow();
      case DIV -> new Sum(floor(first), ZERO);
      case MULTIPLY, DIVIDE, MOD -> product(arithmetic.op(), first, operands.get(1));
    };
  }

  private static Sum product(Operation op, Sum left, Sum right) {
    Expr first = plus(left.whole, left.rest);
    Expr second = plus(right.whole, right.rest);
    if (second instanceof Expr.Constant constant) {
      return times(left, Exprs.calculate(op, List.of(Rational.ONE, (Rational) constant.value())));
    }
    if (first instanceof Expr.Constant constant && op == Operation.MULTIPLY) {
      return times(right, (Rational) constant.value());
    }
    // A factor with too many values for cases stays. That is still right, if no longer bounded.
    return new Sum(ZERO, Exprs.arithmetic(op, List.of(first, second)));
  }

  private Sum extreme(Relation better, Sum a, Sum b) {
    return either(compared(better, a, b), a, b);
  }

  private static Sum either(Expr test, Sum a, Sum b) {
    return new Sum(
        Exprs.conditional(test, a.whole, b.whole), Exprs.conditional(test, a.rest, b.rest));
  }

  private static Sum plus(Sum a, Sum b) {
    return new Sum(plus(a.whole, b.whole), plus(a.rest, b.rest));
  }

  private static Expr plus(Expr a, Expr b) {
    return a.equals(ZERO) ? b : b.equals(ZERO) ? a : Exprs.arithmetic(Operation.ADD, List.of(a, b));
  }

  private static Sum times(Sum sum, Rational factor) {
    Expr whole = times(sum.whole, Rational.of(factor.numerator()));
    Expr rest = times(sum.rest, factor);
    if (factor.isWhole()) {
      return new Sum(whole, rest);
    }
    Rational divisor = Rational.of(factor.denominator());
    List<Expr> division = List.of(whole, Exprs.constant(divisor));
    Expr remainder = Exprs.arithmetic(Operation.MOD, division);
    return new Sum(
        Exprs.arithmetic(Operation.DIV, division),
        plus(times(remainder, Rational.ONE.dividedBy(divisor)), rest));
  }

  private static Expr times(Expr term, Rational factor) {
    return factor.equals(Rational.ONE)
        ? term
        : Exprs.arithmetic(Operation.MULTIPLY, List.of(Exprs.constant(factor), term));
  }
}
