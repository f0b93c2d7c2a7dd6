package ken.internal.base.budget;

import java.util.Objects;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Supplier;

/** Threads with room for the deep recursion that long formulas and large diagrams need. */
public final class Workers {
  // Address space only: pages are committed as they are used, and freed when the thread ends.
  private static final long STACK_BYTES = Long.getLong("ken.stack.megabytes", 512) << 20;

  private Workers() {}

  public static Thread start(String name, Runnable work) {
    Thread thread = new Thread(Watchdog.topGroup(), work, name, STACK_BYTES);
    thread.setDaemon(true);
    thread.start();
    return thread;
  }

  /** Does the work on a worker and waits for it. Interrupting the caller interrupts the budget. */
  public static <T> T call(Budget budget, Supplier<T> work) {
    FutureTask<T> task = new FutureTask<>(work::get);
    start("ken-worker", task);
    boolean interrupted = false;
    boolean done = false;
    try {
      while (true) {
        try {
          T result = task.get();
          done = true;
          return result;
        } catch (InterruptedException e) {
          interrupted = true;
          budget.interrupt();
        } catch (ExecutionException e) {
          done = true;
          if (e.getCause() instanceof Error error) {
            throw error;
          }
          throw (RuntimeException) Objects.requireNonNull(e.getCause());
        }
      }
    } finally {
      if (!done) {
        // JShell has stopped the caller; the worker must not run on beside the next cell.
        budget.interrupt();
        awaitQuietly(task);
      }
      if (interrupted) {
        Thread.currentThread().interrupt();
      }
    }
  }

  private static void awaitQuietly(FutureTask<?> task) {
    while (!task.isDone()) {
      LockSupport.parkNanos(1_000_000);
    }
  }
}
