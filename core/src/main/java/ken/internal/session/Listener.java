package ken.internal.session;

import ken.internal.base.budget.Budget;
import ken.internal.query.common.Result;

/**
 * Hears each result as it comes, on the worker thread, where rendering can be deep and be stopped.
 */
public interface Listener {
  /** {@code alone} says that the text had no other statement, so the result needs no heading. */
  void hear(Result result, boolean alone, Budget budget);
}
