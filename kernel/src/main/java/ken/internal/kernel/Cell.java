package ken.internal.kernel;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import java.util.concurrent.TimeUnit;
import ken.internal.base.budget.Budget;
import ken.internal.base.budget.Workers;
import ken.internal.output.Display;
import ken.internal.output.PlainText;
import ken.internal.query.common.Result;
import ken.internal.workbench.frontend.Screen;
import org.jspecify.annotations.Nullable;

/** The outputs of one execute request. */
final class Cell implements Screen {
  /** Sends a message to every client, as part of the answer to the cell's request. */
  interface Publisher {
    void publish(String type, Map<String, ?> content);
  }

  private static final int MOST_UNSENT_CHARACTERS = 1 << 16;
  private static final Executor SOON =
      CompletableFuture.delayedExecutor(100, TimeUnit.MILLISECONDS, Workers.pool("ken-flush"));

  /** What no client has read waits in the kernel's heap, so Java code may not print without end. */
  private static final int MOST_PRINTED_CHARACTERS = 16 << 20;

  private static final int CHARACTERS_PER_MESSAGE = 400;

  private final Publisher publisher;
  private final Request request;
  private final boolean silent;
  private final int count;
  private final StringBuilder unsent = new StringBuilder();
  private boolean unsentIsError;
  private boolean flushIsDue;
  private long printed;
  private String lastOutputType = "";
  private int progressLines;
  private boolean showsProgress;
  private boolean finished;
  private @Nullable String plainResult;
  private @Nullable Map<String, Object> failure;

  Cell(Publisher publisher, Request request, int count) {
    this.publisher = publisher;
    this.request = request;
    this.silent = request.flag("silent", false);
    this.count = count;
  }

  @Override
  public void hear(Result result, boolean alone, Budget budget) {
    if (result instanceof Result.Failed failed) {
      fail("KenError", failed.diagnostic().messageWithHint(), PlainText.of(result));
      return;
    }
    if (result instanceof Result.Answered answered
        && answered.heading().expectation().filter(expectation -> !expectation.met()).isPresent()) {
      String detail = answered.heading().expectation().orElseThrow().detail();
      fail(
          "ExpectFailed",
          detail,
          "expect failed on line " + answered.heading().span().line() + ": " + detail);
    }
    // A setting needs no word among other outputs.
    if (!silent && (alone || !(result instanceof Result.Note))) {
      List<Display> displays = Display.of(result, !alone, budget);
      for (Display display : displays) {
        publish(
            display,
            alone
                && displays.size() == 1
                && !request.text("code").stripLeading().matches("(?s)[%:].*"));
      }
    }
  }

  @Override
  public synchronized void say(String text) {
    if (hasRoomFor(text)) {
      publish(Display.text(text), false);
    }
  }

  @Override
  public void show(String text, List<Display> displays) {
    displays.forEach(display -> publish(display, false));
  }

  /** A cell's only answer is its result; anything else is a display. */
  private synchronized void publish(Display display, boolean isResult) {
    flush();
    Map<String, Object> content =
        new HashMap<>(Map.of("data", display.forms(), "metadata", Map.of()));
    if (isResult) {
      content.put("execution_count", count);
      plainResult = display.forms().get("text/plain");
    }
    send(isResult ? "execute_result" : "display_data", content);
  }

  @Override
  public synchronized void print(String text, boolean isError) {
    if (isError != unsentIsError || unsent.length() > MOST_UNSENT_CHARACTERS) {
      flush();
    }
    unsentIsError = isError;
    unsent.append(text);
    if (!flushIsDue) {
      flushIsDue = true;
      SOON.execute(this::flushWhenDue);
    }
  }

  private synchronized void flushWhenDue() {
    flushIsDue = false;
    flush();
  }

  /** Sends what Java code has printed. It is gathered, because Jupyter drops too many messages. */
  private void flush() {
    String text = unsent.toString();
    unsent.setLength(0);
    if (!text.isEmpty() && hasRoomFor(text)) {
      send("stream", Map.of("name", unsentIsError ? "stderr" : "stdout", "text", text));
    }
  }

  private boolean hasRoomFor(String text) {
    boolean hadRoom = printed <= MOST_PRINTED_CHARACTERS;
    printed += text.length() + CHARACTERS_PER_MESSAGE;
    if (hadRoom && printed > MOST_PRINTED_CHARACTERS) {
      send(
          "stream",
          Map.of("name", "stderr", "text", "\n(the cell prints too much; the rest is left out)\n"));
    }
    return printed <= MOST_PRINTED_CHARACTERS;
  }

  @Override
  public synchronized void progress(String line) {
    if (!silent && !finished && !lastOutputType.equals("stream")) {
      progressLines += showsProgress ? 0 : 1;
      publishProgress(showsProgress ? "update_display_data" : "display_data", line);
      showsProgress = true;
    }
  }

  private void publishProgress(String type, String line) {
    String id = "progress-" + request.header().get("msg_id") + "-" + progressLines;
    publisher.publish(
        type,
        Map.of(
            "data",
            Display.text(line).forms(),
            "metadata",
            Map.of(),
            "transient",
            Map.of("display_id", id)));
  }

  /**
   * The protocol can only clear all outputs, and some clients ignore that, so none can be sent
   * again. A progress line below other outputs is therefore emptied.
   */
  private void removeProgress() {
    if (showsProgress && lastOutputType.isEmpty()) {
      publisher.publish("clear_output", Map.of("wait", false));
    } else if (showsProgress) {
      publishProgress("update_display_data", "");
    }
    showsProgress = false;
  }

  private void send(String type, Map<String, ?> content) {
    if (!silent) {
      removeProgress();
      publisher.publish(type, content);
      lastOutputType = type;
    }
  }

  /** Notes why the cell is an error. A real error takes the place of a failed expect. */
  synchronized void fail(String name, String value, String text) {
    if (failure == null || name.equals("KenError")) {
      failure = Map.of("ename", name, "evalue", value, "traceback", text.lines().toList());
    }
  }

  synchronized Optional<String> plainResult() {
    return Optional.ofNullable(plainResult);
  }

  /** Sends what is left, and returns the error's fields if there was one. */
  synchronized Optional<Map<String, Object>> finish() {
    flush();
    removeProgress();
    if (failure != null) {
      send("error", failure);
    }
    finished = true;
    return Optional.ofNullable(failure);
  }
}
