package ken.internal.repl;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.nio.charset.StandardCharsets;
import ken.internal.query.common.Settings;
import ken.internal.workbench.Entries;
import ken.internal.workbench.Workbench;

/** Reads entries and runs them, from a terminal or from a pipe. */
public final class Repl {
  private final Workbench workbench;
  private final Console console;
  private String previous = "";
  private int entries;

  Repl(Workbench workbench, Console console) {
    this.workbench = workbench;
    this.console = console;
  }

  public static void open(Settings settings) throws IOException {
    try (Workbench workbench = new Workbench(settings)) {
      if (Console.isOnTerminal()) {
        JLineRepl.run(workbench);
      } else {
        new Repl(workbench, Console.onStandardStreams()).readPipe();
      }
    }
  }

  /** Runs an entry, and says whether to go on. */
  boolean enter(String entry) {
    if (entry.isBlank()) {
      return true;
    }
    previous = joined(entry);
    workbench.execute("entry " + ++entries, previous, console);
    previous = previous.stripLeading().matches("(?s)[:%].*") ? "" : previous;
    console.endLine();
    return !workbench.hasQuit();
  }

  /** A line that starts with an operator shows that the one before was not the whole entry. */
  private String joined(String entry) {
    return !previous.isEmpty() && Entries.continuesPrevious(entry)
        ? previous + "\n" + entry
        : entry;
  }

  boolean isUnfinished(String entry) {
    return workbench.isUnfinished(joined(entry));
  }

  private void readPipe() throws IOException {
    BufferedReader in =
        new BufferedReader(new InputStreamReader(System.in, StandardCharsets.UTF_8));
    StringBuilder entry = new StringBuilder();
    boolean going = true;
    String line = in.readLine();
    while (going && line != null) {
      entry.append(entry.isEmpty() ? "" : "\n").append(line);
      // Looking ahead must not keep a program that talks through the pipe waiting for its answer.
      boolean isWhole = !isUnfinished(entry.toString());
      String next = !isWhole || in.ready() ? in.readLine() : null;
      if (isWhole && (next == null || !Entries.continuesPrevious(next))) {
        going = enter(entry.toString());
        entry.setLength(0);
      }
      line = next != null || !going || !isWhole ? next : in.readLine();
    }
    if (going) {
      enter(entry.toString());
    }
  }
}
