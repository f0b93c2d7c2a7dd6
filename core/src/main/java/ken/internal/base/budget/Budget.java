package ken.internal.base.budget;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Permission to go on working. Loops call {@link #checkpoint}; work that cannot, such as a native
 * solver, is kept an eye on with {@link #watch}.
 */
public final class Budget implements AutoCloseable {
  /** Undoes {@link #watch}. Once it is closed, the action is not running and never runs again. */
  public interface Registration extends AutoCloseable {
    @Override
    void close();
  }

  private final @Nullable Budget parent;
  private final long startedAt = System.nanoTime();
  private final long allowedNanos;
  private final List<Budget> children = new ArrayList<>();
  private final List<Runnable> watchers = new ArrayList<>();
  private volatile Stopped.@Nullable Why stopped;
  private volatile String activity = "";
  private volatile String stage = "";

  private Budget(@Nullable Budget parent, long allowedNanos) {
    this.parent = parent;
    this.allowedNanos = allowedNanos;
  }

  /** A budget that only {@link #interrupt} ends. */
  public static Budget unlimited() {
    return new Budget(null, Long.MAX_VALUE);
  }

  /** A budget that ends with this one, or after {@code time}. Close it when the work is done. */
  public Budget within(Duration time) {
    Budget child = new Budget(this, time.toNanos());
    synchronized (this) {
      children.add(child);
      child.stopped = stopped;
    }
    Watchdog.watch(child);
    return child;
  }

  /** A budget that ends with this one, and can be interrupted alone. Close it afterwards. */
  public Budget part() {
    return within(Duration.ofNanos(Long.MAX_VALUE));
  }

  /**
   * Throws {@link Stopped} if the work should end, or an {@link OutOfMemoryError} if the heap is
   * nearly full. It costs two volatile reads.
   */
  public void checkpoint() {
    HeapGuard.check();
    Stopped.Why why = stopped;
    if (why != null) {
      throw new Stopped(why);
    }
  }

  public boolean isStopped() {
    return stopped != null;
  }

  /** Ends the work. Any thread may call this. */
  public void interrupt() {
    stop(Stopped.Why.INTERRUPTED);
  }

  /**
   * Has {@code action} run on another thread every few milliseconds, until the registration is
   * closed. It must be quick.
   */
  public Registration watch(Runnable action) {
    synchronized (this) {
      watchers.add(action);
    }
    Watchdog.watch(this);
    return () -> {
      synchronized (this) {
        watchers.remove(action);
      }
      Watchdog.unwatch(this);
    };
  }

  /** Says what the work is doing now, in a few words, for a progress line. */
  public void report(String doing) {
    activity = doing;
    if (parent != null) {
      parent.report(doing);
    }
  }

  /** Says what larger work the reports are part of, until it is called with "". */
  public void reportStage(String doing) {
    stage = doing;
    if (parent != null) {
      parent.reportStage(doing);
    }
  }

  public String activity() {
    String larger = stage;
    String now = activity;
    return larger + (larger.isEmpty() || now.isEmpty() ? "" : ": ") + now;
  }

  public Duration elapsed() {
    return Duration.ofNanos(System.nanoTime() - startedAt);
  }

  @Override
  public void close() {
    if (parent != null) {
      Watchdog.unwatch(this);
      synchronized (parent) {
        parent.children.remove(this);
      }
    }
  }

  synchronized void tick() {
    if (stopped == null && System.nanoTime() - startedAt > allowedNanos) {
      stop(Stopped.Why.TIMED_OUT);
    }
    for (Runnable action : watchers) {
      action.run();
    }
  }

  private synchronized void stop(Stopped.Why why) {
    if (stopped != Stopped.Why.INTERRUPTED) {
      stopped = why;
    }
    for (int i = 0; i < children.size(); i++) {
      children.get(i).stop(why);
    }
  }
}
