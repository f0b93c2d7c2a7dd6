package ken.internal.output.report;

import com.google.gson.stream.JsonWriter;
import java.io.IOException;
import java.util.List;
import java.util.StringJoiner;
import ken.internal.base.budget.Budget;
import ken.internal.language.print.SyntaxText;
import ken.internal.language.print.Words;
import ken.internal.query.plan.Planned;

/** What is said in answer to {@code plan}. */
record PlanReport(Planned result) implements Report.WithJson {
  private static final int WIDEST_ALIGNED = 32;

  @Override
  public List<Part> parts(Budget budget) {
    if (result.steps().isEmpty()) {
      return List.of(
          new Part.Verdict(
              Part.Tone.BAD,
              "none",
              result.bound().isPresent()
                  ? ": no plan works within " + Words.count(result.bound().getAsInt(), "step")
                  : ": no plan of any length works with these moves"));
    }
    List<Planned.PlanStep> steps = result.steps().get();
    if (steps.isEmpty()) {
      return List.of(
          new Part.Verdict(Part.Tone.GOOD, "planned", ", in 0 steps: the goal holds already"));
    }
    return List.of(
        new Part.Verdict(
            Part.Tone.GOOD,
            "planned",
            ", in "
                + Words.count(steps.size(), "step")
                + (steps.size() == 1
                    ? ""
                    : result.shortest() ? "; no plan is shorter" : "; a shorter plan may exist")),
        new Part.Code(program(steps)));
  }

  private String program(List<Planned.PlanStep> steps) {
    int width =
        Math.min(
            WIDEST_ALIGNED, steps.stream().mapToInt(step -> step.call().length()).max().orElse(0));
    StringJoiner lines = new StringJoiner("\n", "program " + result.name() + " {\n", "\n}");
    for (Planned.PlanStep step : steps) {
      StringBuilder line = new StringBuilder("  " + step.call() + ";");
      String lead = " ".repeat(Math.max(0, width - step.call().length())) + "  # now ";
      for (String achieved : step.achieved()) {
        if (lead.equals(", ") && line.length() + achieved.length() + 2 > SyntaxText.COLUMNS - 2) {
          lines.add(line + ",");
          line = new StringBuilder();
          lead = " ".repeat(width + 5) + "#     ";
        }
        line.append(lead).append(achieved);
        lead = ", ";
      }
      lines.add(line);
    }
    return lines.toString();
  }

  @Override
  public void json(JsonWriter out) throws IOException {
    out.name("result").value(result.steps().isEmpty() ? "none" : "planned");
    if (result.steps().isPresent()) {
      out.name("length").value(result.steps().get().size());
      JsonValues.strings(
          out, "steps", result.steps().get().stream().map(Planned.PlanStep::call).toList());
    }
  }
}
