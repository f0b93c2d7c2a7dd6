package ken.internal.query.trace;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import ken.internal.engine.Solutions;
import ken.internal.logic.Program;
import ken.internal.query.show.Snapshot;

/** The worlds before a program, and after its steps. Of many steps or turns, some are left out. */
public record Trace(Snapshot start, List<Stage> stages, int steps) {
  /**
   * One step, or one turn of a loop.
   *
   * @param number counts the program's steps from 1
   * @param turn counts a loop's turns from 1; 0 for a whole step, which follows its turns
   * @param step for a turn, the loop's body
   * @param removed the real worlds from which it cannot run, whatever their history
   * @param exact false if {@code removed} is infinite, and may take in worlds that survive with
   *     another history
   * @param after for a turn, only the worlds that took it
   * @param leaving for a turn, the real worlds where the loop ends after it
   * @param losses what it did to the scene of the stage just before
   */
  public record Stage(
      int number,
      int turn,
      Program step,
      Solutions removed,
      boolean exact,
      Snapshot after,
      Optional<Solutions> leaving,
      Losses losses,
      Optional<Loop> loop) {}

  /** The worlds of a scene, by position, that a step stopped, and those that left a loop first. */
  public record Losses(Set<Integer> stopped, Set<Integer> left) {
    public static final Losses NONE = new Losses(Set.of(), Set.of());
  }

  /**
   * How a loop went.
   *
   * @param skipping the real worlds where it takes no turn
   * @param fewest the turns of the shortest real run that ends, or -1 if none does
   * @param most the same for the longest, among the turns that were unrolled
   * @param repeats whether its state came round again, so that runs may take further turns
   */
  public record Loop(Solutions skipping, int fewest, int most, int unrolled, boolean repeats) {}
}
