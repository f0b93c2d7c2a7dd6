package ken.internal.testing;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import ken.internal.base.budget.Budget;
import ken.internal.base.source.Source;
import ken.internal.base.source.Span;
import ken.internal.language.Reading;
import ken.internal.output.Json;
import ken.internal.output.PlainText;
import ken.internal.query.common.Result;
import ken.internal.query.common.Settings;
import ken.internal.session.Interpreter;
import org.junit.jupiter.api.Assumptions;

/** Runs text in a fresh session, for tests. */
public final class Ken {
  public static final String SMALL =
      """
      model m {
        agents a, b
        var x: 0..3 seen by a
        var p[i in 0..1]: bool seen by b
      }
      """;

  public static final String CHERYL =
      """
      model cheryl {
        agents albert, bernard
        var month: {May, June, July, August} seen by albert
        var day: 14..19 seen by bernard
        init (month, day) in {(May, 15), (May, 16), (May, 19), (June, 17), (June, 18),
                              (July, 14), (July, 16), (August, 14), (August, 15), (August, 17)}
      }
      program dialogue {
        announce not Kv[albert] day and K[albert] not Kv[bernard] month
        announce Kv[bernard] month
        announce Kv[albert] day
      }
      """;

  private Ken() {}

  public static Settings engine(String name) {
    return Settings.DEFAULT.with("engine", name, Span.NOWHERE);
  }

  /** The answers and the error, if any. */
  public static List<Result> run(Source source, Settings settings) {
    List<Result> results = new ArrayList<>();
    try (Interpreter interpreter = new Interpreter(settings)) {
      interpreter.run(
          source,
          Reading.FILE,
          Budget.unlimited(),
          (result, alone, budget) -> {
            if (result instanceof Result.Answered || result instanceof Result.Failed) {
              results.add(result);
            }
          });
    }
    return results;
  }

  public static List<Result> run(String text, String engine) {
    return run(Source.typed("test.ken", text), engine(engine));
  }

  public static Result last(String text) {
    List<Result> results = run(text, "auto");
    return results.get(results.size() - 1);
  }

  public static String text(String text) {
    return PlainText.of(last(text));
  }

  public static JsonObject json(Result result) {
    return JsonParser.parseString(Json.of(result).orElseThrow()).getAsJsonObject();
  }

  /** What must not depend on the engine, the file's name or the clock. */
  public static List<JsonObject> essence(List<Result> results) {
    List<JsonObject> answers = results.stream().map(Ken::json).toList();
    answers.forEach(
        answer -> List.of("engine", "millis", "because", "file", "line").forEach(answer::remove));
    return answers;
  }

  public static Path resource(String name) {
    return Path.of("src/test/resources").resolve(name);
  }

  public static List<Path> cases(String... folders) throws IOException {
    List<Path> found = new ArrayList<>();
    for (String folder : folders) {
      try (Stream<Path> files = Files.list(resource("cases/" + folder))) {
        files.filter(file -> !file.toString().endsWith(".answers")).sorted().forEach(found::add);
      }
    }
    return found;
  }

  /** Skips the test where a program is missing, unless the build says that all must be there. */
  public static void requireProgram(String name) {
    boolean found =
        Stream.of(System.getenv("PATH").split(File.pathSeparator))
            .anyMatch(folder -> Files.isExecutable(Path.of(folder, name)));
    assertThat(found || !Boolean.getBoolean("ken.requireTools"))
        .as(name + " is installed")
        .isTrue();
    Assumptions.assumeTrue(found, name + " is not installed");
  }
}
