package ken.internal.engine.auto;

import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Objects;
import java.util.function.BiFunction;
import ken.internal.base.budget.Budget;
import ken.internal.base.budget.Stopped;
import ken.internal.base.budget.Workers;
import ken.internal.engine.Engine;
import org.jspecify.annotations.Nullable;

/**
 * Tries engines in order until one answers. If the first is slow, the next starts beside it on
 * another thread, and whichever answers first stops the other. Engines never differ in an answer.
 *
 * @param <T> the answer
 */
final class Race<T> {
  /** An answer, and who gave it. */
  record Win<T>(Engine engine, T answer) {}

  private final Deque<Engine> waiting;
  private final Engine favourite;
  private final BiFunction<Engine, Budget, T> ask;
  private final Duration headStart;
  private final Budget shared;
  private @Nullable Win<T> win;
  private @Nullable Throwable failure;
  private @Nullable Thread rival;

  private Race(
      List<Engine> engines, BiFunction<Engine, Budget, T> ask, Duration headStart, Budget shared) {
    this.headStart = headStart;
    this.waiting = new ArrayDeque<>(engines);
    this.favourite = engines.get(0);
    this.ask = ask;
    this.shared = shared;
  }

  static <T> Win<T> run(
      List<Engine> engines, BiFunction<Engine, Budget, T> ask, Duration headStart, Budget budget) {
    try (Budget shared = budget.part()) {
      Race<T> race = new Race<>(engines, ask, headStart, shared);
      Budget.Registration timer = shared.watch(race::startRivalIfSlow);
      try (timer) {
        race.tryEach();
      }
      race.awaitRival();
      return race.outcome(budget);
    }
  }

  private void startRivalIfSlow() {
    if (rival == null && shared.elapsed().compareTo(headStart) > 0) {
      rival = Workers.start("ken-rival", this::tryEach);
    }
  }

  private void awaitRival() {
    while (rival != null && rival.isAlive()) {
      try {
        rival.join();
      } catch (InterruptedException e) {
        shared.interrupt();
      }
    }
  }

  private void tryEach() {
    for (Engine engine = next(); engine != null; engine = next()) {
      try {
        finish(new Win<>(engine, ask.apply(engine, shared)));
      } catch (Stopped e) {
        return;
      } catch (RuntimeException | VirtualMachineError e) {
        engine.close();
        fail(engine, e);
      }
    }
  }

  private synchronized @Nullable Engine next() {
    return shared.isStopped() ? null : waiting.poll();
  }

  private synchronized void finish(Win<T> result) {
    win = win == null ? result : win;
    shared.interrupt();
  }

  /** The favourite's reason is the one that says most about the question. */
  private synchronized void fail(Engine engine, Throwable why) {
    if (failure == null || engine.equals(favourite)) {
      failure = why;
    }
  }

  private synchronized Win<T> outcome(Budget budget) {
    if (win != null) {
      return win;
    }
    budget.checkpoint();
    if (failure instanceof Error error) {
      throw error;
    }
    throw (RuntimeException) Objects.requireNonNull(failure);
  }
}
