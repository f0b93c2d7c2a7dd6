package ken.internal.engine.smt;

import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import ken.internal.logic.Expr;
import ken.internal.logic.Exprs;
import ken.internal.logic.Operation;
import ken.internal.logic.Relation;
import ken.internal.logic.Variable;
import ken.internal.logic.values.Rational;
import ken.internal.logic.values.Value;

/** {@code term = 0}, {@code term ≤ 0} or {@code term < 0}. */
record Constraint(Kind kind, Linear term) {
  enum Kind {
    ZERO,
    AT_MOST_ZERO,
    NEGATIVE
  }

  private static final Constraint ALWAYS = new Constraint(Kind.ZERO, Linear.of(Rational.ZERO));

  /** That the term is a whole number. Over integers this is a congruence. */
  static Constraint whole(Linear term) {
    if (term.leansNegative()) {
      return whole(term.negate());
    }
    Linear varying = new Linear(term.coefficients(), Rational.ZERO);
    Linear fraction = term.constant().isWhole() || term.isOverIntegers() ? varying : term;
    Rational missing = fraction.constant().minus(term.constant());
    return new Constraint(
        Kind.ZERO, fraction.minus(fraction.floor()).plus(missing.floor().minus(missing)));
  }

  /**
   * An equivalent with coprime integer coefficients and few floors; over the integers, never a
   * strict one.
   */
  Constraint normalised() {
    Linear scaled = term.times(term.normalisingFactor());
    List<Atom.Floor> floors = scaled.floors();
    if (kind == Kind.ZERO) {
      Linear equation = floors.size() == 1 ? respelled(scaled, floors.get(0)) : scaled;
      return new Constraint(kind, equation.times(equation.normalisingFactor()));
    }
    if (!floors.isEmpty()) {
      Linear slack = scaled.negate().underestimate();
      // A real is less than a whole unit above its floor.
      boolean isNeverMet =
          floors.size() == 1
              && scaled.coefficient(floors.get(0)).signum() < 0
              && !floors.get(0).argument().isOverIntegers();
      if (slack.isConstant()
          && slack.constant().signum() >= (kind == Kind.NEGATIVE && !isNeverMet ? 1 : 0)) {
        return ALWAYS;
      }
    }
    if (!scaled.isOverIntegers()) {
      return new Constraint(kind, scaled);
    }
    Rational constant =
        kind == Kind.NEGATIVE
            ? scaled.constant().floor().plus(Rational.ONE)
            : scaled.constant().ceiling();
    Linear tight = new Linear(scaled.coefficients(), constant);
    // For a whole i, ⌊t⌋ ≤ i is t < i + 1, and i ≤ ⌊t⌋ is i ≤ t.
    for (Atom.Floor floor : floors) {
      Rational coefficient = tight.coefficient(floor);
      if (coefficient.abs().equals(Rational.ONE)) {
        Linear unfolded = tight.replacing(floor, floor.argument());
        return (coefficient.signum() > 0
                ? new Constraint(Kind.NEGATIVE, unfolded.plus(Rational.of(-1)))
                : new Constraint(Kind.AT_MOST_ZERO, unfolded))
            .normalised();
      }
    }
    return new Constraint(Kind.AT_MOST_ZERO, tight);
  }

  /** {@code (i + 1) mod 2 = 1} as {@code i mod 2 = 0}. */
  private static Linear respelled(Linear equation, Atom.Floor floor) {
    Linear rest = equation.replacing(floor, floor.argument());
    Rational fraction = rest.constant().dividedBy(equation.coefficient(floor));
    return rest.isConstant() && fraction.floor().signum() == 0
        ? whole(floor.argument().plus(fraction.negate())).term
        : equation;
  }

  boolean isBound() {
    return kind != Kind.ZERO;
  }

  Constraint replacing(Atom atom, Linear value) {
    return new Constraint(kind, term.replacing(atom, value));
  }

  boolean holdsAt(Map<Variable, Value> values) {
    return relation().holdsFor(term.at(values).signum());
  }

  private Relation relation() {
    return kind == Kind.ZERO ? Relation.EQ : kind == Kind.NEGATIVE ? Relation.LT : Relation.LE;
  }

  /** Written with the latest of {@code order}'s variables on the left, as in {@code b = a + 1}. */
  Expr toExpr(List<Variable> order) {
    Linear written = term;
    Set<Atom> remainders = new HashSet<>();
    for (Atom.Floor floor : term.floors()) {
      Linear argument = floor.argument();
      Linear rest = written.replacing(floor, argument);
      Rational coefficient = written.coefficient(floor);
      if (floor.isOfIntegers()) {
        // ⌊i / n⌋ is (i - i mod n) / n. From here on the atom stands for i mod n.
        if (rest.coefficients().size() + 1 < written.coefficients().size()
            && Collections.disjoint(remainders, argument.coefficients().keySet())) {
          written = rest.minus(Linear.of(floor).times(coefficient).over(argument.denominator()));
          remainders.add(floor);
        }
      } else if (rest.isConstant() && remainders.isEmpty()) {
        Optional<Expr> wholeness = ofWholeness(argument, rest.constant(), coefficient);
        if (wholeness.isPresent()) {
          return wholeness.get();
        }
      }
    }
    if (written.isConstant()) {
      return Exprs.truth(relation().holdsFor(written.constant().signum()));
    }
    Function<Atom, Expr> spelling =
        atom ->
            remainders.contains(atom) ? ((Atom.Floor) atom).dividing(Operation.MOD) : atom.toExpr();
    written = written.times(written.normalisingFactor());
    Atom subject = written.latestIn(order);
    Rational coefficient = written.coefficient(subject);
    Rational scale = written.isOverIntegers() ? coefficient.abs() : Rational.ONE;
    return Exprs.compare(
        coefficient.signum() > 0 ? relation() : relation().flipped(),
        Linear.of(subject).times(scale).toExpr(spelling),
        written.solvedFor(subject).times(scale).toExpr(spelling));
  }

  /** This, if it says only whether t is whole, when its term is {@code rest + c·(⌊t⌋ - t)}. */
  private Optional<Expr> ofWholeness(Linear t, Rational rest, Rational c) {
    if (kind == Kind.ZERO) {
      Rational fraction = rest.dividedBy(c);
      return fraction.floor().signum() == 0
          ? Optional.of(new Expr.Whole(t.plus(fraction.negate()).toExpr()))
          : Optional.empty();
    }
    if (rest.signum() != 0 || (kind == Kind.NEGATIVE) != (c.signum() > 0)) {
      return Optional.empty();
    }
    Expr whole = new Expr.Whole(t.toExpr());
    return Optional.of(kind == Kind.NEGATIVE ? Exprs.not(whole) : whole);
  }
}
