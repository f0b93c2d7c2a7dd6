package ken.internal.session;

import java.util.ArrayList;
import java.util.List;
import ken.internal.source.Source;
import ken.internal.work.Budget;
import ken.internal.work.Workers;

/**
 * A session: text goes in, results come out, and whatever was defined stays. One caller at a time.
 */
public final class Interpreter implements AutoCloseable {
  /** How a text is to be read. */
  public enum Reading {
    FILE,
    /** A cell or a REPL entry, where a formula alone means {@code check}. */
    ENTRY,
    /** One formula, to check. */
    CHECK,
    /** One formula, to solve. */
    SOLVE
  }

  private final Settings initial;
  final Engines engines = new Engines();
  final List<String> transcript = new ArrayList<>();
  volatile Workspace workspace = new Workspace();
  Settings settings;

  public Interpreter(Settings settings) {
    this.initial = settings;
    this.settings = settings;
  }

  /**
   * Runs the text on a worker thread, and returns when it has ended. It never throws for bad input.
   */
  public synchronized Outcome run(
      Source source, Reading reading, Budget budget, Listener listener) {
    return Workers.call(budget, () -> new Run(this, budget, listener).source(source, reading));
  }

  public Workspace workspace() {
    return workspace;
  }

  /** A Ken file that replays the statements that ran, with what was loaded written out. */
  public synchronized String transcript() {
    return transcript.isEmpty() ? "" : String.join("\n", transcript) + "\n";
  }

  /** Forgets all models, definitions and settings. */
  public synchronized void reset() {
    engines.close();
    transcript.clear();
    workspace = new Workspace();
    settings = initial;
  }

  @Override
  public synchronized void close() {
    engines.close();
  }
}
