package ken.internal.engine;

import java.util.ArrayList;
import java.util.List;
import java.util.function.BiFunction;
import ken.internal.logic.Program;
import ken.internal.logic.Programs;

/**
 * An engine's states after a few recent histories of one origin, so that a question about a longer
 * history runs only the new steps.
 *
 * @param <S> an immutable state
 */
public final class Checkpoints<S> {
  private record Checkpoint<S>(List<Program> history, S state) {}

  private static final int KEPT = 4;

  private final S start;
  private final List<Checkpoint<S>> recent = new ArrayList<>();

  public Checkpoints(S start) {
    this.start = start;
  }

  /** The state after {@code history}, where {@code run} gives the state after some more steps. */
  public S after(List<Program> history, BiFunction<S, List<Program>, S> run) {
    Checkpoint<S> best = new Checkpoint<>(List.of(), start);
    int position = -1;
    for (int i = 0; i < recent.size(); i++) {
      Checkpoint<S> candidate = recent.get(i);
      if (candidate.history().size() > best.history().size()
          && Programs.startsWith(history, candidate.history())) {
        best = candidate;
        position = i;
      }
    }
    if (position >= 0) {
      recent.add(recent.remove(position));
    }
    if (best.history().size() == history.size()) {
      return best.state();
    }
    S state = run.apply(best.state(), history.subList(best.history().size(), history.size()));
    recent.add(new Checkpoint<>(history, state));
    if (recent.size() > KEPT) {
      recent.remove(0);
    }
    return state;
  }
}
