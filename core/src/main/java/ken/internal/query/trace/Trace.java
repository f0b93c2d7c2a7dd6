package ken.internal.query.trace;

import java.util.List;
import ken.internal.engine.Solutions;
import ken.internal.logic.Program;
import ken.internal.query.show.Snapshot;

/** The worlds before a program, and after each of its steps. */
public record Trace(Snapshot start, List<Stage> stages) {
  /**
   * One step.
   *
   * @param removed the worlds from which it cannot run, whatever their history
   * @param exact false if {@code removed} is infinite, and may take in worlds that survive with
   *     another history
   */
  public record Stage(Program step, Solutions removed, boolean exact, Snapshot after) {}
}
