package ken.internal.language;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import ken.internal.base.budget.Budget;
import ken.internal.base.source.Limits;
import ken.internal.base.source.Source;
import ken.internal.base.source.Span;
import ken.internal.language.smcdel.SmcdelReader;
import ken.internal.language.syntax.Parser;
import ken.internal.language.syntax.Query;
import ken.internal.language.syntax.ReadStatement;
import ken.internal.language.syntax.Statement;
import ken.internal.language.syntax.Term;

/** Reads text in either input format. */
public final class InputReader {
  /** The statements of a text, and which format it was in. */
  public record Text(List<ReadStatement> statements, boolean isSmcdel) {}

  private InputReader() {}

  public static Text read(Source source, Reading reading, Budget budget) {
    return read(source, reading, name -> false, budget);
  }

  /** {@code isDefined} tells the names that the session has, which win over unreserved keywords. */
  public static Text read(
      Source source, Reading reading, Predicate<String> isDefined, Budget budget) {
    if (source.text().length() > Limits.FILE_BYTES) {
      throw Limits.tooLong(new Span(source, 0, 0), "the text");
    }
    budget.report("reading");
    if (reading == Reading.CHECK || reading == Reading.SOLVE) {
      Term formula = Parser.term(source, budget);
      return ken(
          List.of(
              reading == Reading.CHECK
                  ? new Query.Check(formula.span(), formula, null, Optional.empty())
                  : new Query.Solve(formula.span(), formula, null, null)));
    }
    if (SmcdelReader.recognises(source)) {
      return new Text(SmcdelReader.read(source, budget), true);
    }
    return ken(
        reading == Reading.FILE
            ? Parser.file(source, isDefined, budget)
            : Parser.entry(source, isDefined, budget));
  }

  private static Text ken(List<Statement> statements) {
    List<ReadStatement> read = new ArrayList<>(statements.size());
    for (Statement statement : statements) {
      read.add(new ReadStatement(statement));
    }
    return new Text(read, false);
  }
}
