package ken.internal.cli;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import ken.internal.base.budget.Budget;
import ken.internal.base.source.InputError;
import ken.internal.base.source.Source;
import ken.internal.base.source.SourceFiles;
import ken.internal.base.source.Span;
import ken.internal.language.Reading;
import ken.internal.language.print.Columns;
import ken.internal.output.Json;
import ken.internal.output.PlainText;
import ken.internal.query.common.Result;
import ken.internal.query.common.Settings;
import ken.internal.repl.Console;
import ken.internal.session.Interpreter;
import ken.internal.session.Listener;
import ken.internal.session.Outcome;
import ken.internal.session.Trust;
import ken.internal.workbench.frontend.Progress;

/** {@code ken run}. */
final class RunCommand implements Listener {
  private static final List<String> PLAIN_OPTIONS = List.of("--json", "--engine", "--timeout");

  private final boolean json;
  private final Console console = Console.onStandardStreams();

  private RunCommand(boolean json) {
    this.json = json;
  }

  /**
   * Runs {@code run [--json] [--SETTING VALUE]... FILE...} at once: setting up picocli takes longer
   * than most files do. Anything else is left to it.
   */
  static Optional<Integer> plain(String[] args) {
    Set<String> given = new HashSet<>();
    Settings settings = Settings.DEFAULT;
    int at = 1;
    for (; at + 1 < args.length && PLAIN_OPTIONS.contains(args[at]) && given.add(args[at]); at++) {
      try {
        settings =
            args[at].equals("--json")
                ? settings
                : settings.with(args[at].substring(2), args[++at], Span.NOWHERE);
      } catch (InputError badValue) {
        return Optional.empty();
      }
    }
    if (args.length <= at || !args[0].equals("run")) {
      return Optional.empty();
    }
    List<String> files = Arrays.asList(args).subList(at, args.length);
    for (String file : files) {
      if (file.startsWith("-")) {
        return Optional.empty();
      }
    }
    return Optional.of(run(files, given.contains("--json"), settings, Trust.NONE));
  }

  /** {@code trust} is for notebooks. */
  static int run(List<String> arguments, boolean json, Settings settings, Trust trust) {
    RunCommand command = new RunCommand(json);
    List<String> files = new ArrayList<>();
    for (String argument : arguments) {
      List<String> inside = new ArrayList<>();
      if (!argument.isEmpty() && !argument.equals("-")) {
        addNotebooksIn(new File(argument), inside);
      }
      files.addAll(inside.isEmpty() ? List.of(argument) : inside);
    }
    boolean namesEach = !json && (files.size() > 1 || !files.equals(arguments));
    List<List<String>> tallies = new ArrayList<>();
    Outcome outcome = Outcome.ANSWERED;
    for (String file : files) {
      if (namesEach) {
        command.console.say("== " + file);
      }
      if (isNotebook(file)) {
        NotebookRun notebook = new NotebookRun(file, json, command.console, command);
        outcome = outcome.and(notebook.run(settings, trust));
        tallies.add(notebook.tally());
      } else {
        outcome = outcome.and(command.run(file, settings));
      }
    }
    if (namesEach && !tallies.isEmpty()) {
      tallies.add(0, NotebookRun.TALLY_HEADINGS);
      command.console.say("\n" + String.join("\n", Columns.aligned(tallies)));
    }
    return outcome.exitStatus();
  }

  private static boolean isNotebook(String file) {
    return file.toLowerCase(Locale.ROOT).endsWith(".ipynb");
  }

  /** At any depth, but not in hidden folders, where Jupyter keeps its checkpoints. */
  private static void addNotebooksIn(File folder, List<String> found) {
    File[] entries = folder.listFiles();
    if (entries == null) {
      return;
    }
    Arrays.sort(entries);
    for (File entry : entries) {
      if (entry.getName().startsWith(".")) {
        continue;
      }
      if (entry.isFile() && isNotebook(entry.getName())) {
        found.add(entry.getPath());
      } else if (!Files.isSymbolicLink(entry.toPath())) {
        addNotebooksIn(entry, found);
      }
    }
  }

  private Outcome run(String file, Settings settings) {
    Budget budget = Budget.unlimited();
    Progress progress = new Progress(budget, console::progress);
    try (progress;
        Interpreter interpreter = new Interpreter(settings)) {
      return interpreter.run(read(file), Reading.FILE, budget, this);
    } catch (InputError e) {
      hear(new Result.Failed(e.diagnostic()), false, budget);
      return Outcome.ERROR;
    } finally {
      console.endProgress();
    }
  }

  static Source read(String file) {
    if (!file.equals("-")) {
      return SourceFiles.read(file);
    }
    try {
      return SourceFiles.read(file, System.in, null, SourceFiles.startOf(file));
    } catch (IOException e) {
      throw new InputError(
          SourceFiles.startOf(file), "cannot read standard input: " + e.getMessage(), "");
    }
  }

  @Override
  public void hear(Result result, boolean alone, Budget budget) {
    if (json) {
      Json.of(result).ifPresent(console::say);
    } else if (result instanceof Result.Failed) {
      console.endProgress();
      System.err.println(PlainText.of(result));
    } else if (result instanceof Result.Answered) {
      console.hear(result, false, budget);
    }
  }
}
