package ken.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.Gson;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class NotebookRunIT {
  private static final String MODEL = "model m { agents a var x: 0..1 seen by a }";

  @TempDir Path folder;

  /** A cell that starts with {@code =} is Markdown, and one with {@code @tag:} has that tag. */
  private static String notebook(String... cells) {
    return new Gson()
        .toJson(Map.of("nbformat", 4, "cells", Stream.of(cells).map(NotebookRunIT::cell).toList()));
  }

  private static Map<String, ?> cell(String text) {
    List<String> tags =
        text.startsWith("@") ? List.of(text.substring(1, text.indexOf(':'))) : List.of();
    return Map.of(
        "cell_type", text.startsWith("=") ? "markdown" : "code",
        "metadata", Map.of("tags", tags),
        "source", text.replaceFirst("^@.*?:", "").split("(?<=\n)", -1));
  }

  private void write(String name, String text) throws IOException {
    Files.createDirectories(folder.resolve(name).getParent());
    Files.writeString(folder.resolve(name), text);
  }

  private Command.Ended run(Object... arguments) throws Exception {
    return Command.ken(Stream.concat(Stream.of("run"), Stream.of(arguments)).toArray())
        .in(folder)
        .run();
  }

  @Test
  void anErrorNamesItsCellAndEndsOnlyThatCell() throws Exception {
    write("a.ipynb", notebook("= Title", MODEL, "", "def f = 1\ncheck y\ncheck false", "Kv[a] x"));
    Command.Ended text = run("a.ipynb");
    assertThat(text.err()).startsWith("a.ipynb:cell 4:2:7: error: unknown name `y`");
    assertThat(text.out()).isEqualTo("-- cell 4\n-- cell 5\nKv[a] x\n  valid\n");
    assertThat(text.status()).isEqualTo(2);
    assertThat(run("--json", "a.ipynb").out().lines())
        .satisfiesExactly(
            line ->
                assertThat(line)
                    .contains("\"file\":\"a.ipynb\",\"cell\":4,", "\"line\":2,\"column\":7"),
            line -> assertThat(line).contains("\"cell\":5,", "\"result\":\"valid\""));
  }

  @Test
  void javaAndWritingNeedTrustAndPathsAreBesideTheNotebook() throws Exception {
    write("in/m.ken", MODEL);
    write("in/writes.ken", "show to \"loaded.dot\"");
    write(
        "in/a.ipynb",
        notebook(
            ":load m.ken",
            "show to \"picture.dot\" load \"writes.ken\"",
            ":save! saved.ken",
            """
            %%java
            Files.writeString(Path.of("java.txt"), "");
            session.load(Path.of("m.ken"));
            session.run("load \\"m.ken\\"");
            System.out.println("printed");"""));
    Command.Ended wary = run("in/a.ipynb");
    assertThat(wary.out()).contains("did not write picture.dot", "did not write loaded.dot");
    assertThat(wary.err())
        .contains("cell 3: note: did not write", "cell 4: note: did not run", "--trust");
    assertThat(wary.status()).isZero();
    assertThat(folder.resolve("in").toFile().list()).hasSize(3);

    Command.Ended trusting = run("--trust", "--json", "in/a.ipynb");
    assertThat(trusting.out().lines()).hasSize(2).allMatch(line -> line.startsWith("{"));
    assertThat(trusting.err()).contains("printed");
    assertThat(trusting.status()).isZero();
    assertThat(folder.resolve("in").toFile().list())
        .contains("picture.dot", "loaded.dot", "saved.ken", "java.txt");
    assertThat(folder.toFile().list()).containsExactly("in");
  }

  @Test
  void aFolderIsMarked() throws Exception {
    write(
        "class/ann/a.ipynb",
        notebook(MODEL, "solve x = 1 expect 1", "@raises-exception:check y", "@skip-execution:y"));
    write("class/bob.ipynb", notebook(MODEL, "solve true expect 1", "check true expect valid"));
    write("class/.ipynb_checkpoints/bob.ipynb", "");
    Command.Ended ended = run("class");
    assertThat(ended.out())
        .endsWith(
            """
            notebook           expects met  failed  errors  unknown
            class/ann/a.ipynb  1            0       0       0
            class/bob.ipynb    1            1       0       0
            """);
    assertThat(ended.status()).isEqualTo(1);
  }

  @Test
  void whatIsNoKenNotebookIsRefusedAndTheOthersRun() throws Exception {
    write("1.ipynb", "{\n \"cells\": [\n  {\"cell_type\" \"code\"");
    write("2.ipynb", "{\"worksheets\": []}");
    write("3.ipynb", "{\"cells\": [7]}");
    write("4.ipynb", "{\"cells\": [], \"metadata\": {\"kernelspec\": {\"language\": \"python\"}}}");
    write("5.ipynb", "[".repeat(100_000));
    Files.writeString(
        folder.resolve("6.IPYNB"), notebook(MODEL, "solve true"), StandardCharsets.UTF_16);
    Command.Ended ended = run(".");
    assertThat(ended.err())
        .contains("1.ipynb:3:", "format 4", "in cell 1", "a notebook for python", "5.ipynb:1:")
        .doesNotContain("Exception");
    assertThat(ended.out()).contains("2 worlds");
    assertThat(ended.status()).isEqualTo(2);
  }
}
