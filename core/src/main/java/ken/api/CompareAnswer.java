package ken.api;

import java.util.Optional;

/** The answer to {@code compare}. */
public interface CompareAnswer extends Answer {
  /** Empty if the answer is unknown. */
  Optional<Boolean> bisimilar();

  /**
   * A Ken formula that is true on the left and false on the right; present exactly when they
   * differ.
   */
  Optional<String> formula();
}
