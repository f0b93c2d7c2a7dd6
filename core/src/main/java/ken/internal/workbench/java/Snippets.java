package ken.internal.workbench.java;

import java.lang.reflect.Field;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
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
import jdk.jshell.execution.LocalExecutionControl;
import jdk.jshell.spi.ExecutionControl;
import jdk.jshell.spi.ExecutionControlProvider;
import jdk.jshell.spi.ExecutionEnv;
import ken.api.KenException;
import ken.internal.base.budget.Budget;
import ken.internal.base.source.InputError;
import ken.internal.base.source.Source;
import ken.internal.base.source.Span;
import ken.internal.workbench.frontend.Completion;
import org.jspecify.annotations.Nullable;

/** One JShell, which runs snippets in this JVM so that they share its objects. */
final class Snippets implements AutoCloseable {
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

  private static final class Guarded extends LocalExecutionControl
      implements ExecutionControlProvider {
    private final Set<String> loaded = new HashSet<>();

    /**
     * The snippets' class loader can outlive JShell, so what their variables hold is let go of
     * here.
     */
    @Override
    public void close() {
      for (String name : loaded) {
        try {
          for (Field field : findClass(name).getFields()) {
            if (!field.getType().isPrimitive()) {
              field.setAccessible(true);
              field.set(null, null);
            }
          }
        } catch (ReflectiveOperationException | LinkageError e) {
          // A class that never loaded holds nothing.
        }
      }
    }

    @Override
    public String name() {
      return "ken";
    }

    @Override
    public ExecutionControl generate(ExecutionEnv env, Map<String, String> parameters) {
      return this;
    }

    @Override
    public void load(ClassBytecodes[] classes)
        throws ClassInstallException, NotImplementedException, EngineTerminationException {
      Arrays.stream(classes)
          .map(ClassBytecodes::name)
          .filter(name -> name.matches("REPL\\.\\$JShell\\$\\w+"))
          .forEach(loaded::add);
      super.load(
          Arrays.stream(classes)
              .map(each -> new ClassBytecodes(each.name(), ExitGuard.guarded(each.bytecodes())))
              .toArray(ClassBytecodes[]::new));
    }
  }

  private final JShell shell =
      JShell.builder()
          .executionEngine(new Guarded(), Map.of())
          .compilerOptions("-proc:none")
          .build();

  Snippets() {
    shell.addToClasspath(System.getProperty("java.class.path"));
    PRELUDE.forEach(shell::eval);
  }

  /** Runs the text from {@code start}, and displays the value of a last expression. */
  void run(Source source, int start, Budget budget) {
    String text = source.text();
    String value = null;
    for (int at = start; !text.substring(at).isBlank() && !budget.isStopped(); ) {
      // eval runs only the first snippet of its text.
      SourceCodeAnalysis.CompletionInfo next =
          shell.sourceCodeAnalysis().analyzeCompletion(text.substring(at));
      if (next.completeness() == SourceCodeAnalysis.Completeness.EMPTY) {
        break;
      }
      boolean isWhole = next.completeness().isComplete();
      int end = isWhole ? text.length() - next.remaining().length() : text.length();
      Span span = new Span(source, at, end);
      if (!budget.isStopped()) {
        value = eval(isWhole ? next.source() : span.text(), span);
      }
      at = end;
    }
    if (value != null && !budget.isStopped()) {
      eval("display(" + value + ");", new Span(source, start, text.length()));
    }
  }

  /** The name of the variable that holds the snippet's value, if it is an expression to show. */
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
      if (!span.text().strip().endsWith(";")
          && snippet.subKind() == Snippet.SubKind.TEMP_VAR_EXPRESSION_SUBKIND) {
        return ((VarSnippet) snippet).name();
      }
      if (!span.text().strip().endsWith(";")
          && snippet.subKind() == Snippet.SubKind.VAR_VALUE_SUBKIND) {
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
    if (message.contains(ExitGuard.REFUSED)) {
      return new InputError(
          span,
          "exiting is refused, because it would end Ken and lose your models",
          "throw an exception to stop a cell, or enter `:quit`");
    }
    if (type.equals(KenException.class.getName())) {
      List<String> lines = message.lines().toList();
      return new InputError(
          span,
          lines.get(0).replace(" error: ", " "),
          lines.size() > 1 ? lines.get(lines.size() - 1).replace("  hint: ", "") : "");
    }
    if (type.equals(OutOfMemoryError.class.getName())) {
      throw new OutOfMemoryError(message);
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

  Completion complete(String entry, int start, int cursor) {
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

  void stop() {
    shell.stop();
  }

  @Override
  public void close() {
    shell.close();
  }
}
