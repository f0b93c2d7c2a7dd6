package ken.internal.engine.smt;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import ken.internal.logic.Variable;
import ken.internal.logic.values.Interval;
import ken.internal.logic.values.Rational;
import ken.internal.logic.values.Sort;
import ken.internal.logic.values.Value;

/**
 * Trades tangled floors for congruences. Floors save cases, but each projection nests them deeper,
 * and solvers stall on that. Where a divisor is small, a known solution's residue is fixed instead,
 * which makes the floor linear. The result holds of that solution, and implies the constraints.
 */
final class Residues {
  private static final Rational LARGEST_DIVISOR = Rational.of(32);
  private static final Rational WIDEST_RANGE_LISTED = Rational.of(8);

  private final Map<Variable, Value> solution;
  private final Map<Atom, BigInteger> moduli = new LinkedHashMap<>();
  private final List<Constraint> congruences = new ArrayList<>();
  private final boolean makesCases;
  private List<Constraint> constraints;

  private Residues(
      List<Constraint> constraints, Map<Variable, Value> solution, boolean makesCases) {
    this.makesCases = makesCases;
    this.constraints = constraints;
    this.solution = solution;
  }

  /** Unless it {@code makesCases} of residues, it only fixes variables that have few values. */
  static List<Constraint> untangled(
      List<Constraint> constraints, Map<Variable, Value> solution, boolean makesCases) {
    if (constraints.stream().allMatch(constraint -> constraint.term().floors().isEmpty())) {
      return constraints;
    }
    Residues residues = new Residues(constraints, solution, makesCases);
    residues.fixNarrowVariables();
    for (Optional<Atom.Floor> next = residues.next(); next.isPresent(); next = residues.next()) {
      residues.fix(next.get());
    }
    List<Constraint> result = new ArrayList<>(residues.constraints);
    result.addAll(residues.congruences);
    residues.moduli.forEach(
        (x, modulus) ->
            result.add(
                Constraint.whole(
                    Linear.of(x).plus(x.at(solution).negate()).over(Rational.of(modulus)))));
    return Cube.of(Map.of(), result).constraints();
  }

  /** A variable under a floor that has one value, or a few, takes the solution's. */
  private void fixNarrowVariables() {
    Set<Variable> underFloors = new LinkedHashSet<>();
    for (Constraint constraint : constraints) {
      constraint.term().floors().forEach(floor -> underFloors.addAll(floor.variables()));
    }
    for (Variable variable : underFloors) {
      List<Constraint> own = new ArrayList<>(constraints);
      own.removeIf(constraint -> !constraint.term().variables().equals(Set.of(variable)));
      Interval range = new Extent(variable, List.of(new Cube(Map.of(), own))).hull();
      Rational low = range.low();
      Rational high = range.high();
      Rational widest = variable.sort() == Sort.INT ? WIDEST_RANGE_LISTED : Rational.ZERO;
      if (low != null && high != null && high.minus(low).compareTo(widest) <= 0) {
        Atom x = new Atom.Plain(variable);
        Linear value = Linear.of(x.at(solution));
        replace(x, value);
        constraints.add(new Constraint(Constraint.Kind.ZERO, Linear.of(x).minus(value)));
      }
    }
  }

  private Optional<Atom.Floor> next() {
    for (Constraint constraint : constraints) {
      Optional<Atom.Floor> floor = innermost(constraint.term(), makesCases && !isPlain(constraint));
      if (floor.isPresent()) {
        return floor;
      }
    }
    return Optional.empty();
  }

  /** Such as {@code x mod 8 <= 2} or {@code y = x div 2}, but not a residue of one variable. */
  private static boolean isPlain(Constraint constraint) {
    List<Atom.Floor> floors = constraint.term().floors();
    if (floors.size() != 1 || !floors.get(0).argument().floors().isEmpty()) {
      return false;
    }
    Linear argument = floors.get(0).argument();
    boolean isPeriodic = constraint.term().replacing(floors.get(0), argument).isConstant();
    if (argument.coefficients().size() > 1 || !isPeriodic) {
      return isPeriodic || !constraint.isBound();
    }
    return constraint.isBound()
        && argument.coefficients().values().iterator().next().numerator().equals(BigInteger.ONE);
  }

  /** A floor whose residue is fixed already or, in a tangled term, has few values. */
  private Optional<Atom.Floor> innermost(Linear term, boolean isTangled) {
    for (Atom.Floor floor : term.floors()) {
      Linear argument = floor.argument();
      if (!argument.floors().isEmpty()) {
        Optional<Atom.Floor> inner = innermost(argument, isTangled);
        if (inner.isPresent()) {
          return inner;
        }
      } else if (argument.isOverIntegers()
          && (isFixed(argument)
              || (isTangled && argument.denominator().compareTo(LARGEST_DIVISOR) <= 0))) {
        return Optional.of(floor);
      }
    }
    return Optional.empty();
  }

  private boolean isFixed(Linear argument) {
    return argument.coefficients().entrySet().stream()
        .allMatch(
            term ->
                term.getValue()
                    .times(Rational.of(moduli.getOrDefault(term.getKey(), BigInteger.ONE)))
                    .isWhole());
  }

  private void fix(Atom.Floor floor) {
    Linear argument = floor.argument();
    Linear exact = argument.plus(floor.at(solution).minus(argument.at(solution)));
    if (argument.coefficients().size() == 1) {
      argument
          .coefficients()
          .forEach((x, coefficient) -> moduli.merge(x, coefficient.denominator(), Linear::lcm));
    } else if (!isFixed(argument)) {
      congruences.add(Constraint.whole(exact));
    }
    replace(floor, exact);
  }

  private void replace(Atom atom, Linear value) {
    List<Constraint> replaced = new ArrayList<>();
    for (Constraint constraint : constraints) {
      replaced.add(
          new Constraint(constraint.kind(), constraint.term().replacingThroughout(atom, value)));
    }
    constraints = new ArrayList<>(Cube.of(Map.of(), replaced).constraints());
  }
}
