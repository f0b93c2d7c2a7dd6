package ken.internal.base.budget;

import java.util.ArrayList;
import java.util.List;

/** The one thread that keeps time for every {@link Budget}. It sleeps while there are none. */
final class Watchdog extends Thread {
  private static final long TICK_MILLIS = 20;
  private static final List<Budget> WATCHED = new ArrayList<>();

  static {
    new Watchdog().start();
  }

  private Watchdog() {
    super("ken-watchdog");
    setDaemon(true);
  }

  static void watch(Budget budget) {
    synchronized (WATCHED) {
      WATCHED.add(budget);
      WATCHED.notifyAll();
    }
  }

  static void unwatch(Budget budget) {
    synchronized (WATCHED) {
      WATCHED.remove(budget);
    }
  }

  @Override
  public void run() {
    while (true) {
      try {
        Thread.sleep(TICK_MILLIS);
        for (Budget budget : awaitBudgets()) {
          budget.tick();
        }
        HeapGuard.measure();
      } catch (InterruptedException | RuntimeException | OutOfMemoryError survived) {
        // Every later time-out depends on this thread, so it tries again at the next tick.
      }
    }
  }

  private static List<Budget> awaitBudgets() throws InterruptedException {
    synchronized (WATCHED) {
      while (WATCHED.isEmpty()) {
        WATCHED.wait();
      }
      return new ArrayList<>(WATCHED);
    }
  }
}
