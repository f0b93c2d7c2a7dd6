package ken.internal.base.budget;

import java.util.Objects;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.FutureTask;
import java.util.function.Supplier;

/** Threads with room for the deep recursion that long formulas and large diagrams need. */
public final class Workers {
  // Address space only: pages are committed as they are used, and freed when the thread ends.
  private static final long STACK_BYTES = Long.getLong("ken.stack.megabytes", 512) << 20;

  private Workers() {}

  public static Thread start(String name, Runnable work) {
    Thread thread = thread(name, work);
    thread.start();
    return thread;
  }

  /** As many workers as there are tasks, each kept for a while to take another. */
  public static ExecutorService pool(String name) {
    return Executors.newCachedThreadPool(work -> thread(name, work));
  }

  private static Thread thread(String name, Runnable work) {
    Thread thread = new Thread(null, work, name, STACK_BYTES);
    thread.setDaemon(true);
    return thread;
  }

  /** Does the work on a worker and waits for it. Interrupting the caller interrupts the budget. */
  public static <T> T call(Budget budget, Supplier<T> work) {
    FutureTask<T> task = new FutureTask<>(work::get);
    start("ken-worker", task);
    boolean interrupted = false;
    try {
      while (true) {
        try {
          return task.get();
        } catch (InterruptedException e) {
          interrupted = true;
          budget.interrupt();
        } catch (ExecutionException e) {
          if (e.getCause() instanceof Error error) {
            throw error;
          }
          throw (RuntimeException) Objects.requireNonNull(e.getCause());
        }
      }
    } finally {
      if (interrupted) {
        Thread.currentThread().interrupt();
      }
    }
  }
}
