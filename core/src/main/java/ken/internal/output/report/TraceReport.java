package ken.internal.output.report;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import ken.internal.base.budget.Budget;
import ken.internal.engine.Solutions;
import ken.internal.language.print.LogicToSyntax;
import ken.internal.language.print.Words;
import ken.internal.language.print.WorldText;
import ken.internal.logic.Valuation;
import ken.internal.output.picture.Picture;
import ken.internal.output.picture.Pictures;
import ken.internal.query.show.Snapshot;
import ken.internal.query.trace.Trace;
import ken.internal.query.trace.Traced;

/** What is said in answer to {@code trace}. */
record TraceReport(Traced result) implements Report {
  private static final int MOST_STAGES = 40;
  private static final int MOST_REMOVED = 5;

  @Override
  public List<Part> parts(Budget budget) {
    Trace trace = result.trace();
    LogicToSyntax quote = new LogicToSyntax(result.model().origin());
    List<List<String>> rows = new ArrayList<>();
    rows.add(List.of("", "start", count(trace.start().solutions()), ""));
    for (int i = 0; i < trace.stages().size(); i++) {
      Trace.Stage stage = trace.stages().get(i);
      if (i < MOST_STAGES - 1 || i == trace.stages().size() - 1) {
        rows.add(
            List.of(
                Integer.toString(i + 1),
                quote.brief(stage.step()),
                count(stage.after().solutions()),
                removed(stage)));
      }
    }
    List<Part> parts =
        new ArrayList<>(List.of(new Part.Grid(List.of("", "step", "worlds", "removed"), rows)));
    if (trace.stages().size() > MOST_STAGES) {
      parts.add(
          new Part.Aside(
              "steps "
                  + MOST_STAGES
                  + " to "
                  + (trace.stages().size() - 1)
                  + " are left out; trace them from `model m2 = m after { the earlier steps }`"));
    }
    Snapshot last =
        trace.stages().isEmpty()
            ? trace.start()
            : trace.stages().get(trace.stages().size() - 1).after();
    parts.add(
        new Part.WithoutPicture(WorldTable.of(last.solutions(), result.model().origin(), budget)));
    return parts;
  }

  @Override
  public Optional<Picture> picture(Budget budget) {
    return Pictures.of(result.trace(), result.model().origin(), budget);
  }

  private static String count(Solutions solutions) {
    return solutions.count().isEmpty()
        ? "infinite"
        : Words.worlds(solutions.count()).replaceFirst(" worlds?$", "").replace("no", "0");
  }

  private static String removed(Trace.Stage stage) {
    Solutions removed = stage.removed();
    List<Valuation> listed =
        removed.worlds().subList(0, Math.min(removed.worlds().size(), MOST_REMOVED));
    if (listed.isEmpty() || !WorldText.isSmall(listed.get(0))) {
      return removed.isEmpty()
          ? ""
          : (stage.exact() ? "" : "some histories of ") + Words.worlds(removed.count());
    }
    String some = listed.stream().map(WorldText::brief).collect(Collectors.joining(" "));
    return removed.isComplete() && listed.size() == removed.worlds().size()
        ? some
        : (stage.exact() ? "" : "some histories of ")
            + Words.worlds(removed.count())
            + ", such as "
            + WorldText.brief(listed.get(0));
  }
}
