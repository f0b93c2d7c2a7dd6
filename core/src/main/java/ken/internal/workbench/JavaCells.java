package ken.internal.workbench;

import java.io.PrintStream;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeoutException;

import java.util.Arrays;
import ken.internal.work.Budget;
import java.time.Duration;
import ken.internal.source.InputError;
import java.util.List;
import org.jspecify.annotations.Nullable;
import java.util.Objects;
import ken.internal.session.Outcome;
import ken.internal.embed.ResultAnswer;
import ken.api.Session;
import ken.internal.source.Source;
import ken.internal.source.Span;
import java.util.concurrent.TimeUnit;
import ken.internal.work.Workers;
/** Runs Java entries on a thread of their own, so that one which cannot be stopped can be left behind. */
final class JavaCells implements AutoCloseable {
  private static final long POLL_MILLIS = 10;
  private static final int POLLS_PER_STOP = 15;
  private static final Duration PATIENCE = Duration.ofMillis(700);

  private final Session session;
  private Future<Snippets> snippets;

  JavaCells(Session session) {
    this.session = session;
    this.snippets = start();
  }

  private Future<Snippets> start() {
    JavaBridge.connect(session, value -> {});
    FutureTask<Snippets> starting = new FutureTask<>(Snippets::new);
    Workers.start("ken-jshell", starting);
    return starting;
  }

  Outcome run(Source source, int start, Budget budget, Screen screen) {
    Span whole = new Span(source, 0, start);
    budget.report("running Java");
    PrintStream out = System.out;
    PrintStream err = System.err;
    JavaBridge.connect(session, value -> display(value, budget, screen));
    System.setOut(ScreenStream.onto(screen, false, budget));
    System.setErr(ScreenStream.onto(screen, true, budget));
    try {
      Future<Snippets> ready = snippets;
      FutureTask<Boolean> task = new FutureTask<>(() -> {
        ready.get().run(source, start, budget);
        return true;
      });
      Workers.start("ken-java", task);
      await(task, whole, budget);
      return Outcome.ANSWERED;
    } finally {
      System.setOut(out);
      System.setErr(err);
    }
  }

  private void await(Future<?> task, Span whole, Budget budget) {
    try {
      boolean done = false;
      while (!done && !budget.isStopped()) {
        done = isDoneSoon(task);
      }
      if (budget.isStopped()) {
        // JShell reports a stopped snippet as a success, so the budget decides.
        throw new InputError(whole, "interrupted", stop(task) ? "your models and Java variables are still there" : "the Java code would not stop and was left running; your models are still there, but Java variables are gone");
      }
      task.get();
    } catch (ExecutionException e) {
      if (e.getCause() instanceof InputError error) {
        throw error;
      }
      snippets = start();
      throw new InputError(whole, "JShell failed with " + Objects.requireNonNullElse(e.getCause(), e).getClass().getSimpleName(), "your models are still there, but Java variables are gone");
    } catch (InterruptedException e) {
      budget.interrupt();
      throw new InputError(whole, "interrupted", "");
    }
  }

  private static boolean isDoneSoon(Future<?> task) throws InterruptedException {
    try {
      task.get(POLL_MILLIS, TimeUnit.MILLISECONDS);
    } catch (TimeoutException | ExecutionException e) {
      // The caller looks at the outcome when there is one.
    }
    return task.isDone();
  }

  private boolean stop(Future<?> task) throws InterruptedException, ExecutionException {
    if (!snippets.isDone()) {
      // JShell is still starting, and the task will see the budget before it runs anything.
      return true;
    }
    long deadline = System.nanoTime() + PATIENCE.toNanos();
    while (System.nanoTime() < deadline) {
      // A query ends by itself, and must not be killed while it holds the session.
      for (int i = 0; i < POLLS_PER_STOP && System.nanoTime() < deadline; i++) {
        if (isDoneSoon(task)) {
          return true;
        }
      }
      snippets.get().stop();
    }
    snippets = start();
    return false;
  }

  private static void display(@Nullable Object value, Budget budget, Screen screen) {
    if (budget.isStopped()) {
      return;
    }
    if (value instanceof ResultAnswer answer) {
      Workers.call(budget, () -> {
        screen.hear(answer.result(), true, budget);
        return answer;
      });
    } else if (value instanceof List<?> list && list.stream().allMatch(ResultAnswer.class::isInstance)) {
      list.forEach(answer -> display(answer, budget, screen));
    } else {
      String text = Arrays.deepToString(new Object[] {value});
      screen.say(text.substring(1, text.length() - 1));
    }
  }

  Completion complete(String entry, int start, int cursor) {
    try {
      return snippets.get().complete(entry, start, cursor);
    } catch (InterruptedException | ExecutionException e) {
      return new Completion(cursor, List.of());
    }
  }

  @Override
  public void close() {
    try {
      snippets.get().close();
    } catch (InterruptedException | ExecutionException e) {
      // It never started.
    }
  }
}
