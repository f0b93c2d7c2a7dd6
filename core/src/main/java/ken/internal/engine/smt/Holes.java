package ken.internal.engine.smt;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import ken.internal.base.budget.Budget;
import ken.internal.logic.values.Rational;
import org.jspecify.annotations.Nullable;

/**
 * Keeps a region less some points or lines as one cube. Each "I don't know" of a number puzzle
 * takes such lines away, and the pieces between them would multiply with every later one.
 */
final class Holes {
  private Holes() {}

  /** The holes, each once, without those that plainly lie outside the constraints. */
  static List<Constraint> within(List<Constraint> constraints, List<Constraint> holes) {
    Set<Constraint> within = new LinkedHashSet<>();
    for (Constraint hole : holes) {
      Linear term = hole.term().times(hole.term().normalisingFactor());
      boolean canBeZero =
          term.isConstant()
              ? term.constant().signum() == 0
              : !term.isOverIntegers() || term.constant().isWhole();
      if (canBeZero && !isAmong(term, within) && !liesOutside(term, constraints)) {
        within.add(new Constraint(Constraint.Kind.ZERO, term));
      }
    }
    return List.copyOf(within);
  }

  /**
   * The same worlds, with one cube for any two that only a hole keeps apart, or that are nested.
   */
  static List<Cube> bridged(List<Cube> cubes, Budget budget) {
    List<Cube> result = new ArrayList<>();
    for (Cube cube : cubes) {
      Cube grown = cube;
      for (int i = result.size() - 1; i >= 0; i--) {
        budget.checkpoint();
        Optional<Cube> both = bridged(result.get(i), grown);
        if (both.isPresent()) {
          grown = both.get();
          result.remove(i);
          i = result.size();
        }
      }
      result.add(grown);
    }
    return result;
  }

  private static Optional<Cube> bridged(Cube a, Cube b) {
    if (!a.fixed().equals(b.fixed())) {
      return Optional.empty();
    }
    if (fitsBeyond(b, a, null)) {
      return Optional.of(a);
    }
    if (fitsBeyond(a, b, null)) {
      return Optional.of(b);
    }
    for (Constraint edge : a.constraints()) {
      // Over the integers, t < 0 is written t + 1 ≤ 0.
      boolean isWhole = edge.kind() == Constraint.Kind.AT_MOST_ZERO && edge.term().isOverIntegers();
      Linear hole = isWhole ? edge.term().plus(Rational.of(-1)) : edge.term();
      Constraint facing =
          new Constraint(edge.kind(), isWhole ? hole.negate().plus(Rational.ONE) : hole.negate());
      if ((isWhole || edge.kind() == Constraint.Kind.NEGATIVE)
          && b.constraints().contains(facing)
          && fitsBeyond(a, b, facing)
          && fitsBeyond(b, a, edge)) {
        List<Constraint> sides = new ArrayList<>(a.constraints());
        sides.remove(edge);
        b.constraints().stream().filter(side -> !side.equals(facing)).forEach(sides::add);
        List<Constraint> holes = new ArrayList<>(a.holes());
        holes.addAll(b.holes());
        holes.add(new Constraint(Constraint.Kind.ZERO, hole));
        List<Constraint> needed = Redundancy.removedFrom(Cube.of(Map.of(), sides).constraints());
        return Optional.of(new Cube(a.fixed(), needed, within(needed, holes)));
      }
    }
    return Optional.empty();
  }

  /** Whether the cube plainly satisfies all of the other, but for the edge if there is one. */
  private static boolean fitsBeyond(Cube cube, Cube other, @Nullable Constraint edge) {
    Set<Constraint> own = new HashSet<>(cube.holes());
    return other.constraints().stream()
            .allMatch(side -> side.equals(edge) || Redundancy.follows(side, cube.constraints()))
        && other.holes().stream()
            .allMatch(
                hole -> isAmong(hole.term(), own) || liesOutside(hole.term(), cube.constraints()));
  }

  private static boolean isAmong(Linear term, Set<Constraint> holes) {
    return holes.contains(new Constraint(Constraint.Kind.ZERO, term))
        || holes.contains(new Constraint(Constraint.Kind.ZERO, term.negate()));
  }

  private static boolean liesOutside(Linear hole, List<Constraint> constraints) {
    return Redundancy.follows(new Constraint(Constraint.Kind.NEGATIVE, hole), constraints)
        || Redundancy.follows(new Constraint(Constraint.Kind.NEGATIVE, hole.negate()), constraints);
  }
}
