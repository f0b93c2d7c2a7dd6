package ken.internal.kernel;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import ken.internal.base.budget.Budget;
import ken.internal.output.Display;
import ken.internal.output.PlainText;
import ken.internal.query.common.Result;
import ken.internal.workbench.frontend.Screen;
import org.jspecify.annotations.Nullable;

/** The outputs of one execute request. */
final class Cell implements Screen {
  private record Output(String type, Map<String, ?> content) {}

  private static final int MOST_OUTPUTS_RESENT = 100;
  private static final int MOST_UNSENT_CHARACTERS = 1 << 16;

  private final Connection connection;
  private final Request request;
  private final boolean silent;
  private final int count;
  private final List<Output> sent = new ArrayList<>();
  private final StringBuilder unsent = new StringBuilder();
  private boolean unsentIsError;
  private boolean showsProgress;
  private boolean finished;
  private @Nullable String plainResult;
  private @Nullable Map<String, Object> failure;

  Cell(Connection connection, Request request, boolean silent, int count) {
    this.connection = connection;
    this.request = request;
    this.silent = silent;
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
        show(
            display,
            alone
                && displays.size() == 1
                && !request.text("code").stripLeading().matches("(?s)[%:].*"));
      }
    }
  }

  @Override
  public void say(String text) {
    show(Display.text(text), false);
  }

  /** A cell's only answer is its result; anything else is a display. */
  private synchronized void show(Display display, boolean isResult) {
    flush();
    Map<String, Object> content =
        new HashMap<>(Map.of("data", display.forms(), "metadata", Map.of()));
    if (isResult) {
      content.put("execution_count", count);
      plainResult = display.forms().get("text/plain");
    }
    send(new Output(isResult ? "execute_result" : "display_data", content));
  }

  @Override
  public synchronized void print(String text, boolean isError) {
    if (isError != unsentIsError || unsent.length() > MOST_UNSENT_CHARACTERS) {
      flush();
    }
    unsentIsError = isError;
    unsent.append(text);
  }

  /** Sends what Java code has printed. It is gathered, because Jupyter drops too many messages. */
  synchronized void flush() {
    if (!unsent.isEmpty()) {
      String text = unsent.toString();
      unsent.setLength(0);
      send(new Output("stream", Map.of("name", unsentIsError ? "stderr" : "stdout", "text", text)));
    }
  }

  @Override
  public synchronized void progress(String line) {
    if (!silent
        && !finished
        && sent.size() < MOST_OUTPUTS_RESENT
        && sent.stream().noneMatch(output -> output.type().equals("stream"))) {
      Map<String, Object> content =
          Map.of(
              "data",
              Display.text(line).forms(),
              "metadata",
              Map.of(),
              "transient",
              Map.of("display_id", "progress-" + request.header().get("msg_id")));
      connection.publish(
          request.header(), showsProgress ? "update_display_data" : "display_data", content);
      showsProgress = true;
    }
  }

  /** The protocol cannot remove one output, so this clears them all and sends the others again. */
  private void removeProgress() {
    if (showsProgress) {
      showsProgress = false;
      connection.publish(request.header(), "clear_output", Map.of("wait", false));
      sent.forEach(output -> connection.publish(request.header(), output.type(), output.content()));
    }
  }

  private void send(Output output) {
    if (!silent && !finished) {
      removeProgress();
      connection.publish(request.header(), output.type(), output.content());
      if (sent.size() < MOST_OUTPUTS_RESENT) {
        sent.add(output);
      }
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
      send(new Output("error", failure));
    }
    finished = true;
    return Optional.ofNullable(failure);
  }
}
