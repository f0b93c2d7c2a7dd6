package ken.internal.logic;

import java.util.List;
import java.util.Objects;
import java.util.Optional;
import ken.internal.logic.values.Interval;
import ken.internal.logic.values.Rational;
import ken.internal.logic.values.Sort;
import ken.internal.logic.values.Symbol;
import org.jspecify.annotations.Nullable;

/**
 * The formula {@code forall n in low + 1..high: term >= n -> K[agents] term >= n}, spelt out. If
 * the term lies from low to high, it says that no world that looks like this one has a smaller
 * value. Belief rests on that, and engines find it without a pass for each n.
 */
public record LeastValue(List<Symbol> agents, Expr term, Interval bounds) {
  private static final int FEWEST_CASES = 3;

  public static Optional<LeastValue> of(Expr.Connective formula) {
    List<Expr> cases = formula.operands();
    if (formula.op() != Junctor.AND || cases.size() < FEWEST_CASES) {
      return Optional.empty();
    }
    LeastValue whole = ofCase(cases.get(0));
    for (int i = 1; whole != null && i < cases.size(); i++) {
      whole = whole.continuedBy(ofCase(cases.get(i)));
    }
    return Optional.ofNullable(whole);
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
