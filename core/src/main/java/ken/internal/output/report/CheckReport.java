package ken.internal.output.report;

import com.google.gson.stream.JsonWriter;
import java.io.IOException;
import java.util.List;
import ken.internal.base.budget.Budget;
import ken.internal.language.print.WorldText;
import ken.internal.query.check.Checked;
import ken.internal.query.reason.Reason;

/** What is said in answer to {@code check}. */
record CheckReport(Checked result) implements Report.WithJson {

  @Override
  public List<Part> parts(Budget budget) {
    if (result.counterexample().isEmpty()) {
      return List.of(new Part.Verdict(Part.Tone.GOOD, "valid", ""));
    }
    return List.of(
        new Part.Verdict(
            Part.Tone.BAD,
            "invalid",
            ", for example at " + WorldText.named(result.counterexample().get())),
        new Part.Reasons(result.reasons()));
  }

  @Override
  public void json(JsonWriter out) throws IOException {
    out.name("result").value(result.counterexample().isEmpty() ? "valid" : "invalid");
    if (result.counterexample().isPresent()) {
      out.name("counterexample");
      JsonValues.world(out, result.counterexample().get());
      JsonValues.strings(out, "because", Reason.sentences(result.reasons()));
    }
  }
}
