package ken.internal.output.report;

import com.google.gson.stream.JsonWriter;
import java.io.IOException;
import java.util.List;
import java.util.Optional;
import ken.internal.base.budget.Budget;
import ken.internal.engine.Solutions;
import ken.internal.logic.Valuation;
import ken.internal.query.solve.Solved;

/** What is said in answer to {@code solve}. */
record SolveReport(Solved result) implements Report.WithJson {
  private static final int LONGEST_CONDITION = 100_000;

  @Override
  public List<Part> parts(Budget budget) {
    return WorldTable.of(result.solutions(), result.model().origin(), budget);
  }

  @Override
  public void json(JsonWriter out) throws IOException {
    Solutions solutions = result.solutions();
    out.name("result")
        .value("solved")
        .name("count")
        .value(solutions.count().isPresent() ? solutions.count().get().toString() : "infinite");
    Optional<String> condition =
        Conditions.text(solutions, result.model().origin(), LONGEST_CONDITION);
    if (condition.isPresent()) {
      out.name("condition").value(condition.get());
    }
    out.name("worlds").beginArray();
    for (Valuation world : solutions.worlds()) {
      JsonValues.world(out, world);
    }
    out.endArray();
  }
}
