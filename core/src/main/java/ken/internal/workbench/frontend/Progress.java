package ken.internal.workbench.frontend;

import java.time.Duration;
import java.util.function.Consumer;
import ken.internal.base.budget.Budget;

/** Tells a screen what long work is doing, and for how long it has, until it is closed. */
public final class Progress implements AutoCloseable {
  private static final Duration QUIET_START = Duration.ofSeconds(2);

  private final Budget budget;
  private final Consumer<String> screen;
  private final Budget.Registration watching;
  private long secondsShown;

  public Progress(Budget budget, Consumer<String> screen) {
    this.budget = budget;
    this.screen = screen;
    this.watching = budget.watch(this::tick);
  }

  private void tick() {
    Duration elapsed = budget.elapsed();
    if (elapsed.compareTo(QUIET_START) >= 0
        && elapsed.toSeconds() > secondsShown
        && !budget.isStopped()) {
      secondsShown = elapsed.toSeconds();
      screen.accept(
          "working for "
              + secondsShown
              + " s"
              + (budget.activity().isEmpty() ? "" : ": " + budget.activity()));
    }
  }

  @Override
  public void close() {
    watching.close();
  }
}
