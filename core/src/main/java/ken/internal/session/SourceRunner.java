package ken.internal.session;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import ken.internal.base.budget.Budget;
import ken.internal.base.budget.Stopped;
import ken.internal.base.source.Diagnostic;
import ken.internal.base.source.InputError;
import ken.internal.base.source.Source;
import ken.internal.base.source.SourceFiles;
import ken.internal.base.source.Span;
import ken.internal.engine.solver.SolverMissing;
import ken.internal.language.InputReader;
import ken.internal.language.Reading;
import ken.internal.language.syntax.ReadStatement;
import ken.internal.language.syntax.Statement;
import ken.internal.query.common.Result;

/**
 * One text being run: read it, do each statement in turn, and turn whatever goes wrong into a
 * result.
 */
final class SourceRunner {
  private final Workspace workspace;
  private final Engines engines;
  private final Exporter exporter;
  private final Budget budget;
  private final Listener listener;
  private final List<Path> loading = new ArrayList<>();
  private Outcome outcome = Outcome.ANSWERED;
  private boolean ended;

  SourceRunner(
      Workspace workspace, Engines engines, Exporter exporter, Budget budget, Listener listener) {
    this.workspace = workspace;
    this.engines = engines;
    this.exporter = exporter;
    this.budget = budget;
    this.listener = listener;
  }

  Outcome source(Source source, Reading reading) {
    Span start = new Span(source, 0, 0);
    source.file().ifPresent(file -> loading.add(SourceFiles.identity(file)));
    guarded(
        start,
        true,
        () -> {
          InputReader.Text text = InputReader.read(source, reading, workspace::has, budget);
          List<ReadStatement> statements = text.statements();
          for (int i = 0; i < statements.size() && !ended; i++) {
            ReadStatement read = statements.get(i);
            boolean alone =
                statements.size() == 1 && source.file().isEmpty() && reading != Reading.FILE;
            guarded(read.statement().span(), alone, () -> run(read, text.isSmcdel(), alone));
          }
        });
    source.file().ifPresent(file -> loading.remove(loading.size() - 1));
    return outcome;
  }

  private void run(ReadStatement read, boolean isSmcdel, boolean alone) {
    if (read.statement() instanceof Statement.Load load) {
      load(load.path());
      return;
    }
    Result result = new StatementRunner(workspace, engines, exporter, read, budget).run(isSmcdel);
    boolean interrupted = result instanceof Result.Unknown && budget.isStopped();
    report(result, alone);
    if (interrupted) {
      end(Outcome.INTERRUPTED);
    }
  }

  private void load(Statement.Quoted path) {
    Source loaded = SourceFiles.read(SourceFiles.beside(path.span(), path.text()), path.span());
    int again = loading.indexOf(SourceFiles.identity(loaded.file().orElseThrow()));
    if (again >= 0) {
      String cycle =
          loading.subList(again, loading.size()).stream()
              .map(file -> file.getFileName() + " loads ")
              .collect(Collectors.joining());
      throw new InputError(
          path.span(),
          "this `load` makes a cycle: " + cycle + loading.get(again).getFileName(),
          "remove one `load`, or move what they share to another file");
    }
    source(loaded, Reading.FILE);
  }

  private void guarded(Span span, boolean alone, Runnable work) {
    try {
      work.run();
    } catch (InputError e) {
      fail(e.diagnostic(), Outcome.ERROR, alone);
    } catch (Stopped e) {
      fail(
          new Diagnostic(span, "interrupted", "all that was defined before this is still there"),
          Outcome.INTERRUPTED,
          alone);
    } catch (SolverMissing e) {
      fail(new Diagnostic(span, String.valueOf(e.getMessage()), e.hint()), Outcome.ERROR, alone);
    } catch (OutOfMemoryError e) {
      engines.close();
      fail(
          new Diagnostic(span, StatementRunner.OUT_OF_MEMORY, StatementRunner.MORE_MEMORY),
          Outcome.ERROR,
          alone);
    } catch (StackOverflowError e) {
      engines.close();
      fail(
          new Diagnostic(span, StatementRunner.TOO_DEEP, StatementRunner.LESS_DEPTH),
          Outcome.ERROR,
          alone);
    } catch (RuntimeException | LinkageError | AssertionError e) {
      engines.close();
      StackTraceElement[] frames = e.getStackTrace();
      String place =
          frames.length == 0
              ? ""
              : " in " + frames[0].getFileName() + ":" + frames[0].getLineNumber();
      fail(
          new Diagnostic(
              span,
              "internal error: " + e.getClass().getSimpleName() + place,
              "this is a fault in Ken; please report it with this input"),
          Outcome.ERROR,
          alone);
    }
  }

  private void fail(Diagnostic diagnostic, Outcome how, boolean alone) {
    end(how);
    listener.hear(new Result.Failed(diagnostic), alone, Budget.unlimited());
  }

  private void end(Outcome how) {
    ended = true;
    outcome = outcome.and(how);
  }

  private void report(Result result, boolean alone) {
    outcome = outcome.and(Outcome.of(result));
    listener.hear(result, alone, budget);
  }
}
