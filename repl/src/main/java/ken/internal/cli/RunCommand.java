package ken.internal.cli;

import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import ken.internal.base.budget.Budget;
import ken.internal.base.source.InputError;
import ken.internal.base.source.Source;
import ken.internal.base.source.SourceFiles;
import ken.internal.language.Reading;
import ken.internal.output.Json;
import ken.internal.output.PlainText;
import ken.internal.query.common.Result;
import ken.internal.query.common.Settings;
import ken.internal.repl.Console;
import ken.internal.session.Interpreter;
import ken.internal.session.Listener;
import ken.internal.session.Outcome;
import ken.internal.workbench.frontend.Progress;

/** {@code ken run}. */
final class RunCommand implements Listener {
  private final boolean json;
  private final Console console = Console.onStandardStreams();

  private RunCommand(boolean json) {
    this.json = json;
  }

  /**
   * Runs {@code run [--json] FILE...} at once: setting up picocli takes longer than most files do.
   */
  static Optional<Integer> plain(String[] args) {
    boolean json = args.length > 1 && args[1].equals("--json");
    int first = json ? 2 : 1;
    if (args.length <= first || !args[0].equals("run")) {
      return Optional.empty();
    }
    List<String> files = Arrays.asList(args).subList(first, args.length);
    for (String file : files) {
      if (file.startsWith("-")) {
        return Optional.empty();
      }
    }
    return Optional.of(run(files, json, Settings.DEFAULT));
  }

  static int run(List<String> files, boolean json, Settings settings) {
    RunCommand command = new RunCommand(json);
    Outcome outcome = Outcome.ANSWERED;
    for (String file : files) {
      if (files.size() > 1 && !json) {
        command.console.say("== " + file);
      }
      outcome = outcome.and(command.run(file, settings));
    }
    return outcome.exitStatus();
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
