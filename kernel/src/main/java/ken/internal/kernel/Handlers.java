package ken.internal.kernel;

import com.google.gson.JsonObject;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import ken.api.KenException;
import ken.internal.output.Display;
import ken.internal.session.Outcome;
import ken.internal.workbench.Version;
import ken.internal.workbench.Workbench;
import ken.internal.workbench.frontend.Completion;

/** The content of the reply to each kind of request. */
final class Handlers {
  private final Connection connection;
  private final Workbench workbench;
  private final History history = new History();
  private int executionCount;

  Handlers(Connection connection, Workbench workbench) {
    this.connection = connection;
    this.workbench = workbench;
  }

  static Map<String, Object> ok(Map<String, ?> fields) {
    Map<String, Object> reply = new HashMap<>(fields);
    reply.put("status", "ok");
    return reply;
  }

  Map<String, Object> error(Map<String, ?> fields) {
    Map<String, Object> reply = new HashMap<>(fields);
    reply.put("status", "error");
    reply.put("execution_count", executionCount);
    return reply;
  }

  /** It has no count, or JupyterLab would number the cell as if it had run. */
  static Map<String, Object> aborted() {
    return Map.of("status", "aborted");
  }

  static Map<String, Object> kernelInfo() {
    Map<String, String> language =
        Map.of(
            "name",
            "ken",
            "version",
            Version.number(),
            "mimetype",
            "text/x-ken",
            "file_extension",
            ".ken",
            "codemirror_mode",
            "ken",
            "pygments_lexer",
            "text");
    return ok(
        Map.of(
            "protocol_version",
            Connection.PROTOCOL,
            "implementation",
            "ken",
            "implementation_version",
            Version.number(),
            "language_info",
            language,
            "banner",
            "Ken " + Version.number() + ": who knows what. Enter :help to begin.",
            "help_links",
            List.of(),
            "debugger",
            false));
  }

  Map<String, Object> execute(Request request) {
    String code = request.text("code");
    boolean silent = request.flag("silent", false);
    boolean stored = request.flag("store_history", true) && !silent;
    executionCount += stored ? 1 : 0;
    if (!silent) {
      connection.publish(
          request.header(),
          "execute_input",
          Map.of("code", code, "execution_count", executionCount));
    }
    Cell cell =
        new Cell(
            (type, content) -> connection.publish(request.header(), type, content),
            request,
            executionCount);
    if (workbench.execute("In[" + executionCount + "]", code, cell) == Outcome.INTERRUPTED) {
      cell.fail(
          "Interrupted",
          "interrupted",
          "interrupted; all that was defined before this is still there");
    }
    Optional<Map<String, Object>> failure = cell.finish();
    if (stored) {
      history.add(executionCount, code, cell.plainResult());
    }
    List<Map<String, Object>> payload =
        workbench.hasQuit()
            ? List.of(Map.of("source", "ask_exit", "keepkernel", false))
            : List.of();
    return failure.isPresent()
        ? error(failure.get())
        : ok(
            Map.of(
                "execution_count",
                executionCount,
                "payload",
                payload,
                "user_expressions",
                userExpressions(request)));
  }

  /** Each is a formula to check, and its answer goes back in the reply. */
  private Map<String, Object> userExpressions(Request request) {
    Map<String, Object> answers = new HashMap<>();
    if (request.content().get("user_expressions") instanceof JsonObject expressions) {
      for (String key : expressions.keySet()) {
        try {
          String text =
              workbench
                  .session()
                  .check(new Request(List.of(), request.header(), expressions).text(key))
                  .text();
          answers.put(key, ok(Map.of("data", Display.text(text).forms(), "metadata", Map.of())));
        } catch (KenException | Request.Malformed e) {
          answers.put(key, error(failure("KenError", e)));
        }
      }
    }
    return answers;
  }

  static Map<String, Object> failure(String name, Throwable cause) {
    String message = Objects.requireNonNullElse(cause.getMessage(), name);
    return Map.of("ename", name, "evalue", message, "traceback", List.of(message));
  }

  Map<String, Object> complete(Request request) {
    String code = request.text("code");
    Completion completion = workbench.complete(code, request.cursor());
    return ok(
        Map.of(
            "matches",
            completion.candidates(),
            "cursor_start",
            code.codePointCount(0, completion.start()),
            "cursor_end",
            code.codePointCount(0, request.cursor()),
            "metadata",
            Map.of()));
  }

  Map<String, Object> inspect(Request request) {
    Optional<String> help = workbench.helpAt(request.text("code"), request.cursor());
    return ok(
        Map.of(
            "found",
            help.isPresent(),
            "data",
            help.map(text -> Display.text(text).forms()).orElse(Map.of()),
            "metadata",
            Map.of()));
  }

  Map<String, Object> isComplete(Request request) {
    String code = request.text("code");
    if (workbench.isUnfinished(code)) {
      return Map.of("status", "incomplete", "indent", "  ");
    }
    return Map.of("status", workbench.isMalformed(code) ? "invalid" : "complete");
  }

  Map<String, Object> history(Request request) {
    return ok(Map.of("history", history.select(request)));
  }
}
