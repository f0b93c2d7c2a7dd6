package ken.internal.output;

import com.google.gson.stream.JsonWriter;
import java.io.IOException;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.util.Optional;
import ken.internal.base.source.Diagnostic;
import ken.internal.base.source.Span;
import ken.internal.output.report.JsonValues;
import ken.internal.output.report.Report;
import ken.internal.output.report.Reports;
import ken.internal.query.common.Heading;
import ken.internal.query.common.Result;

/** The line that {@code ken run --json} prints for a query or an error. Its keys are a promise. */
public final class Json {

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
    Heading heading = result.heading();
    place(heading.span());
    out.name("query").value(heading.keyword());
    if (Reports.of(result) instanceof Report.WithJson report) {
      report.json(out);
    } else if (result instanceof Result.Unknown unknown) {
      out.name("result").value("unknown").name("reason").value(unknown.reason());
    } else {
      out.name("text")
          .value(
              result instanceof Result.Exported exported ? exported.text() : PlainText.of(result));
    }
    if (heading.expectation().isPresent()) {
      out.name("expect").value(heading.expectation().get().met() ? "met" : "failed");
    }
    if (!heading.warnings().isEmpty()) {
      JsonValues.strings(out, "warnings", heading.warnings());
    }
    if (!heading.engine().isEmpty()) {
      out.name("engine").value(heading.engine());
    }
    out.name("millis").value(heading.millis());
  }
}
