package ken.internal.engine.smt;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import ken.internal.base.budget.Budget;
import ken.internal.logic.Observers;
import ken.internal.logic.Variable;
import ken.internal.logic.values.Domains;
import ken.internal.logic.values.Rational;
import ken.internal.logic.values.Value;

/**
 * Removes variables from linear constraints. Where the exact result has cases, a known solution
 * picks one of finitely many. So the result holds of that solution, and wherever it holds the
 * variables have values that satisfy the constraints.
 *
 * <p>Reals go as by Fourier and Motzkin, and then integers much as in Pugh's Omega test. What stays
 * may go under a floor, which covers congruences and integers bounded by reals.
 */
final class ModelBasedProjection {
  /** How many more constraints than it had a variable may leave, so as to avoid cases. */
  private static final int GROWTH = 2;

  private static final Rational NARROW = Rational.of(10);

  private final Set<Atom> dropped = new LinkedHashSet<>();
  private final Map<Atom, Atom> namedFloors = new HashMap<>();
  private final Map<Variable, Value> solution;
  private final Budget budget;
  private List<Constraint> constraints = new ArrayList<>();
  private final List<Constraint> holes = new ArrayList<>();

  private ModelBasedProjection(
      Set<Variable> variables, Cube cube, Map<Variable, Value> solution, Budget budget) {
    this.solution = new HashMap<>(solution);
    this.budget = budget;
    variables.forEach(variable -> dropped.add(new Atom.Plain(variable)));
    for (Constraint constraint : cube.constraints()) {
      Linear exposed = exposed(constraint.term());
      constraints.add(new Constraint(constraint.kind(), exposed));
    }
    holes.addAll(cube.holes());
  }

  static Cube without(
      Set<Variable> variables,
      Cube cube,
      Map<Variable, Value> solution,
      CubeStyle style,
      Budget budget) {
    ModelBasedProjection projection = new ModelBasedProjection(variables, cube, solution, budget);
    return projection.result(
        cube, Residues.untangled(projection.run(), solution, style != CubeStyle.FLOORS));
  }

  /** The exact result, if equations give all the variables. The solution may lie in a hole. */
  static Optional<Cube> byEquations(
      Set<Variable> variables, Cube cube, Map<Variable, Value> solution, Budget budget) {
    ModelBasedProjection projection = new ModelBasedProjection(variables, cube, solution, budget);
    projection.solvedEquations(true);
    projection.solvedEquations(false);
    List<Constraint> left = Cube.of(Map.of(), projection.constraints).constraints();
    return left.stream().anyMatch(projection::hasDropped)
        ? Optional.empty()
        : Optional.of(projection.result(cube, left));
  }

  private boolean hasDropped(Constraint constraint) {
    return !constraint.term().part(dropped::contains).isConstant();
  }

  private Cube result(Cube start, List<Constraint> left) {
    List<Constraint> needed = Redundancy.removedFrom(left);
    // A variable that is in nothing else has values enough to miss every hole.
    holes.removeIf(this::hasDropped);
    return new Cube(start.fixed(), needed, Holes.within(needed, holes));
  }

  /** The term with a new integer for each floor over a variable that is to go. */
  private Linear exposed(Linear term) {
    Linear result = term;
    for (Atom.Floor floor : term.floors()) {
      if (floor.variables().stream().anyMatch(each -> dropped.contains(new Atom.Plain(each)))) {
        result = result.replacing(floor, Linear.of(nameOf(floor)));
      }
    }
    return result;
  }

  private Atom nameOf(Atom.Floor floor) {
    Atom name = namedFloors.get(floor);
    if (name == null) {
      Variable quotient = new Variable("q", Domains.INT, Observers.NONE, Variable.Role.FRESH);
      name = new Atom.Plain(quotient);
      Linear fraction = exposed(floor.argument()).minus(Linear.of(name));
      constraints.add(new Constraint(Constraint.Kind.AT_MOST_ZERO, fraction.negate()));
      constraints.add(new Constraint(Constraint.Kind.NEGATIVE, fraction.plus(Rational.of(-1))));
      solution.put(quotient, floor.at(solution));
      namedFloors.put(floor, name);
      dropped.add(name);
    }
    return name;
  }

  private List<Constraint> run() {
    while (true) {
      budget.checkpoint();
      constraints = Cube.of(Map.of(), constraints).constraints();
      Map<Atom, List<Constraint>> uses = new LinkedHashMap<>();
      for (Constraint constraint : constraints) {
        for (Atom atom : constraint.term().coefficients().keySet()) {
          if (dropped.contains(atom)) {
            uses.computeIfAbsent(atom, key -> new ArrayList<>()).add(constraint);
          }
        }
      }
      if (uses.isEmpty()) {
        return constraints;
      }
      boolean realsLeft = uses.keySet().stream().anyMatch(atom -> !atom.isWhole());
      if (solvedEquations(realsLeft) || (!realsLeft && splitNarrowGap())) {
        continue;
      }
      List<Bounds> candidates = new ArrayList<>();
      uses.forEach(
          (x, onX) -> {
            if (x.isWhole() != realsLeft) {
              candidates.add(bounds(x, onX));
            }
          });
      Bounds best =
          Collections.min(
              candidates,
              Comparator.comparing((Bounds bounds) -> !bounds.isExact)
                  .thenComparingInt(Bounds::growth));
      if (settledHoles(best)) {
        continue;
      }
      if (best.isExact || !shortenedColumns(List.copyOf(uses.keySet()))) {
        remove(best);
      }
    }
  }

  /**
   * Leaves no hole on a variable. With an open side it can pass them all; otherwise it keeps to the
   * solution's side of each. Returns whether that made new bounds.
   */
  private boolean settledHoles(Bounds bounds) {
    Predicate<Constraint> isOnX = hole -> hole.term().coefficient(bounds.x).signum() != 0;
    List<Constraint> onX = holes.stream().filter(isOnX).toList();
    holes.removeIf(isOnX);
    if (bounds.lower.isEmpty() || bounds.upper.isEmpty()) {
      return false;
    }
    for (Constraint hole : onX) {
      Linear term = hole.term();
      constraints.add(
          new Constraint(
              Constraint.Kind.NEGATIVE, term.at(solution).signum() > 0 ? term.negate() : term));
    }
    return !onX.isEmpty();
  }

  /** Uses up each equation that has a real to drop, or an integer if no real is left. */
  private boolean solvedEquations(boolean realsLeft) {
    boolean solvedAny = false;
    for (int i = 0; i < constraints.size(); i++) {
      Linear equation = constraints.get(i).term();
      Linear going = equation.part(atom -> dropped.contains(atom) && atom.isWhole() != realsLeft);
      if (constraints.get(i).isBound() || going.isConstant()) {
        continue;
      }
      budget.checkpoint();
      solvedAny = true;
      if (realsLeft) {
        Atom x = smallest(going);
        replace(x, equation.solvedFor(x));
      } else {
        solveOverIntegers(i);
      }
    }
    return solvedAny;
  }

  /** Beside floors, an integer with only a few places to be does best to take the solution's. */
  private boolean splitNarrowGap() {
    if (namedFloors.isEmpty()) {
      return false;
    }
    for (Constraint low : constraints) {
      Linear going = low.term().part(dropped::contains);
      if (going.isConstant()
          || going.coefficients().size() > 2
          || !Collections.disjoint(going.coefficients().keySet(), namedFloors.values())) {
        continue;
      }
      for (Constraint high : constraints) {
        Linear gap = low.term().plus(high.term()).negate().times(going.normalisingFactor());
        if (high.isBound() && gap.isConstant() && gap.constant().compareTo(NARROW) <= 0) {
          fixSlack(rounded(low));
          return true;
        }
      }
    }
    return false;
  }

  /** Keeps a whole term at its value in the solution, which uses up one integer. */
  private void fixSlack(Linear slack) {
    constraints.add(new Constraint(Constraint.Kind.ZERO, slack.plus(slack.at(solution).negate())));
    solveOverIntegers(constraints.size() - 1);
  }

  /** Euclid's algorithm, by changes of variable, leaves one coefficient that divides the others. */
  private void solveOverIntegers(int position) {
    while (true) {
      Linear equation = scaled(constraints.get(position).term());
      Linear going = equation.part(dropped::contains);
      Atom x = smallest(going);
      if (going.coefficient(x).abs().equals(Rational.ONE)) {
        replace(x, equation.solvedFor(x));
        constraints.add(Constraint.whole(equation.minus(going)));
        return;
      }
      for (Atom y : going.without(x).coefficients().keySet()) {
        shear(y, x, nearest(going.coefficient(y).dividedBy(going.coefficient(x))));
      }
    }
  }

  private static Atom smallest(Linear term) {
    return Collections.min(
        term.coefficients().keySet(), Comparator.comparing(atom -> term.coefficient(atom).abs()));
  }

  private static Rational nearest(Rational number) {
    return number.plus(Rational.ONE.dividedBy(Rational.of(2))).floor();
  }

  /** Takes a multiple of x's coefficients from y's, by letting x stand for x + multiple·y. */
  private void shear(Atom y, Atom x, Rational multiple) {
    Linear shift = Linear.of(y).times(multiple);
    solution.put(((Atom.Plain) x).variable(), Linear.of(x).plus(shift).at(solution));
    replace(x, Linear.of(x).minus(shift));
  }

  /** Gauss's reduction, for one pair of integers: 1000·q - 7·r is any integer, and becomes one. */
  private boolean shortenedColumns(List<Atom> integers) {
    List<Linear> rows = new ArrayList<>();
    for (Constraint constraint : constraints) {
      rows.add(scaled(constraint.term()));
    }
    for (Atom x : integers) {
      for (Atom y : integers) {
        Rational overlap = product(rows, x, y).dividedBy(product(rows, x, x));
        if (!x.equals(y) && overlap.abs().times(Rational.of(2)).compareTo(Rational.ONE) > 0) {
          shear(y, x, nearest(overlap));
          return true;
        }
      }
    }
    return false;
  }

  private static Rational product(List<Linear> rows, Atom x, Atom y) {
    Rational sum = Rational.ZERO;
    for (Linear row : rows) {
      sum = sum.plus(row.coefficient(x).times(row.coefficient(y)));
    }
    return sum;
  }

  private void replace(Atom x, Linear value) {
    constraints.replaceAll(constraint -> constraint.replacing(x, value));
    holes.replaceAll(hole -> hole.replacing(x, value));
  }

  /** The multiple of a term in which the variables to drop have coprime integer coefficients. */
  private Linear scaled(Linear term) {
    return term.times(term.part(dropped::contains).normalisingFactor());
  }

  /** A variable's bounds. They are exact if each lower one and each upper one combine exactly. */
  private record Bounds(Atom x, List<Constraint> lower, List<Constraint> upper, boolean isExact) {
    int growth() {
      return lower.size() * upper.size() - lower.size() - upper.size();
    }
  }

  private Bounds bounds(Atom x, List<Constraint> onX) {
    List<Constraint> lower = new ArrayList<>();
    List<Constraint> upper = new ArrayList<>();
    onX.forEach(bound -> (bound.term().coefficient(x).signum() < 0 ? lower : upper).add(bound));
    return new Bounds(
        x,
        lower,
        upper,
        !x.isWhole()
            || lower.stream().allMatch(bound -> isUnit(x, bound))
            || upper.stream().allMatch(bound -> isUnit(x, bound)));
  }

  private boolean isUnit(Atom x, Constraint bound) {
    return scaled(bound.term()).coefficient(x).abs().equals(Rational.ONE);
  }

  private void remove(Bounds bounds) {
    Atom x = bounds.x;
    List<Constraint> result = new ArrayList<>(constraints);
    result.removeIf(constraint -> constraint.term().coefficient(x).signum() != 0);
    List<Constraint> lower = bounds.lower;
    if (bounds.growth() > GROWTH) {
      Constraint tightest = tightest(x, lower);
      lower.forEach(other -> result.add(atLeastAsTight(x, tightest, other)));
      lower = List.of(tightest);
    }
    for (Constraint low : lower) {
      for (Constraint high : bounds.upper) {
        Constraint room = room(x, low, high);
        if (!room.holdsAt(solution)) {
          splinter(x, low, high);
          return;
        }
        result.add(room);
      }
    }
    constraints = result;
  }

  private Constraint tightest(Atom x, List<Constraint> lower) {
    return Collections.max(
        lower,
        Comparator.comparing((Constraint bound) -> bound.term().solvedFor(x).at(solution))
            .thenComparing(bound -> bound.kind() == Constraint.Kind.NEGATIVE));
  }

  private static Constraint atLeastAsTight(Atom x, Constraint tightest, Constraint other) {
    return new Constraint(
        tightest.kind() == Constraint.Kind.NEGATIVE ? Constraint.Kind.AT_MOST_ZERO : other.kind(),
        other.term().replacing(x, tightest.term().solvedFor(x)));
  }

  /** That x has a value between two bounds. It asks too much only if neither is a unit. */
  private Constraint room(Atom x, Constraint low, Constraint high) {
    if (!x.isWhole()) {
      return new Constraint(
          low.kind() == Constraint.Kind.NEGATIVE ? low.kind() : high.kind(),
          high.term().replacing(x, low.term().solvedFor(x)));
    }
    Linear below = rounded(low);
    Linear above = rounded(high);
    Rational a = below.coefficient(x).negate();
    Rational b = above.coefficient(x);
    if (a.equals(Rational.ONE) && !(b.equals(Rational.ONE) && weight(above) < weight(below))) {
      return high.replacing(x, below.solvedFor(x));
    }
    if (b.equals(Rational.ONE)) {
      return low.replacing(x, above.solvedFor(x));
    }
    // Pugh's dark shadow: the gap is so wide that an integer lies in it.
    Rational gap = a.minus(Rational.ONE).times(b.minus(Rational.ONE));
    return new Constraint(
        Constraint.Kind.AT_MOST_ZERO, below.times(b).plus(above.times(a)).plus(gap));
  }

  /** How much a term's floors would clutter the result. */
  private static int weight(Linear term) {
    int weight = 0;
    for (Atom.Floor floor : term.floors()) {
      weight += 2 + floor.argument().constant().signum() + weight(floor.argument());
    }
    return weight;
  }

  /** A term of whole values that is at most zero just where a bound on integers holds. */
  private Linear rounded(Constraint bound) {
    Linear term = scaled(bound.term());
    Linear going = term.part(dropped::contains);
    Linear staying = term.minus(going);
    return going.plus(
        bound.kind() == Constraint.Kind.NEGATIVE
            ? staying.floor().plus(Rational.ONE)
            : staying.negate().floor().negate());
  }

  /** Outside the dark shadow x is close to both bounds. An equation says how close to one. */
  private void splinter(Atom x, Constraint low, Constraint high) {
    Linear below = rounded(low);
    Linear above = rounded(high);
    fixSlack(below.coefficient(x).abs().compareTo(above.coefficient(x)) < 0 ? below : above);
  }
}
