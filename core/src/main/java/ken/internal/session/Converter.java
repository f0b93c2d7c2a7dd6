package ken.internal.session;

import java.util.List;
import java.util.Optional;
import java.util.StringJoiner;
import ken.internal.print.StatementPrinter;
import ken.internal.smcdel.SmcdelReader;
import ken.internal.source.Source;
import ken.internal.source.Span;
import ken.internal.syntax.Job;
import ken.internal.syntax.Statement;
import ken.internal.syntax.Term;
import ken.internal.work.Budget;
import ken.internal.work.Workers;

/** Rewrites an SMCDEL file as Ken. */
public final class Converter {
  private Converter() {}

  /**
   * The Ken text. A file that would be an error to run is one here too, as an {@link InputError}.
   */
  public static String toKen(Source source, Budget budget) {
    return Workers.call(
        budget,
        () -> {
          boolean isSmcdel = SmcdelReader.recognises(source);
          StringJoiner text = new StringJoiner("\n");
          try (Interpreter session = new Interpreter(Settings.DEFAULT)) {
            for (Job job : Reader.jobs(source, Interpreter.Reading.FILE, budget)) {
              if (isSmcdel) {
                validate(job, session, budget);
              }
              job.warnings().forEach(warning -> text.add("# In the original, " + warning + "."));
              text.add(
                  StatementPrinter.print(job.statement())
                      + (job.statement() instanceof Statement.DefineModel ? "\n" : ""));
            }
          }
          return text.toString();
        });
  }

  /** Checks names, and the world of a {@code TRUE?}, without answering the query. */
  private static void validate(Job job, Interpreter session, Budget budget) {
    Span span = job.statement().span();
    Term formula =
        job.statement() instanceof Statement.Check check
            ? check.formula()
            : job.statement() instanceof Statement.Solve solve ? solve.formula() : null;
    if (formula == null) {
      job.statement().accept(new Statements(session, job, budget));
      return;
    }
    session.workspace.elaborator(session.workspace.current(span), span, budget).formula(formula);
    if (job.requiredWorld() != null) {
      Statement trivial =
          new Statement.Check(span, new Term.Keyword(span, Term.Word.TRUE), Optional.empty());
      trivial.accept(
          new Statements(session, new Job(trivial, List.of(), job.requiredWorld()), budget));
    }
  }
}
