package ken.internal.query.show;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import ken.internal.engine.Solutions;
import ken.internal.logic.Valuation;
import ken.internal.logic.values.Symbol;

/**
 * A model's worlds at one moment.
 *
 * @param solutions their count, and as many as the limit lists
 * @param kripke all of them with each agent's doubts, if they are few enough to draw
 */
public record Snapshot(Solutions solutions, Optional<Kripke> kripke) {
  /** A model is drawn only if it has at most so many worlds. */
  public static final int MOST_DRAWN = 64;

  /**
   * For each agent, its classes of worlds as positions in {@code worlds}. Worlds that differ only
   * in history are one here, so after a program an agent's classes may overlap.
   */
  public record Kripke(List<Valuation> worlds, Map<Symbol, List<List<Integer>>> classes) {
    public boolean hasOverlaps() {
      return classes.values().stream()
          .anyMatch(own -> own.stream().mapToInt(List::size).sum() > worlds.size());
    }
  }
}
