package ken.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** What was stored with release 0.1 still gives its answers. Only the wording may differ. */
class PromisesIT {
  private static final Path RELEASE = Path.of("src/test/resources/release-0.1").toAbsolutePath();
  private static final List<String> PROMISED_VALUES =
      List.of("file", "line", "column", "query", "result", "count", "expect");

  static List<String> stored() throws IOException {
    try (Stream<Path> files = Files.walk(RELEASE)) {
      return files
          .map(file -> RELEASE.relativize(file).toString())
          .filter(name -> name.endsWith(".answers"))
          .map(name -> name.replaceFirst("\\.answers$", ""))
          .sorted()
          .toList();
    }
  }

  private static List<JsonObject> objects(Stream<String> lines) {
    return lines.map(line -> JsonParser.parseString(line).getAsJsonObject()).toList();
  }

  @ParameterizedTest
  @MethodSource("stored")
  void givesTheSameAnswersKeysAndStatus(String name) throws Exception {
    List<JsonObject> then =
        new ArrayList<>(objects(Files.readAllLines(RELEASE.resolve(name + ".answers")).stream()));
    int status = then.remove(then.size() - 1).get("exit").getAsInt();
    Command.Ended ended = Command.ken("run", "--json", "--trust", name).in(RELEASE).run();
    List<JsonObject> now = objects(ended.out().lines());
    assertThat(now).as(ended.out() + ended.err()).isNotEmpty().hasSameSizeAs(then);
    for (int i = 0; i < then.size(); i++) {
      assertKept(then.get(i), now.get(i));
    }
    assertThat(ended.status()).isEqualTo(status);
  }

  private static void assertKept(JsonObject then, JsonObject now) {
    assertThat(now.keySet()).as("keys of %s", now).containsAll(then.keySet());
    List<String> same = new ArrayList<>(PROMISED_VALUES);
    // Samples of infinitely many worlds may change, and so may a solver's counterexample.
    if (!then.has("condition")) {
      same.add("worlds");
    }
    if (!String.valueOf(then.get("engine")).contains("smt")) {
      same.add("counterexample");
    }
    for (String key : then.keySet()) {
      if (same.contains(key)) {
        assertThat(now.get(key)).as("%s of %s", key, now).isEqualTo(then.get(key));
      } else {
        assertThat(now.get(key)).as("%s of %s", key, now).hasSameClassAs(then.get(key));
      }
    }
  }

  @Test
  void savedWorkLoadsIntoTheRepl() throws Exception {
    assertThat(
            Command.ken()
                .in(RELEASE)
                .given(":load other/saved.ken\nuse told\nsolve late\n")
                .output())
        .containsPattern("\n5 worlds[^\n]*\n +month +day\n")
        .doesNotContain("error");
  }
}
