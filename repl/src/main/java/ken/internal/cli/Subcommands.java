package ken.internal.cli;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.charset.StandardCharsets;
import java.nio.file.FileSystemException;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.Callable;
import ken.internal.base.budget.Budget;
import ken.internal.base.files.AtomicFiles;
import ken.internal.base.source.InputError;
import ken.internal.base.source.Span;
import ken.internal.output.Colours;
import ken.internal.output.ErrorText;
import ken.internal.query.common.Settings;
import ken.internal.repl.Repl;
import ken.internal.session.Outcome;
import ken.internal.session.SmcdelConverter;
import ken.internal.session.Trust;
import ken.internal.workbench.Version;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The command line. With no subcommand it opens the REPL. */
@Command(
    name = "ken",
    description =
        "Asks who knows what, before and after a program runs. With no command, opens the REPL.",
    mixinStandardHelpOptions = true,
    scope = CommandLine.ScopeType.INHERIT,
    versionProvider = Subcommands.Release.class,
    subcommands = KernelCommands.class)
final class Subcommands implements Callable<Integer> {
  static final class Release implements CommandLine.IVersionProvider {
    @Override
    public String[] getVersion() {
      return new String[] {"ken " + Version.number()};
    }
  }

  /** The settings that a session starts with. */
  static final class Starting {
    @Option(
        names = "--engine",
        paramLabel = "E",
        description = "auto (the default), smt, bdd or explicit.")
    @Nullable String engine;

    @Option(names = "--solver", paramLabel = "S", description = "z3 (the default) or cvc5.")
    @Nullable String solver;

    @Option(
        names = "--timeout",
        paramLabel = "SECONDS",
        description = "For each query: 60 by default, 0 for none.")
    @Nullable String timeout;

    Settings over(Settings base) {
      return with(with(with(base, "engine", engine), "solver", solver), "timeout", timeout);
    }

    private static Settings with(Settings settings, String name, @Nullable String value) {
      return value == null ? settings : settings.with(name, value, Span.NOWHERE);
    }
  }

  @Mixin Starting starting = new Starting();

  static int execute(String[] args) {
    CommandLine commands = new CommandLine(new Subcommands());
    // What a client appends to the kernel's command may look like options.
    Objects.requireNonNull(commands.getSubcommands().get("kernel")).setStopAtPositional(true);
    return commands
        .setExpandAtFiles(false)
        .setOut(new PrintWriter(System.out, true, StandardCharsets.UTF_8))
        .setErr(new PrintWriter(System.err, true, StandardCharsets.UTF_8))
        .setExecutionExceptionHandler((failure, line, parsed) -> report(failure))
        .execute(args);
  }

  private static int report(Exception failure) {
    Throwable cause =
        failure instanceof CommandLine.ExecutionException && failure.getCause() != null
            ? failure.getCause()
            : failure;
    if (cause instanceof InputError error) {
      System.err.println(ErrorText.of(error.diagnostic(), Colours.NONE));
    } else if (cause instanceof FileSystemException refused) {
      System.err.println(
          "error: cannot write " + refused.getFile() + ": " + AtomicFiles.explain(refused));
    } else {
      System.err.println(
          "error: "
              + (cause instanceof IOException
                  ? cause.getMessage()
                  : "Ken failed with " + cause.getClass().getSimpleName()));
    }
    return Outcome.ERROR.exitStatus();
  }

  @Override
  public Integer call() throws IOException {
    Repl.open(starting.over(Settings.DEFAULT));
    return 0;
  }

  @Command(
      name = "run",
      description = "Runs each Ken file, SMCDEL file or notebook on its own.",
      exitCodeListHeading = "Exit status:%n",
      exitCodeList = {
        "2:after an error",
        "1:else after a failed expect",
        "3:else after an unknown",
        "0:otherwise; an invalid is an answer"
      })
  int run(
      @Option(
              names = "--json",
              description = "Print one JSON object a line, for each query and error.")
          boolean json,
      @Option(names = "--trust", description = "Let notebooks run Java cells and write files.")
          boolean trust,
      @Mixin Starting own,
      @Parameters(
              paramLabel = "FILE",
              arity = "1..*",
              description = "A file, a folder of notebooks, or - for standard input.")
          List<String> files) {
    return RunCommand.run(
        files, json, own.over(starting.over(Settings.DEFAULT)), trust ? Trust.FULL : Trust.NONE);
  }

  @Command(name = "convert", description = "Prints an SMCDEL file as Ken.")
  int convert(
      @Parameters(paramLabel = "FILE", description = "A file, or - for standard input.")
          String file) {
    System.out.println(SmcdelConverter.toKen(RunCommand.read(file), Budget.unlimited()));
    return 0;
  }
}
