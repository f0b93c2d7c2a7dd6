package ken.internal.session;

import java.nio.file.Path;
import ken.internal.base.budget.Budget;
import ken.internal.base.budget.Workers;
import ken.internal.base.source.Source;
import ken.internal.language.Reading;
import ken.internal.query.common.Settings;
import org.jspecify.annotations.Nullable;

/**
 * A session: text goes in, results come out, and whatever was defined stays. One caller at a time.
 */
public final class Interpreter implements AutoCloseable {

  private final Settings initial;
  private final Engines engines = new Engines();
  private final Exporter exporter;
  private final @Nullable Path notebook;
  private volatile Workspace workspace;

  public Interpreter(Settings settings) {
    this(settings, Trust.FULL, null);
  }

  /** Paths in text that is from no file are relative to {@code notebook}, if there is one. */
  public Interpreter(Settings settings, Trust trust, @Nullable Path notebook) {
    this.notebook = notebook;
    this.exporter = new Exporter(trust);
    this.initial = settings;
    this.workspace = new Workspace(settings);
  }

  /**
   * Runs the text on a worker thread, and returns when it has ended. It never throws for bad input.
   */
  public synchronized Outcome run(
      Source source, Reading reading, Budget budget, Listener listener) {
    Source placed =
        notebook == null || source.file().isPresent()
            ? source
            : Source.cleaned(source.name(), source.text(), notebook);
    return Workers.call(
        budget,
        () ->
            new SourceRunner(workspace, engines, exporter, budget, listener)
                .source(placed, reading));
  }

  public Workspace workspace() {
    return workspace;
  }

  /** A Ken file that replays the statements that ran, with what was loaded written out. */
  public synchronized String transcript() {
    return workspace.transcript();
  }

  /** Forgets all models, definitions and settings. */
  public synchronized void reset() {
    engines.close();
    workspace = new Workspace(initial);
  }

  @Override
  public synchronized void close() {
    engines.close();
  }
}
