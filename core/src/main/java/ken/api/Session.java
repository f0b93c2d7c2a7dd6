package ken.api;

import java.nio.file.Path;
import java.util.List;
import ken.internal.session.api.LiveSession;

/**
 * Named models and definitions, and the questions asked about them.
 *
 * <p>Calls take turns, except {@link #interrupt}. Bad input throws {@link KenException}, and leaves
 * in force all that was defined before it.
 */
public interface Session extends AutoCloseable {
  /** A new, empty session. */
  static Session open() {
    return LiveSession.standalone();
  }

  /** Runs Ken or SMCDEL text as a notebook cell is run, and returns one answer for each query. */
  List<Answer> run(String text);

  /** Runs a file, and returns one answer for each query. */
  List<Answer> load(Path file);

  /** Whether a formula holds at every world of the current model. */
  CheckAnswer check(String formula);

  /** The worlds of the current model where a formula holds. */
  SolveAnswer solve(String formula);

  /** Makes the call under way on another thread throw {@link KenException}. */
  void interrupt();

  /** Frees solvers and compiled models. */
  @Override
  void close();
}
