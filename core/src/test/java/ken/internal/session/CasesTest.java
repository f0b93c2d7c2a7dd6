package ken.internal.session;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import ken.internal.base.budget.Budget;
import ken.internal.base.source.Source;
import ken.internal.base.source.SourceFiles;
import ken.internal.base.source.Span;
import ken.internal.query.common.Result;
import ken.internal.query.common.Settings;
import ken.internal.testing.Ken;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Scripts with known answers, on each engine. A line of answers lists keys that the output must
 * have.
 */
class CasesTest {
  static Stream<Arguments> cases() throws IOException {
    List<Arguments> all = new ArrayList<>();
    Ken.cases(
            "finite",
            "unbounded",
            "unbounded_more",
            "random",
            "errors",
            "refused",
            "smcdel",
            "drawn")
        .forEach(file -> all.add(Arguments.of("auto", file)));
    for (String engine : List.of("auto", "explicit", "bdd")) {
      Ken.cases("terms", "unseen", "belief", "loops", "random_secrets")
          .forEach(file -> all.add(Arguments.of(engine, file)));
    }
    Ken.cases("unseen", "belief").forEach(file -> all.add(Arguments.of("smt", file)));
    for (String engine : List.of("explicit", "bdd", "smt")) {
      for (Path file : Ken.cases("finite", "random", "smcdel")) {
        // A solver lists the puzzle's products one by one, which takes minutes.
        if (!engine.equals("smt") || !file.endsWith("sum_and_product.ken")) {
          all.add(Arguments.of(engine, file));
        }
      }
    }
    return all.stream();
  }

  @ParameterizedTest
  @MethodSource("cases")
  void givesTheKnownAnswers(String engine, Path file) throws IOException {
    assertAnswers(file, Ken.engine(engine));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "finite/cheryl.ken",
        "finite/notation.ken",
        "random/seed0001.ken",
        "random/seed0002.ken",
        "unbounded/consecutive.ken",
        "unbounded/salaries.ken",
        "unbounded/sensors.ken"
      })
  void cvc5GivesThemToo(String file) throws IOException {
    Ken.requireProgram("cvc5");
    assertAnswers(
        Ken.resource("cases/" + file), Ken.engine("smt").with("solver", "cvc5", Span.NOWHERE));
  }

  static List<Path> smcdelFiles() throws IOException {
    return Ken.cases("smcdel");
  }

  @ParameterizedTest
  @MethodSource("smcdelFiles")
  void convertedFilesGiveTheSameAnswers(Path file) {
    Source original = SourceFiles.read(file.toString());
    List<JsonObject> expected = Ken.essence(Ken.run(original, Settings.DEFAULT));
    expected.forEach(answer -> answer.remove("warnings"));
    List<JsonObject> converted =
        Ken.essence(Ken.run(SmcdelConverter.toKen(original, Budget.unlimited()), "auto"));
    converted.forEach(answer -> answer.remove("warnings"));
    assertThat(converted).isNotEmpty().isEqualTo(expected);
  }

  private static void assertAnswers(Path file, Settings settings) throws IOException {
    Source source = SourceFiles.read(file.toString());
    List<String> wanted =
        Files.readAllLines(
            file.resolveSibling(file.getFileName().toString().replaceFirst("\\..*", ".answers")));
    List<Result> results = Ken.run(source, settings);
    assertThat(results).hasSameSizeAs(wanted);
    for (int i = 0; i < wanted.size(); i++) {
      JsonObject got = Ken.json(results.get(i));
      if (settings.engine().equals("bdd")
          && source.line(got.get("line").getAsInt()).matches(".*(/|\\d\\.\\d).*")) {
        assertThat(got.get("reason").getAsString()).contains("no reals");
        continue;
      }
      JsonParser.parseString(wanted.get(i))
          .getAsJsonObject()
          .asMap()
          .forEach(
              (key, value) -> {
                if (key.equals("error")) {
                  assertThat(got.get(key).getAsString()).containsIgnoringCase(value.getAsString());
                } else {
                  assertThat(got.get(key)).as("%s of %s", key, got).isEqualTo(value);
                }
              });
      assertThat(String.valueOf(got.get("expect"))).doesNotContain("failed");
    }
  }
}
