package ken.api;

import java.util.Optional;

/** The answer to {@code check}. */
public interface CheckAnswer extends Answer {
  Verdict verdict();

  /**
   * A world where the formula fails; present exactly when the verdict is {@link Verdict#INVALID}.
   */
  Optional<World> counterexample();
}
