package ken.internal.session;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import ken.internal.answer.Result;
import ken.internal.print.StatementPrinter;
import ken.internal.smcdel.SmcdelReader;
import ken.internal.solver.SolverMissing;
import ken.internal.source.Diagnostic;
import ken.internal.source.InputError;
import ken.internal.source.Source;
import ken.internal.source.SourceFiles;
import ken.internal.source.Span;
import ken.internal.syntax.Job;
import ken.internal.syntax.Lexer;
import ken.internal.syntax.Lexicon;
import ken.internal.syntax.Statement;
import ken.internal.work.Budget;
import ken.internal.work.Stopped;

/**
 * One text being run: read it, do each statement in turn, and turn whatever goes wrong into a
 * result.
 */
final class Run {
  private final Interpreter session;
  private final Budget budget;
  private final Listener listener;
  private final List<Path> loading = new ArrayList<>();
  private Outcome outcome = Outcome.ANSWERED;
  private boolean ended;

  Run(Interpreter session, Budget budget, Listener listener) {
    this.session = session;
    this.budget = budget;
    this.listener = listener;
  }

  Outcome source(Source source, Interpreter.Reading reading) {
    Span start = new Span(source, 0, 0);
    source.file().ifPresent(file -> loading.add(SourceFiles.identity(file)));
    guarded(
        start,
        true,
        () -> {
          List<Job> jobs = Reader.jobs(source, reading, budget);
          boolean isKen = !SmcdelReader.recognises(source);
          for (int i = 0; i < jobs.size() && !ended; i++) {
            Job job = jobs.get(i);
            boolean alone =
                jobs.size() == 1 && source.file().isEmpty() && reading != Interpreter.Reading.FILE;
            guarded(job.statement().span(), alone, () -> job(job, isKen, alone));
          }
        });
    source.file().ifPresent(file -> loading.remove(loading.size() - 1));
    return outcome;
  }

  private void job(Job job, boolean isKen, boolean alone) {
    Statement statement = job.statement();
    if (statement instanceof Statement.Load load) {
      load(load.path());
      return;
    }
    Result result = statement.accept(new Statements(session, job, budget));
    if (!(result instanceof Result.Unknown) && !savesFile(statement)) {
      String written = statement.span().text();
      boolean isBare =
          !Lexicon.STATEMENTS.contains(
              new Lexer(statement.span().source(), statement.span().start()).next().text());
      session.transcript.add(isKen && !isBare ? written : StatementPrinter.print(statement));
    }
    boolean interrupted = result instanceof Result.Unknown && budget.isStopped();
    report(result, alone);
    if (interrupted) {
      end(Outcome.INTERRUPTED);
    }
  }

  private static boolean savesFile(Statement statement) {
    return (statement instanceof Statement.Show show && show.export().path() != null)
        || (statement instanceof Statement.Trace trace && trace.export().path() != null);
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
    source(loaded, Interpreter.Reading.FILE);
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
      session.engines.close();
      fail(
          new Diagnostic(span, Statements.OUT_OF_MEMORY, Statements.MORE_MEMORY),
          Outcome.ERROR,
          alone);
    } catch (StackOverflowError e) {
      session.engines.close();
      fail(new Diagnostic(span, Statements.TOO_DEEP, Statements.LESS_DEPTH), Outcome.ERROR, alone);
    } catch (RuntimeException | LinkageError | AssertionError e) {
      session.engines.close();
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
