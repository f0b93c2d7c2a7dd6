package ken.internal.render;

import com.google.gson.stream.JsonWriter;
import java.io.IOException;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Optional;
import ken.internal.answer.Query;
import ken.internal.answer.Reason;
import ken.internal.answer.Result;
import ken.internal.engine.Solutions;
import ken.internal.logic.Sort;
import ken.internal.logic.Value;
import ken.internal.logic.World;
import ken.internal.source.Diagnostic;
import ken.internal.source.Span;

/** The line that {@code ken run --json} prints for a query or an error. Its keys are a promise. */
public final class Json {
  private static final int LONGEST_CONDITION = 100_000;

  private final JsonWriter out;

  private Json(JsonWriter out) {
    this.out = out;
  }

  /** Empty for results that are neither. */
  public static Optional<String> of(Result result) {
    if (!(result instanceof Result.Answered) && !(result instanceof Result.Failed)) {
      return Optional.empty();
    }
    StringWriter line = new StringWriter();
    try (JsonWriter out = new JsonWriter(line)) {
      out.beginObject();
      if (result instanceof Result.Failed failed) {
        new Json(out).error(failed.diagnostic());
      } else {
        new Json(out).answer((Result.Answered) result);
      }
      out.endObject();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return Optional.of(line.toString());
  }

  private void place(Span span) throws IOException {
    out.name("file").value(span.source().name()).name("line").value(span.line());
  }

  private void error(Diagnostic diagnostic) throws IOException {
    place(diagnostic.span());
    out.name("column")
        .value(diagnostic.span().column())
        .name("error")
        .value(diagnostic.messageWithHint());
  }

  private void answer(Result.Answered result) throws IOException {
    Query query = result.query();
    place(query.span());
    out.name("query").value(query.keyword());
    if (result instanceof Result.Checked checked) {
      checked(checked);
    } else if (result instanceof Result.Solved solved) {
      solved(solved);
    } else if (result instanceof Result.Unknown unknown) {
      out.name("result").value("unknown").name("reason").value(unknown.reason());
    } else {
      out.name("text")
          .value(
              result instanceof Result.Exported exported ? exported.text() : PlainText.of(result));
    }
    if (query.expectation().isPresent()) {
      out.name("expect").value(query.expectation().get().met() ? "met" : "failed");
    }
    if (!query.warnings().isEmpty()) {
      strings("warnings", query.warnings());
    }
    if (!query.engine().isEmpty()) {
      out.name("engine").value(query.engine());
    }
    out.name("millis").value(query.millis());
  }

  private void checked(Result.Checked result) throws IOException {
    out.name("result").value(result.counterexample().isEmpty() ? "valid" : "invalid");
    if (result.counterexample().isPresent()) {
      out.name("counterexample");
      world(result.counterexample().get());
      strings("because", Reason.sentences(result.reasons()));
    }
  }

  private void solved(Result.Solved result) throws IOException {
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
    for (World world : solutions.worlds()) {
      world(world);
    }
    out.endArray();
  }

  private void world(World world) throws IOException {
    out.beginObject();
    for (int i = 0; i < world.variables().size(); i++) {
      Value value = world.values().get(i);
      out.name(world.variables().get(i).name());
      if (value.sort() == Sort.BOOL || value.sort() == Sort.INT) {
        out.jsonValue(value.toString());
      } else {
        out.value(value.toString());
      }
    }
    out.endObject();
  }

  private void strings(String key, List<String> strings) throws IOException {
    out.name(key).beginArray();
    for (String string : strings) {
      out.value(string);
    }
    out.endArray();
  }
}
