package ken.internal.query;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonParser;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import ken.internal.base.source.SourceFiles;
import ken.internal.query.common.Result;
import ken.internal.query.common.Settings;
import ken.internal.testing.Ken;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** The scripts of laws and plans, with their known answers. */
class CourseCasesTest {
  static List<Path> cases() throws IOException {
    return Ken.cases("prove", "random_laws", "plan");
  }

  @ParameterizedTest
  @MethodSource("cases")
  void givesTheKnownAnswers(Path file) throws IOException {
    List<String> wanted =
        Files.readAllLines(Path.of(file.toString().replaceFirst("ken$", "answers")));
    List<Result> results = Ken.run(SourceFiles.read(file.toString()), Settings.DEFAULT);
    assertThat(results).hasSameSizeAs(wanted);
    for (int i = 0; i < wanted.size(); i++) {
      assertThat(Ken.json(results.get(i)).asMap())
          .containsAllEntriesOf(JsonParser.parseString(wanted.get(i)).getAsJsonObject().asMap());
    }
  }
}
