package ken.internal.bench;

import java.io.IOException;
import java.util.Optional;

/**
 * One program on one problem.
 *
 * @param name what the tables call the program
 */
record Contender(String name, Measurement measurement) {
  /** Runs it. Empty if there is no answer in time; a wrong answer throws. */
  interface Measurement {
    Optional<Timing> take() throws IOException, InterruptedException;
  }
}
