package ken.internal.workbench.java;

import com.google.gson.Gson;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.BiConsumer;
import java.util.function.Supplier;
import ken.api.Answer;
import ken.api.Session;
import ken.internal.base.budget.Budget;
import ken.internal.base.budget.Workers;
import ken.internal.base.files.AtomicFiles;
import ken.internal.base.source.InputError;
import ken.internal.base.source.Source;
import ken.internal.base.source.Span;
import ken.internal.output.Display;
import ken.internal.session.Outcome;
import ken.internal.session.api.ResultAnswer;
import ken.internal.workbench.frontend.Completion;
import ken.internal.workbench.frontend.Screen;
import ken.internal.workbench.java.remote.Peer;
import org.jspecify.annotations.Nullable;

/** Runs Java entries in a process of their own, so that nothing they do can end Ken. */
public final class JavaCells implements AutoCloseable {
  /** How long an interrupted entry has to stop, before its process is ended. */
  public static final Duration PATIENCE = Duration.ofMillis(800);

  private static final Duration POLL = Duration.ofMillis(20);
  private static final Duration COMPLETION_PATIENCE = Duration.ofSeconds(20);
  private static final String VARIABLES_GONE =
      "your models are still there, but Java variables are gone";

  private final Session session;
  private final Path folder;
  private final Supplier<Screen> screen;
  private final Duration patience;
  private @Nullable JavaProcess process;
  private int entries;
  private volatile @Nullable Budget running;

  /**
   * The code runs in {@code folder}. {@code screen} gives the place for output, which threads can
   * make after their entry ends.
   */
  public JavaCells(Session session, Path folder, Supplier<Screen> screen, Duration patience) {
    this.session = session;
    this.folder = folder;
    this.screen = screen;
    this.patience = patience;
  }

  /** Runs the text after {@code mark}. */
  public Outcome run(Span mark, Budget budget) {
    budget.report("running Java");
    Source source = mark.source();
    JavaProcess child = started(mark);
    int entry = ++entries;
    running = budget;
    try {
      Future<Optional<JavaShell.Fault>> run =
          child.ask(shell -> shell.run(entry, source.text(), mark.end()));
      while (!endsWithin(POLL, run) && !budget.isStopped()) {
        if (Thread.currentThread().isInterrupted()) {
          budget.interrupt();
        }
      }
      if (budget.isStopped()) {
        throw new InputError(
            mark,
            "interrupted",
            stop(child, entry, run)
                ? "your models and Java variables are still there"
                : VARIABLES_GONE);
      }
      Optional<JavaShell.Fault> found = run.get();
      if (found.isPresent()) {
        JavaShell.Fault fault = found.get();
        throw new InputError(
            new Span(source, fault.start(), fault.end()), fault.message(), fault.hint());
      }
      return Outcome.ANSWERED;
    } catch (ExecutionException | InterruptedException e) {
      throw ended(child, mark, Objects.requireNonNullElse(e.getCause(), e));
    } finally {
      running = null;
    }
  }

  private JavaProcess started(Span mark) {
    if (process != null && !process.isAlive()) {
      close();
      screen.get().print("the Java process had ended; " + VARIABLES_GONE + "\n", true);
    }
    if (process == null) {
      try {
        process =
            new JavaProcess(
                new Host(), folder, (text, isError) -> screen.get().print(text, isError));
      } catch (IOException | UnsupportedOperationException e) {
        throw new InputError(
            mark,
            "cannot start a process for Java cells: " + AtomicFiles.explain(e),
            "it needs a socket in "
                + System.getProperty("java.io.tmpdir")
                + "; name another folder with KEN_JAVA_OPTS=-Djava.io.tmpdir=DIR");
      }
    }
    return process;
  }

  private static boolean endsWithin(Duration time, Future<?> work) {
    try {
      work.get(time.toMillis(), TimeUnit.MILLISECONDS);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    } catch (ExecutionException | TimeoutException e) {
      // The caller looks at how it ended.
    }
    return work.isDone();
  }

  /** Whether the process is still there. */
  private boolean stop(JavaProcess child, int entry, Future<?> run) {
    CompletableFuture<Boolean> heard =
        child.ask(
            shell -> {
              shell.stop(entry);
              return true;
            });
    if (endsWithin(patience, run)
        && endsWithin(patience, heard)
        && !heard.isCompletedExceptionally()) {
      return true;
    }
    child.kill();
    process = null;
    return false;
  }

  private InputError ended(JavaProcess child, Span mark, Throwable cause) {
    process = null;
    boolean byItself =
        child.close() && (cause instanceof Peer.Gone || cause instanceof IOException);
    if (child.ranOutOfMemory()) {
      return new InputError(
          mark,
          "the Java code ran out of memory, and Java variables are gone",
          "keep less in Java variables, or give Java more with KEN_JAVA_OPTS=-Xmx8g");
    }
    return new InputError(
        mark,
        byItself
            ? "the Java process ended with exit status " + child.exitStatus()
            : cause instanceof Peer.Gone
                ? "the Java process ended"
                : "JShell failed with " + cause.getClass().getSimpleName(),
        VARIABLES_GONE);
  }

  /** Nothing is offered before the first entry has started the process. */
  public Completion complete(String entry, int start, int cursor) {
    Completion none = new Completion(cursor, List.of());
    if (process == null) {
      return none;
    }
    CompletableFuture<Completion> found =
        process.ask(shell -> shell.complete(entry, start, cursor)).exceptionally(failure -> none);
    return endsWithin(COMPLETION_PATIENCE, found) ? found.join() : none;
  }

  /** Stops the queries of Java threads, which may have outlived their entry. */
  public void interruptQueries() {
    session.interrupt();
  }

  /** Forgets all Java variables. The next entry starts a new process. */
  @Override
  public void close() {
    if (process != null) {
      process.close();
      process = null;
    }
  }

  private final class Host implements JavaHost {
    @Override
    public Session session() {
      return session;
    }

    @Override
    public void show(Answer answer) {
      if (answer instanceof ResultAnswer known) {
        output((target, budget) -> target.hear(known.result(), true, budget));
      } else {
        say(answer.text());
      }
    }

    @Override
    public void showRendered(String text, String displays) {
      List<Display> parsed = List.of(new Gson().fromJson(displays, Display[].class));
      output((target, budget) -> target.show(text, parsed));
    }

    @Override
    public void say(String text) {
      output((target, budget) -> target.say(text));
    }

    /** On a worker, so that an interrupt of the caller cannot break a message that is half sent. */
    private void output(BiConsumer<Screen, Budget> action) {
      try (Budget budget = Objects.requireNonNullElseGet(running, Budget::unlimited).part()) {
        budget.checkpoint();
        Workers.call(
            budget,
            () -> {
              action.accept(screen.get(), budget);
              return budget;
            });
      }
    }
  }
}
