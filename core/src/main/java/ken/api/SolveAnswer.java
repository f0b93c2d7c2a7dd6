package ken.api;

import java.math.BigInteger;
import java.util.List;
import java.util.Optional;

/** The answer to {@code solve}. */
public interface SolveAnswer extends Answer {
  /** The exact number of worlds; empty if they are infinitely many, or the answer is unknown. */
  Optional<BigInteger> count();

  /** A Ken formula that describes the worlds; present exactly when they are infinitely many. */
  Optional<String> condition();

  /** The first worlds, up to the session's limit, or samples of infinitely many. */
  List<World> worlds();
}
