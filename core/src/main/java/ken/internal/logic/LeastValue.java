package ken.internal.logic;

import java.math.BigInteger;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import ken.internal.logic.values.Interval;
import ken.internal.logic.values.Rational;
import ken.internal.logic.values.Sort;
import ken.internal.logic.values.Symbol;
import org.jspecify.annotations.Nullable;

/**
 * A formula that says, if the term lies within the bounds, that no world that looks like this one
 * has a smaller value. Belief rests on that, and engines have a quicker way to it. It is spelt out
 * either as {@code forall n: term >= n -> K[agents] term >= n}, or bit by bit.
 */
public record LeastValue(List<Symbol> agents, Expr term, Interval bounds) {
  private static final int FEWEST_CASES = 3;

  public static Optional<LeastValue> of(Expr.Connective formula) {
    List<Expr> cases = formula.operands();
    if (formula.op() != Junctor.AND) {
      return Optional.empty();
    }
    if (cases.size() < FEWEST_CASES) {
      return Optional.ofNullable(ofBits(formula, 0));
    }
    LeastValue whole = ofCase(cases.get(0));
    for (int i = 1; whole != null && i < cases.size(); i++) {
      whole = whole.continuedBy(ofCase(cases.get(i)));
    }
    return Optional.ofNullable(whole);
  }

  /** The bits from a place up: {@code higher and (bit -> K[agents] (higher -> bit))}. */
  @SuppressWarnings("ReferenceEquality")
  private static @Nullable LeastValue ofBits(Expr formula, int place) {
    List<Expr> both = twoParts(formula, Junctor.AND);
    List<Expr> rule = twoParts(both.isEmpty() ? formula : both.get(1), Junctor.IMPLIES);
    if (rule.isEmpty() || !(rule.get(1) instanceof Expr.Knows knows)) {
      return null;
    }
    Expr bit = rule.get(0);
    Expr term = numberWith(bit, place);
    if (term == null) {
      return null;
    }
    if (both.isEmpty()) {
      Rational most = twoToThe(place + 1).minus(Rational.ONE);
      return knows.body() == bit
          ? new LeastValue(knows.agents(), term, new Interval(Rational.ZERO, most))
          : null;
    }
    List<Expr> known = twoParts(knows.body(), Junctor.IMPLIES);
    if (known.isEmpty() || known.get(0) != both.get(0) || known.get(1) != bit) {
      return null;
    }
    LeastValue higher = ofBits(both.get(0), place + 1);
    return higher != null && higher.term == term && higher.agents.equals(knows.agents())
        ? higher
        : null;
  }

  private static List<Expr> twoParts(Expr formula, Junctor op) {
    return formula instanceof Expr.Connective connective
            && connective.op() == op
            && connective.operands().size() == 2
        ? connective.operands()
        : List.of();
  }

  /** The n of {@code n div 2^place mod 2 = 1}. */
  private static @Nullable Expr numberWith(Expr bit, int place) {
    if (bit instanceof Expr.Compare odd
        && odd.op() == Relation.EQ
        && is(odd.right(), Rational.ONE)) {
      Expr shifted = dividend(odd.left(), Operation.MOD, twoToThe(1));
      return shifted == null || place == 0
          ? shifted
          : dividend(shifted, Operation.DIV, twoToThe(place));
    }
    return null;
  }

  private static @Nullable Expr dividend(Expr term, Operation op, Rational divisor) {
    return term instanceof Expr.Arithmetic division
            && division.op() == op
            && is(division.operands().get(1), divisor)
        ? division.operands().get(0)
        : null;
  }

  private static boolean is(Expr term, Rational value) {
    return term instanceof Expr.Constant constant && constant.value().equals(value);
  }

  private static Rational twoToThe(int power) {
    return Rational.of(BigInteger.ONE.shiftLeft(power));
  }

  private static @Nullable LeastValue ofCase(Expr formula) {
    if (formula instanceof Expr.Connective rule
        && rule.op() == Junctor.IMPLIES
        && rule.operands().get(1) instanceof Expr.Knows knows
        && rule.operands().get(0) instanceof Expr.Compare atLeast
        && atLeast.op() == Relation.GE
        && atLeast.left().sort() == Sort.INT
        && atLeast.right() instanceof Expr.Constant constant
        && constant.sort() == Sort.INT
        && KnownValue.isPlain(atLeast)
        && Objects.equals(atLeast, knows.body())) {
      Rational n = (Rational) constant.value();
      return new LeastValue(knows.agents(), atLeast.left(), new Interval(n.minus(Rational.ONE), n));
    }
    return null;
  }

  private @Nullable LeastValue continuedBy(@Nullable LeastValue next) {
    return next != null
            && Objects.equals(bounds.high(), next.bounds.low())
            && agents.equals(next.agents)
            && Objects.equals(term, next.term)
        ? new LeastValue(agents, term, bounds.hull(next.bounds))
        : null;
  }
}
