package ken.internal.output.report;

import com.google.gson.stream.JsonWriter;
import java.io.IOException;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import ken.internal.base.budget.Budget;
import ken.internal.engine.Solutions;
import ken.internal.language.print.Words;
import ken.internal.logic.Valuation;
import ken.internal.logic.values.Value;
import ken.internal.query.table.Tabulated;

/** What is said in answer to {@code table}. */
record TableReport(Tabulated result) implements Report.WithJson {
  private static final int MOST_COLUMNS = 40;
  private static final int MOST_ROWS = 50_000;

  @Override
  public List<Part> parts(Budget budget) {
    Solutions rows = result.rows().limitedTo(MOST_ROWS);
    int columns = Math.min(result.columns().size(), MOST_COLUMNS);
    List<Part> parts =
        new ArrayList<>(
            List.of(
                new Part.Verdict(
                    Part.Tone.PLAIN, Words.worlds(rows.count()).replace("world", "row"), "")));
    if (!rows.worlds().isEmpty() && columns > 0) {
      parts.add(
          new Part.Grid(
              result.columns().subList(0, columns),
              rows.worlds().stream()
                  .map(row -> row.values().stream().limit(columns).map(Value::toString).toList())
                  .toList()));
    }
    if (columns < result.columns().size()) {
      parts.add(
          new Part.Aside(
              Words.count(result.columns().size() - columns, "more column")
                  + "; `ken run --json` gives every value"));
    }
    if (!rows.isComplete() && !rows.worlds().isEmpty()) {
      parts.add(
          new Part.Aside(
              rows.count().isEmpty()
                  ? "these are samples"
                  : "the first "
                      + rows.worlds().size()
                      + " are listed; "
                      + (rows.worlds().size() == MOST_ROWS
                          ? "`ken run --json` gives all that `set limit` allows"
                          : "`set limit "
                              + Math.max(100, 10L * rows.worlds().size())
                              + "` lists more")));
    }
    return parts;
  }

  @Override
  public void json(JsonWriter out) throws IOException {
    out.name("count").value(result.rows().count().map(BigInteger::toString).orElse("infinite"));
    JsonValues.strings(out, "columns", result.columns());
    out.name("rows").beginArray();
    for (Valuation row : result.rows().worlds()) {
      out.beginArray();
      for (Value value : row.values()) {
        JsonValues.value(out, value);
      }
      out.endArray();
    }
    out.endArray();
  }
}
