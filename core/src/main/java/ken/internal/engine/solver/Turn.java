package ken.internal.engine.solver;

import java.lang.management.ManagementFactory;
import java.time.Duration;

/**
 * Some time for the thread that makes it. It is the processor's time where that can be had, so that
 * a busy machine does not make a quick check look stalled.
 */
final class Turn {
  /** Most checks are over by then, and never pay for asking the system. */
  private static final long UNCOUNTED_NANOS = 50_000_000;

  private final long thread = Thread.currentThread().getId();
  private final long started = System.nanoTime();
  private final long nanos;
  private long countedFrom = -1;

  Turn(Duration length) {
    this.nanos = length.toNanos();
  }

  /** For one thread to ask, again and again. */
  boolean isOver() {
    long elapsed = System.nanoTime() - started;
    if (elapsed < UNCOUNTED_NANOS) {
      return false;
    }
    long used = processorTime();
    if (used < 0) {
      return elapsed > nanos;
    }
    countedFrom = countedFrom < 0 ? used : countedFrom;
    return used - countedFrom > nanos;
  }

  private long processorTime() {
    return ManagementFactory.getThreadMXBean().isThreadCpuTimeSupported()
        ? ManagementFactory.getThreadMXBean().getThreadCpuTime(thread)
        : -1;
  }
}
