package ken.internal.workbench.java;

import java.io.PrintStream;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import java.util.concurrent.FutureTask;
import java.util.concurrent.atomic.AtomicReference;
import java.util.concurrent.locks.LockSupport;
import ken.api.Session;
import ken.internal.base.budget.Budget;
import ken.internal.base.budget.HeapGuard;
import ken.internal.base.budget.Workers;
import ken.internal.base.source.InputError;
import ken.internal.base.source.Source;
import ken.internal.base.source.Span;
import ken.internal.session.Outcome;
import ken.internal.session.api.ResultAnswer;
import ken.internal.workbench.frontend.Completion;
import ken.internal.workbench.frontend.Screen;
import org.jspecify.annotations.Nullable;

/**
 * Runs Java entries on a thread of their own, so that one which cannot be stopped can be left
 * behind.
 */
public final class JavaCells implements AutoCloseable {
  private static final long POLL_MILLIS = 10;
  private static final int POLLS_PER_STOP = 15;
  private static final Duration PATIENCE = Duration.ofMillis(650);
  private static final int RESERVE_BYTES = 8 << 20;
  private static final String VARIABLES_GONE =
      "your models are still there, but Java variables are gone";

  /** Made early, because with a full heap even finding its class fails. */
  @SuppressWarnings("StaticAssignmentOfThrowable")
  private static final OutOfMemoryError HEAP_FILLED = new OutOfMemoryError();

  private final Session session;
  private @Nullable Future<Snippets> snippets;

  /** Given up when a snippet's variables fill the heap, to have room to get rid of them. */
  private final AtomicReference<byte[]> reserve = new AtomicReference<>();

  public JavaCells(Session session) {
    this.session = session;
  }

  public Outcome run(Source source, int start, Budget budget, Screen screen) {
    Span mark = new Span(source, 0, start);
    budget.report("running Java");
    PrintStream out = System.out;
    PrintStream err = System.err;
    JavaBridge.connect(session, value -> display(value, budget, screen));
    System.setOut(ScreenStream.onto(screen, false, budget));
    System.setErr(ScreenStream.onto(screen, true, budget));
    try {
      reserve.set(new byte[RESERVE_BYTES]);
      try {
        await(launch(source, start, budget), mark, budget);
      } finally {

        reserve.set(null);
      }
      return Outcome.ANSWERED;
    } catch (OutOfMemoryError e) {
      boolean dropsVariables = HeapGuard.isFullOfLiveObjects();
      if (dropsVariables) {
        close();
        HeapGuard.measure();
      }
      throw new InputError(
          mark,
          "the Java code ran out of memory"
              + (dropsVariables ? ", and Java variables are gone" : ""),
          "keep less in Java variables, or give Java more with KEN_JAVA_OPTS=-Xmx8g");
    } catch (InterruptedException e) {
      budget.interrupt();
      throw new InputError(mark, "interrupted", "");
    } finally {
      JavaBridge.connect(session, value -> {});
      System.setOut(out);
      System.setErr(err);
    }
  }

  private Future<?> launch(Source source, int start, Budget budget) {

    Future<Snippets> shell = snippets == null ? started("ken-jshell", Snippets::new) : snippets;
    snippets = shell;
    return started(
        "ken-java",
        () -> {
          shell.get().run(source, start, budget);
          return source;
        });
  }

  private static <T> Future<T> started(String name, Callable<T> work) {
    FutureTask<T> task = new FutureTask<>(work);
    Workers.start(name, task);
    return task;
  }

  private void await(Future<?> task, Span mark, Budget budget) throws InterruptedException {

    boolean filledHeap = false;
    while (!budget.isStopped() && !isDoneSoon(task)) {
      if (HeapGuard.isIgnored()) {
        filledHeap = true;
        try {
          // No lambda: linking one with a full heap fails for good.
          Optional<Snippets> shell = ready();
          if (shell.isPresent()) {
            shell.get().stop();
          }
        } catch (OutOfMemoryError e) {
          // Then the snippet is about to fail by itself.
        }
      }
    }
    if (filledHeap) {
      throw HEAP_FILLED;
    }
    // JShell reports a stopped snippet as a success, so the budget decides.
    if (budget.isStopped()) {
      throw new InputError(
          mark,
          "interrupted",
          stop(task)
              ? "your models and Java variables are still there"
              : "the Java code would not stop and was left running; " + VARIABLES_GONE);
    }
    try {
      task.get();
    } catch (ExecutionException e) {
      if (e.getCause() instanceof OutOfMemoryError || HeapGuard.isIgnored()) {
        throw HEAP_FILLED;
      }
      if (e.getCause() instanceof InputError error) {
        throw error;
      }
      close();
      throw new InputError(
          mark,
          "JShell failed with "
              + Objects.requireNonNullElse(e.getCause(), e).getClass().getSimpleName(),
          VARIABLES_GONE);
    }
  }

  /** Allocates nothing, since the snippet may be filling the heap. */
  private static boolean isDoneSoon(Future<?> task) {
    for (int i = 0; i < POLL_MILLIS && !task.isDone(); i++) {
      LockSupport.parkNanos(1_000_000);
    }
    return task.isDone();
  }

  /** Whether the task has ended. If it will not, its JShell is given up. */
  private boolean stop(Future<?> task) {
    Optional<Snippets> shell = ready();
    if (shell.isEmpty()) {
      // JShell is still starting, and the task will see the budget before it runs anything.
      return true;
    }
    long deadline = System.nanoTime() + PATIENCE.toNanos();
    for (int polls = 1; !isDoneSoon(task); polls++) {
      if (System.nanoTime() > deadline) {
        snippets = null;
        return false;
      }
      // A query ends by itself, and is given time to, so that it is not killed holding the session.
      if (polls % POLLS_PER_STOP == 0) {
        shell.get().stop();
      }
    }
    return true;
  }

  private Optional<Snippets> ready() {
    try {
      return snippets != null && snippets.isDone() ? Optional.of(snippets.get()) : Optional.empty();
    } catch (InterruptedException | ExecutionException neverStarted) {
      return Optional.empty();
    }
  }

  private static void display(@Nullable Object value, Budget budget, Screen screen) {
    budget.checkpoint();
    if (value instanceof ResultAnswer answer) {
      Workers.call(
          budget,
          () -> {
            screen.hear(answer.result(), true, budget);
            return answer;
          });
    } else if (value instanceof List<?> list
        && !list.isEmpty()
        && list.stream().allMatch(ResultAnswer.class::isInstance)) {
      list.forEach(answer -> display(answer, budget, screen));
    } else {
      String text = Arrays.deepToString(new Object[] {value});
      screen.say(text.substring(1, text.length() - 1));
    }
  }

  public Completion complete(String entry, int start, int cursor) {
    return ready()
        .map(shell -> shell.complete(entry, start, cursor))
        .orElse(new Completion(cursor, List.of()));
  }

  /** Forgets all Java variables. The next entry starts JShell again. */
  @Override
  public void close() {
    Optional<Snippets> shell = ready();
    snippets = null;
    shell.ifPresent(Snippets::close);
  }
}
