package ken.internal.engine.smt;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import ken.internal.logic.values.Rational;

/**
 * Drops each bound that follows from two others. Projection leaves many, and each later projection
 * would make more from them. It needs no solver, and in two dimensions it misses none.
 */
final class Redundancy {
  private static final int MOST_BOUNDS = 48;

  private Redundancy() {}

  static List<Constraint> removedFrom(List<Constraint> constraints) {
    List<Constraint> bounds = new ArrayList<>(constraints);
    bounds.removeIf(constraint -> !constraint.isBound());
    if (bounds.size() > MOST_BOUNDS) {
      return constraints;
    }
    List<Constraint> needed = new ArrayList<>(constraints);
    for (int i = bounds.size() - 1; i >= 0; i--) {
      Constraint bound = bounds.remove(i);
      // Bounds on one variable are cheap, and read best.
      if (bound.term().coefficients().size() > 1 && followsFromTwo(bound, bounds)) {
        needed.remove(bound);
      } else {
        bounds.add(i, bound);
      }
    }
    return needed;
  }

  /**
   * Whether it plainly follows: it is one of the others, or a bound that one or two of them give.
   */
  static boolean follows(Constraint constraint, List<Constraint> others) {
    if (others.contains(constraint) || !constraint.isBound()) {
      return others.contains(constraint);
    }
    Linear term = constraint.term();
    for (Constraint other : others) {
      if (other.term().coefficients().equals(term.coefficients())
          && other.term().constant().compareTo(term.constant()) > 0) {
        return true;
      }
    }
    return term.coefficients().size() > 1
        && others.size() <= MOST_BOUNDS
        && followsFromTwo(constraint, others);
  }

  private static boolean followsFromTwo(Constraint bound, List<Constraint> others) {
    Set<Atom> atoms = bound.term().coefficients().keySet();
    List<Linear> near = new ArrayList<>();
    for (Constraint other : others) {
      if (atoms.containsAll(other.term().coefficients().keySet())) {
        near.add(other.term());
      }
    }
    List<Atom> axes = List.copyOf(atoms);
    for (int i = 0; i < near.size(); i++) {
      for (int j = 0; j < i; j++) {
        if (isSumOf(bound, near.get(i), near.get(j), axes.get(0), axes.get(1))) {
          return true;
        }
      }
    }
    return false;
  }

  /**
   * Whether multiples of p ≤ 0 and q ≤ 0, found by Cramer's rule on x and y, add up to the bound.
   */
  private static boolean isSumOf(Constraint bound, Linear p, Linear q, Atom x, Atom y) {
    Linear term = bound.term();
    Rational scale = cross(p, q, x, y);
    Rational ofP = cross(term, q, x, y);
    Rational ofQ = cross(p, term, x, y);
    if (scale.signum() == 0 || ofP.signum() == -scale.signum() || ofQ.signum() == -scale.signum()) {
      return false;
    }
    Linear excess = term.times(scale).minus(p.times(ofP)).minus(q.times(ofQ));
    if (!excess.isConstant()) {
      return false;
    }
    // The term is at most this. A whole number below 1 is at most 0.
    Rational most = excess.constant().dividedBy(scale);
    boolean isWhole = term.isOverIntegers() && term.denominator().equals(Rational.ONE);
    int sign = (isWhole ? most.floor() : most).signum();
    return sign < 0 || (sign == 0 && bound.kind() == Constraint.Kind.AT_MOST_ZERO);
  }

  private static Rational cross(Linear p, Linear q, Atom x, Atom y) {
    return p.coefficient(x).times(q.coefficient(y)).minus(p.coefficient(y).times(q.coefficient(x)));
  }
}
