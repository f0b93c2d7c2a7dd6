package ken.internal.session;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import ken.internal.smcdel.SmcdelReader;
import ken.internal.source.Limits;
import ken.internal.source.Source;
import ken.internal.source.Span;
import ken.internal.syntax.Job;
import ken.internal.syntax.Parser;
import ken.internal.syntax.Statement;
import ken.internal.syntax.Term;
import ken.internal.work.Budget;

/** Reads text in either input format. */
public final class Reader {
  private Reader() {}

  public static List<Job> jobs(Source source, Interpreter.Reading reading, Budget budget) {
    if (source.text().length() > Limits.FILE_BYTES) {
      throw Limits.tooLong(new Span(source, 0, 0), "the text");
    }
    budget.report("reading");
    if (reading == Interpreter.Reading.CHECK || reading == Interpreter.Reading.SOLVE) {
      Term formula = Parser.term(source, budget);
      return List.of(
          new Job(
              reading == Interpreter.Reading.CHECK
                  ? new Statement.Check(formula.span(), formula, Optional.empty())
                  : new Statement.Solve(formula.span(), formula, null)));
    }
    if (SmcdelReader.recognises(source)) {
      return SmcdelReader.read(source, budget);
    }
    List<Job> jobs = new ArrayList<>();
    for (Statement statement :
        reading == Interpreter.Reading.FILE
            ? Parser.file(source, budget)
            : Parser.entry(source, budget)) {
      jobs.add(new Job(statement));
    }
    return jobs;
  }
}
