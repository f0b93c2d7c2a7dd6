package ken.internal.session;

import java.util.List;
import java.util.Optional;
import java.util.StringJoiner;
import ken.internal.base.budget.Budget;
import ken.internal.base.budget.Workers;
import ken.internal.base.source.Source;
import ken.internal.base.source.Span;
import ken.internal.language.InputReader;
import ken.internal.language.Reading;
import ken.internal.language.print.StatementPrinter;
import ken.internal.language.syntax.Query;
import ken.internal.language.syntax.ReadStatement;
import ken.internal.language.syntax.Statement;
import ken.internal.language.syntax.Term;
import ken.internal.query.common.Settings;

/** Rewrites an SMCDEL file as Ken. */
public final class SmcdelConverter {
  private SmcdelConverter() {}

  /**
   * The Ken text. A file that would be an error to run is one here too, as an {@link InputError}.
   */
  public static String toKen(Source source, Budget budget) {
    return Workers.call(
        budget, () -> convert(InputReader.read(source, Reading.FILE, budget), budget));
  }

  private static String convert(InputReader.Text input, Budget budget) {
    StringJoiner text = new StringJoiner("\n");
    Workspace workspace = new Workspace(Settings.DEFAULT);
    try (Engines engines = new Engines()) {
      for (ReadStatement read : input.statements()) {
        if (input.isSmcdel()) {
          validate(read, workspace, engines, budget);
        }
        read.warnings().forEach(warning -> text.add("# In the original, " + warning + "."));
        text.add(
            StatementPrinter.print(read.statement())
                + (read.statement() instanceof Statement.DefineModel ? "\n" : ""));
      }
    }
    return text.toString();
  }

  /** Checks names, and the world of a {@code TRUE?}, without answering the query. */
  private static void validate(
      ReadStatement read, Workspace workspace, Engines engines, Budget budget) {
    Span span = read.statement().span();
    Term formula =
        read.statement() instanceof Query.Check check
            ? check.formula()
            : read.statement() instanceof Query.Solve solve ? solve.formula() : null;
    if (formula == null) {
      read.statement().accept(new StatementRunner(workspace, engines, read, budget));
      return;
    }
    workspace.elaborator(workspace.current(span), span, budget).formula(formula);
    if (read.requiredWorld() != null) {
      Query trivial =
          new Query.Check(span, new Term.Keyword(span, Term.Word.TRUE), null, Optional.empty());
      new StatementRunner(
              workspace,
              engines,
              new ReadStatement(trivial, List.of(), read.requiredWorld()),
              budget)
          .query(trivial);
    }
  }
}
