package ken.internal.base.source;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.text.Normalizer;
import java.util.List;
import java.util.stream.Stream;
import ken.internal.query.common.Result;
import ken.internal.query.common.Settings;
import ken.internal.testing.Ken;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

class SourceFilesTest {
  private static final String TEXT =
      "model m {\n  agents ödön # é\n  var größe: 0..1 seen by ödön\n}\nsolve Kv[ödön] größe\ncheck größe = 0\n";

  @TempDir Path folder;

  static Stream<Arguments> savedForms() {
    Charset utf8 = StandardCharsets.UTF_8;
    return Stream.of(
        Arguments.of("\uFEFF" + TEXT, utf8),
        Arguments.of(TEXT, StandardCharsets.UTF_16),
        Arguments.of("\uFEFF" + TEXT, StandardCharsets.UTF_16LE),
        Arguments.of(TEXT, StandardCharsets.UTF_16LE),
        Arguments.of(TEXT, StandardCharsets.UTF_16BE),
        Arguments.of(TEXT, Charset.forName("windows-1252")),
        Arguments.of(TEXT.replace("\n", "\r\n"), utf8),
        Arguments.of(TEXT.replace('\n', '\r'), utf8),
        Arguments.of(TEXT.strip(), utf8),
        Arguments.of(TEXT.replace(' ', '\t'), utf8),
        Arguments.of(TEXT.replace(' ', '\u00A0'), utf8),
        Arguments.of(TEXT.replace("e", "e\u200B"), utf8),
        Arguments.of(Normalizer.normalize(TEXT, Normalizer.Form.NFD), utf8));
  }

  @ParameterizedTest
  @MethodSource("savedForms")
  void aFileMeansTheSameHoweverItWasSaved(String text, Charset charset) throws IOException {
    List<Result> results = run(Files.writeString(folder.resolve("a.ken"), text, charset));
    assertThat(Ken.essence(results)).isEqualTo(Ken.essence(Ken.run(TEXT, "auto")));
    assertThat(Ken.json(results.get(1)).toString()).contains("\"line\":6", "\"größe\":1");
  }

  private static List<Result> run(Path file) {
    return Ken.run(SourceFiles.read(file.toString()), Settings.DEFAULT);
  }

  @Test
  void loadIsRelativeToTheFileAndTakesCurlyQuotesAndSmcdel() throws IOException {
    Files.createDirectory(folder.resolve("my models"));
    Files.writeString(
        folder.resolve("my models/law.txt"), "-- two atoms\nVARS 5,1 LAW 1 | 5 OBS all: 1");
    Files.writeString(folder.resolve("my models/inner.ken"), "load \"law.txt\"");
    List<Result> results =
        run(
            Files.writeString(
                folder.resolve("a.ken"), "load “my models/inner.ken”\nsolve K[all_] p[5]"));
    assertThat(Ken.json(results.get(0)).get("worlds"))
        .hasToString("[{\"p[1]\":false,\"p[5]\":true}]");
  }

  @Test
  void aLoadCycleIsNamed() throws IOException {
    Files.writeString(folder.resolve("b.ken"), "load \"./a.ken\"");
    List<Result> results = run(Files.writeString(folder.resolve("a.ken"), "load \"b.ken\""));
    assertThat(Ken.json(results.get(0)).get("error").getAsString())
        .contains("cycle: a.ken loads b.ken loads a.ken");
  }

  @Test
  void aMissingFileSuggestsItsNeighbour() throws IOException {
    Files.writeString(folder.resolve("cheryl.ken"), "");
    List<Result> results = run(Files.writeString(folder.resolve("a.ken"), "load \"cheril.ken\""));
    assertThat(Ken.json(results.get(0)).get("error").getAsString())
        .contains("did you mean `cheryl.ken`?");
  }
}
