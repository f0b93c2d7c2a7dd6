package ken.internal.workbench.java;

import java.lang.reflect.Method;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import jdk.jshell.Diag;
import jdk.jshell.EvalException;
import jdk.jshell.ExpressionSnippet;
import jdk.jshell.JShell;
import jdk.jshell.JShellException;
import jdk.jshell.Snippet;
import jdk.jshell.SnippetEvent;
import jdk.jshell.SourceCodeAnalysis;
import jdk.jshell.UnresolvedReferenceException;
import jdk.jshell.VarSnippet;
import jdk.jshell.execution.DirectExecutionControl;
import jdk.jshell.spi.ExecutionControl;
import jdk.jshell.spi.ExecutionControlProvider;
import jdk.jshell.spi.ExecutionEnv;
import ken.api.KenException;
import ken.internal.base.source.Diagnostic;
import ken.internal.base.source.InputError;
import ken.internal.base.source.Source;
import ken.internal.base.source.Span;
import ken.internal.workbench.frontend.Completion;
import ken.internal.workbench.java.remote.Peer;
import org.jspecify.annotations.Nullable;

/** The JShell of the Java process. */
final class Snippets implements JavaShell {
  private static final long POLL_MILLIS = 20;
  private static final int POLLS_BEFORE_FORCE = 8;
  private static final List<String> PRELUDE =
      List.of(
          "import java.math.*;",
          "import java.nio.file.*;",
          "import java.util.*;",
          "import java.util.function.*;",
          "import java.util.stream.*;",
          "import ken.api.*;",
          "import static " + JavaBridge.class.getName() + ".display;",
          "Session session = " + JavaBridge.class.getName() + ".session();");

  /** Runs each snippet on a thread that can be stopped, and waits for that thread alone. */
  private final class OwnThread extends DirectExecutionControl implements ExecutionControlProvider {
    @Override
    public String name() {
      return "ken";
    }

    @Override
    public ExecutionControl generate(ExecutionEnv env, Map<String, String> parameters) {
      return this;
    }

    @Override
    protected String invoke(Method snippet) throws Exception {
      FutureTask<?> task = new FutureTask<>(() -> snippet.invoke(null));
      Thread thread = new Thread(task, "ken-snippet");
      thread.setContextClassLoader(snippet.getDeclaringClass().getClassLoader());
      thread.start();
      for (int polls = 0; thread.isAlive(); thread.join(POLL_MILLIS)) {
        if (isStopped() && polls++ < POLLS_BEFORE_FORCE) {
          thread.interrupt();
        } else if (isStopped()) {
          betweenMessages.accept(() -> force(thread));
        }
      }
      try {
        if (!isStopped()) {
          task.get();
        }
        // JShell wants the value as text, which nothing here reads.
        return "";
      } catch (ExecutionException e) {
        throw e.getCause() instanceof Exception thrown ? thrown : e;
      }
    }

    @SuppressWarnings({"deprecation", "removal"})
    private void force(Thread thread) {
      try {
        thread.stop();
      } catch (UnsupportedOperationException | NoSuchMethodError e) {
        // Java 20 and later cannot, so Ken will end the process.
      }
    }
  }

  private final Consumer<Runnable> betweenMessages;
  private final AtomicInteger lastStopped = new AtomicInteger();
  private final JShell shell =
      JShell.builder()
          .executionEngine(new OwnThread(), Map.of())
          .compilerOptions("-proc:none")
          .build();
  private int running;

  /** {@code betweenMessages} runs an action at a moment when no thread is writing to Ken. */
  Snippets(Consumer<Runnable> betweenMessages) {
    this.betweenMessages = betweenMessages;
  }

  @Override
  public synchronized Optional<Fault> run(int entry, String text, int start) {
    if (running == 0) {
      shell.addToClasspath(System.getProperty("java.class.path"));
      PRELUDE.forEach(shell::eval);
    }
    running = entry;
    try {
      run(Source.verbatim("", text), start);
      return Optional.empty();
    } catch (InputError error) {
      Diagnostic found = error.diagnostic();
      return Optional.of(
          new Fault(found.span().start(), found.span().end(), found.message(), found.hint()));
    }
  }

  @Override
  public void stop(int entry) {
    lastStopped.accumulateAndGet(entry, Math::max);
  }

  @Override
  public void releaseGarbage() throws InterruptedException {
    Peer.releaseGarbage();
  }

  private boolean isStopped() {
    return running > 0 && lastStopped.get() >= running;
  }

  /** Runs the text from {@code start}, and displays the value of a last expression. */
  private void run(Source source, int start) {
    String text = source.text();
    String value = null;
    for (int at = start; !text.substring(at).isBlank() && !isStopped(); ) {
      // eval runs only the first snippet of its text.
      SourceCodeAnalysis.CompletionInfo next =
          shell.sourceCodeAnalysis().analyzeCompletion(text.substring(at));
      if (next.completeness() == SourceCodeAnalysis.Completeness.EMPTY) {
        break;
      }
      boolean isWhole = next.completeness().isComplete();
      int end = isWhole ? text.length() - next.remaining().length() : text.length();
      Span span = new Span(source, at, end);
      value = eval(isWhole ? next.source() : span.text(), span);
      at = end;
    }
    if (value != null && !JavaText.endsWithSemicolon(text.substring(start)) && !isStopped()) {
      eval("display(" + value + ");", new Span(source, start, text.length()));
    }
  }

  /** The name of the variable that holds the snippet's value, if it is an expression. */
  private @Nullable String eval(String code, Span span) {
    for (SnippetEvent event : shell.eval(code)) {
      Snippet snippet = event.snippet();
      if (event.causeSnippet() != null) {
        continue;
      }
      if (event.exception() != null) {
        throw thrown(event.exception(), trimmed(span));
      }
      if (event.status() == Snippet.Status.REJECTED) {
        throw rejected(snippet, span);
      }
      if (snippet.subKind() == Snippet.SubKind.TEMP_VAR_EXPRESSION_SUBKIND) {
        return ((VarSnippet) snippet).name();
      }
      if (snippet.subKind() == Snippet.SubKind.VAR_VALUE_SUBKIND) {
        return ((ExpressionSnippet) snippet).name();
      }
    }
    return null;
  }

  private static Span trimmed(Span span) {
    return new Span(span.source(), span.end() - span.text().stripLeading().length(), span.end());
  }

  private InputError rejected(Snippet snippet, Span span) {
    Optional<Diag> first = shell.diagnostics(snippet).filter(Diag::isError).findFirst();
    if (first.isEmpty()) {
      return new InputError(
          trimmed(span), "Java cannot compile this", "is a bracket or a quote left open?");
    }
    int start =
        (int) Math.min(span.end(), span.start() + Math.max(0, first.get().getStartPosition()));
    int end =
        (int) Math.min(span.end(), Math.max(start, span.start() + first.get().getEndPosition()));
    String message =
        first
            .get()
            .getMessage(Locale.ROOT)
            .lines()
            .map(String::strip)
            .filter(line -> !line.isEmpty() && !line.equals("location: class"))
            .collect(Collectors.joining("; "));
    return new InputError(
        new Span(span.source(), start, end),
        message,
        "`:help java` shows what a Java cell can use");
  }

  private static InputError thrown(JShellException exception, Span span) {
    if (exception instanceof UnresolvedReferenceException unresolved) {
      return new InputError(
          span,
          "`" + unresolved.getSnippet().name() + "` uses a name that is not defined yet",
          "define it first");
    }
    String type = ((EvalException) exception).getExceptionClassName();
    String message = Objects.requireNonNullElse(exception.getMessage(), "");
    if (type.equals(KenException.class.getName())) {
      List<String> lines = message.lines().toList();
      return new InputError(
          span,
          lines.get(0).replaceFirst("(^| )error: ", "$1"),
          lines.size() > 1 ? lines.get(lines.size() - 1).replace("  hint: ", "") : "");
    }
    String hint =
        type.endsWith("StackOverflowError")
            ? "look for recursion that does not end"
            : "your models and earlier variables are still there";
    return new InputError(
        span,
        "the Java code threw "
            + type.substring(type.lastIndexOf('.') + 1)
            + (message.isEmpty() ? "" : ": " + message.replace('\n', ' ')),
        hint);
  }

  @Override
  public synchronized Completion complete(String entry, int start, int cursor) {
    int lineStart = Math.max(start, entry.lastIndexOf('\n', cursor - 1) + 1);
    int[] anchor = new int[1];
    List<String> candidates =
        shell
            .sourceCodeAnalysis()
            .completionSuggestions(entry.substring(lineStart, cursor), cursor - lineStart, anchor)
            .stream()
            .map(SourceCodeAnalysis.Suggestion::continuation)
            .distinct()
            .toList();
    return new Completion(candidates.isEmpty() ? cursor : lineStart + anchor[0], candidates);
  }
}
