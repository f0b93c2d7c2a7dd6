package ken.internal.engine;

import java.util.Optional;
import ken.internal.base.budget.Budget;
import ken.internal.logic.Valuation;

/**
 * Decides questions, on one thread at a time. Each method may throw {@link Undecided}, or be cut
 * short by its budget or an error of the JVM; the engine must still answer rightly afterwards.
 *
 * <p>One query brings several questions about the same model and the same program objects (for its
 * warnings and its explanation), so an engine keeps a bounded cache of recent work.
 */
public interface Engine extends AutoCloseable {
  /** What {@code set engine} calls the engine that gave the last answer. */
  String name();

  /** The first world in order. Where a shown variable is unbounded, any world will do. */
  Optional<Valuation> first(Question question, Budget budget);

  /** The exact count, and up to {@code limit} worlds. */
  Solutions solve(Question question, int limit, Budget budget);

  /** Frees all that the engine keeps. It may be used again afterwards. */
  @Override
  void close();
}
