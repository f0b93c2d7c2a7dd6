package ken.internal.workbench;

import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import ken.api.Session;
import ken.internal.base.budget.Budget;
import ken.internal.base.budget.Workers;
import ken.internal.base.source.InputError;
import ken.internal.base.source.Source;
import ken.internal.base.source.Span;
import ken.internal.language.Reading;
import ken.internal.query.common.Result;
import ken.internal.query.common.Settings;
import ken.internal.session.Interpreter;
import ken.internal.session.Outcome;
import ken.internal.session.Trust;
import ken.internal.session.api.LiveSession;
import ken.internal.workbench.frontend.Completion;
import ken.internal.workbench.frontend.Progress;
import ken.internal.workbench.frontend.Screen;
import ken.internal.workbench.java.JavaCells;
import ken.internal.workbench.java.JavaText;
import org.jspecify.annotations.Nullable;

/** A session as a person uses it: each entry is Ken text, a command, or Java. */
public final class Workbench implements AutoCloseable {
  private static final Pattern JAVA = Pattern.compile("\\s*(%%java|:java)(?![\\w])");
  private static final Pattern COMMAND = Pattern.compile("\\s*[:%]");

  private final Trust trust;
  private final @Nullable Path notebook;
  private final Interpreter interpreter;
  private final Commands commands;
  private volatile @Nullable Budget current;
  private volatile @Nullable Screen latestScreen;
  private volatile @Nullable JavaCells java;

  public Workbench(Settings settings) {
    this(settings, Trust.FULL, null);
  }

  /** Paths are relative to {@code notebook}, or with none to the working directory. */
  public Workbench(Settings settings, Trust trust, @Nullable Path notebook) {
    this.trust = trust;
    this.notebook = notebook;
    this.interpreter = new Interpreter(settings, trust, notebook);
    this.commands = new Commands(interpreter, trust, this::closeJava);
  }

  /** Runs an entry that messages will call {@code name}. It never throws for bad input. */
  public Outcome execute(String name, String entry, Screen screen) {
    Budget budget = Budget.unlimited();
    current = budget;
    latestScreen = screen;
    commands.stay();
    Progress progress = new Progress(budget, screen::progress);
    try (progress) {
      Matcher javaMark = JAVA.matcher(entry);
      if (javaMark.lookingAt()) {
        if (trust == Trust.NONE) {
          screen.note(Trust.withheld("did not run this Java cell"));
          return Outcome.ANSWERED;
        }
        Source code = Source.verbatim(name, entry);
        Span mark = new Span(code, javaMark.start(1), javaMark.end());
        return java(mark).run(mark, budget);
      }
      Source source = Source.cleaned(name, entry, notebook);
      return COMMAND.matcher(source.text()).lookingAt()
          ? commands.run(source, budget, screen)
          : interpreter.run(source, Reading.ENTRY, budget, screen);
    } catch (InputError e) {
      screen.hear(new Result.Failed(e.diagnostic()), true, Budget.unlimited());
      return budget.isStopped() ? Outcome.INTERRUPTED : Outcome.ERROR;
    } finally {
      current = null;
    }
  }

  /** Stops the entry that is running, if any. Any thread may call it. */
  public void interrupt() {
    Budget budget = current;
    if (budget != null) {
      budget.interrupt();
    }
    JavaCells cells = java;
    if (cells != null) {
      cells.interruptQueries();
    }
  }

  private JavaCells java(Span mark) {
    for (String module : List.of("jdk.jshell", "jdk.compiler", "java.management")) {
      if (ModuleLayer.boot().findModule(module).isEmpty()) {
        throw new InputError(
            mark,
            "Java cells need a JDK, and this Java has no " + module + " module",
            "install a full JDK; all the rest of Ken works without one");
      }
    }
    if (java == null) {
      Path folder = notebook == null ? Path.of("") : notebook.toAbsolutePath().resolveSibling("");
      java =
          new JavaCells(
              session(), folder, () -> Objects.requireNonNull(latestScreen), JavaCells.PATIENCE);
    }
    return java;
  }

  /** The live session through the public API. {@link #interrupt} stops its calls too. */
  public Session session() {
    return new LiveSession(
        interpreter, () -> Objects.requireNonNullElseGet(current, Budget::unlimited));
  }

  /** Whether the entry stops short, so that the next line belongs to it. */
  public boolean isUnfinished(String entry) {
    Matcher javaMark = JAVA.matcher(entry);
    if (javaMark.lookingAt()) {
      return JavaText.isUnfinished(entry.substring(javaMark.end()));
    }
    return !COMMAND.matcher(entry).lookingAt()
        && Entries.standing(entry) == Entries.Standing.UNFINISHED;
  }

  /**
   * Whether the entry is Ken or SMCDEL text with a syntax error that no further line could mend.
   */
  public boolean isMalformed(String entry) {
    return !COMMAND.matcher(entry).lookingAt()
        && Entries.standing(entry) == Entries.Standing.MALFORMED;
  }

  /** {@code cursor} is a UTF-16 offset, as are those in the result. */
  public Completion complete(String entry, int cursor) {
    Matcher javaMark = JAVA.matcher(entry);
    if (javaMark.lookingAt() && cursor > javaMark.end()) {
      return java == null
          ? new Completion(cursor, List.of())
          : java.complete(entry, javaMark.end(), cursor);
    }
    return Completer.at(entry, cursor, interpreter.workspace());
  }

  /** Help on the name or operator at the cursor. */
  public Optional<String> helpAt(String entry, int cursor) {
    return Workers.call(Budget.unlimited(), () -> Help.at(entry, cursor, interpreter.workspace()));
  }

  public Optional<String> currentModel() {
    return interpreter.workspace().current().map(named -> named.model().name());
  }

  /** Whether the last entry was {@code :quit}. */
  public boolean hasQuit() {
    return commands.hasQuit();
  }

  private void closeJava() {
    if (java != null) {
      java.close();
    }
  }

  @Override
  public void close() {
    closeJava();
    interpreter.close();
  }
}
