package ken.internal.output.report;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import ken.internal.base.budget.Budget;
import ken.internal.query.check.Checked;
import ken.internal.query.common.Heading;
import ken.internal.query.common.Result;
import ken.internal.query.compare.Compared;
import ken.internal.query.plan.Planned;
import ken.internal.query.prove.Proved;
import ken.internal.query.show.Shown;
import ken.internal.query.solve.Solved;
import ken.internal.query.table.Tabulated;
import ken.internal.query.trace.Traced;
import ken.internal.query.translate.Translated;
import ken.internal.query.why.Explained;

/** Finds the report of each result. */
public final class Reports {
  private Reports() {}

  public static Report of(Result result) {
    if (result instanceof Checked checked) {
      return new CheckReport(checked);
    }
    if (result instanceof Solved solved) {
      return new SolveReport(solved);
    }
    if (result instanceof Explained explained) {
      return new WhyReport(explained);
    }
    if (result instanceof Translated translated) {
      return new TranslateReport(translated);
    }
    if (result instanceof Shown shown) {
      return new ShowReport(shown);
    }
    if (result instanceof Traced traced) {
      return new TraceReport(traced);
    }
    if (result instanceof Tabulated tabulated) {
      return new TableReport(tabulated);
    }
    if (result instanceof Proved proved) {
      return new ProveReport(proved);
    }
    if (result instanceof Compared compared) {
      return new CompareReport(compared);
    }
    if (result instanceof Planned planned) {
      return new PlanReport(planned);
    }
    if (result instanceof Result.Defined defined) {
      return new DefinitionReport(defined);
    }

    return budget -> remark(result);
  }

  /** The report, then the warnings and how an {@code expect} went. */
  public static List<Part> parts(Result result, Budget budget) {
    List<Part> parts = new ArrayList<>(of(result).parts(budget));
    if (result instanceof Result.Answered answered) {
      for (String warning : answered.heading().warnings()) {
        parts.add(new Part.Verdict(Part.Tone.DOUBTFUL, "warning", ": " + warning));
      }
      Optional<Heading.Expectation> expectation = answered.heading().expectation();
      if (expectation.isPresent()) {
        parts.add(
            expectation.get().met()
                ? new Part.Aside("as expected")
                : new Part.Verdict(
                    Part.Tone.BAD, "expect failed", ": " + expectation.get().detail()));
      }
    }
    return parts;
  }

  private static List<Part> remark(Result result) {
    if (result instanceof Result.ModelReady ready) {
      return ModelSummary.of(ready.model());
    }
    if (result instanceof Result.Exported exported) {
      return List.of(new Part.Code(exported.text()));
    }
    if (result instanceof Result.Unknown unknown) {
      return List.of(new Part.Verdict(Part.Tone.DOUBTFUL, "unknown", ": " + unknown.reason()));
    }
    return List.of(new Part.Sentence(((Result.Note) result).text()));
  }
}
