package ken.internal.engine.bdd;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import ken.internal.logic.Relation;
import ken.internal.logic.values.Rational;

/** Gathers the parts of a conjunction by their kind, and then joins them in a cheap order. */
final class Conjunction {
  private record Equation(Sum sum, Rational value) {}

  private final Diagrams dd;
  private final List<Bdd> small = new ArrayList<>();
  private final List<Bdd> large = new ArrayList<>();
  private final List<Equation> equations = new ArrayList<>();
  private final List<Doubt> doubts = new ArrayList<>();

  Conjunction(Diagrams dd) {
    this.dd = dd;
  }

  void add(Bdd fact) {
    (dd.isSmall(fact) ? small : large).add(fact);
  }

  void add(Doubt doubt) {
    doubts.add(doubt);
  }

  void add(Sum sum, Rational value) {
    equations.add(new Equation(sum, value));
  }

  /**
   * The small parts may fix many bits, as they do in the description of one world. Sums are then
   * just worked out, and the large parts join one at a time.
   */
  Bdd joined(Doubts settler) {
    Bdd result = dd.all(small);
    if (!doubts.isEmpty() && !result.isFalse()) {
      large.add(settler.all(doubts));
    }
    Map<Integer, Boolean> fixed =
        equations.size() + large.size() <= 1 ? Map.of() : Point.fixedBy(dd.table(), result);
    Point point = new Point(dd.table(), fixed::get);
    for (int i = 0; i < equations.size() && !result.isFalse(); i++) {
      Equation equation = equations.get(i);
      BigInteger value = point.valueOf(equation.sum.asWord());
      if (value == null) {
        large.add(equation.sum.compared(Relation.EQ, equation.value));
      } else if (!Rational.of(value).equals(equation.value)) {
        result = Bdd.FALSE;
      }
    }
    if (!result.isFalse() && 4 * fixed.size() < large.size()) {
      return dd.and(result, dd.all(large));
    }
    for (Bdd fact : large) {
      result = dd.and(result, fact);
    }
    return result;
  }
}
