package ken.internal.cli;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.util.List;
import ken.internal.base.budget.Budget;
import ken.internal.base.source.InputError;
import ken.internal.output.Json;
import ken.internal.query.common.Heading;
import ken.internal.query.common.Result;
import ken.internal.query.common.Settings;
import ken.internal.repl.Console;
import ken.internal.session.Listener;
import ken.internal.session.Outcome;
import ken.internal.session.Trust;
import ken.internal.workbench.Notebook;
import ken.internal.workbench.Workbench;
import ken.internal.workbench.frontend.Screen;

/** One notebook under {@code ken run}: its cells in order, and a tally for marking. */
final class NotebookRun implements Screen {
  static final List<String> TALLY_HEADINGS =
      List.of("notebook", "expects met", "failed", "errors", "unknown");

  private final String name;
  private final boolean json;
  private final Console console;
  private final Listener usualOutput;
  private volatile Notebook.CodeCell cell = new Notebook.CodeCell(0, "", false);
  private int headed;
  private int met;
  private int failed;
  private int errors;
  private int unknown;

  NotebookRun(String name, boolean json, Console console, Listener usualOutput) {
    this.name = name;
    this.json = json;
    this.console = console;
    this.usualOutput = usualOutput;
  }

  /** An error ends only its cell, so that one bad exercise does not hide the others. */
  Outcome run(Settings settings, Trust trust) {
    Outcome outcome = Outcome.ANSWERED;
    try {
      Notebook notebook = Notebook.read(name);
      try (Workbench workbench = new Workbench(settings, trust, notebook.file())) {
        for (Notebook.CodeCell next : notebook.cells()) {
          cell = next;
          Outcome ofCell = workbench.execute(cellPrefix() + next.number(), next.code(), this);
          outcome = next.mayFail() ? outcome : outcome.and(ofCell);
          console.endLine();
        }
      }
      return outcome;
    } catch (InputError e) {
      hear(new Result.Failed(e.diagnostic()), false, Budget.unlimited());
      return Outcome.ERROR;
    }
  }

  List<String> tally() {
    return List.of(name, "" + met, "" + failed, "" + errors, "" + unknown);
  }

  private String cellPrefix() {
    return name + ":cell ";
  }

  @Override
  public void hear(Result result, boolean alone, Budget budget) {
    count(result);
    if (json) {
      Json.of(result).map(this::withCell).ifPresent(console::say);
    } else {
      if (result instanceof Result.Answered || result instanceof Result.Failed) {
        head();
      }
      usualOutput.hear(result, alone, budget);
    }
  }

  private synchronized void count(Result result) {
    if (!cell.mayFail()) {
      errors += result instanceof Result.Failed ? 1 : 0;
      unknown += result instanceof Result.Unknown ? 1 : 0;
      if (result instanceof Result.Answered answered) {
        answered.heading().expectation().ifPresent(this::count);
      }
    }
  }

  private void count(Heading.Expectation expectation) {
    met += expectation.met() ? 1 : 0;
    failed += expectation.met() ? 0 : 1;
  }

  /** The cell that {@code line} counts in; for another file's line, the cell that was running. */
  private String withCell(String line) {
    JsonObject fields = JsonParser.parseString(line).getAsJsonObject();
    String place = fields.get("file").getAsString();
    boolean isCell = place.startsWith(cellPrefix());
    JsonObject placed = new JsonObject();
    placed.addProperty("file", isCell ? name : place);
    if (cell.number() > 0) {
      placed.addProperty(
          "cell",
          isCell ? Integer.parseInt(place.substring(cellPrefix().length())) : cell.number());
      placed.addProperty("notebook", name);
    }
    fields.asMap().forEach(placed.asMap()::putIfAbsent);
    return placed.toString();
  }

  private synchronized void head() {
    if (headed != cell.number()) {
      headed = cell.number();
      console.say("-- cell " + headed);
    }
  }

  @Override
  public void say(String text) {
    print(text + "\n", false);
  }

  @Override
  public void note(String text) {
    print(cellPrefix() + cell.number() + ": note: " + text + "\n", true);
  }

  @Override
  public void print(String text, boolean isError) {
    if (json || isError) {
      console.endProgress();
      System.err.print(text);
      System.err.flush();
    } else if (!text.isEmpty()) {
      head();
      console.print(text, false);
    }
  }

  @Override
  public void progress(String line) {
    console.progress(line);
  }
}
