package ken.internal.kernel;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.google.gson.JsonParser;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import ken.internal.language.syntax.Lexicon;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class InstallationTest {
  @TempDir Path distribution;
  @TempDir Path prefix;
  private Installation installation;

  @BeforeEach
  void install() throws IOException {
    Files.createFile(Files.createDirectory(distribution.resolve("bin")).resolve("ken"));
    Files.createFile(Files.createDirectory(distribution.resolve("lib")).resolve("ken.jar"));
    installation = Installation.under(prefix);
    installation.install(distribution);
  }

  private List<Path> files() throws IOException {
    try (Stream<Path> all = Files.walk(prefix)) {
      return all.filter(Files::isRegularFile).sorted().toList();
    }
  }

  @Test
  void theExtensionHasTheLexersWords() throws IOException {
    Path extension = prefix.resolve("share/jupyter/labextensions/jupyterlab-ken");
    String script =
        JsonParser.parseString(Files.readString(extension.resolve("package.json")))
            .getAsJsonObject()
            .getAsJsonObject("jupyterlab")
            .getAsJsonObject("_build")
            .get("load")
            .getAsString();
    assertThat(Files.readString(extension.resolve(script)))
        .contains(Lexicon.KEYWORDS.stream().map(word -> '"' + word + '"').toList());
    assertThat(installation.folder().toFile().list())
        .contains("kernel.json", "logo-svg.svg", "logo-64x64.png");
  }

  @Test
  void aFailedInstallLeavesTheOldOne() throws IOException {
    List<Path> before = files();
    assertThatThrownBy(() -> installation.install(distribution.resolve("bin")))
        .isInstanceOf(IOException.class);
    assertThat(files()).isNotEmpty().isEqualTo(before);
  }

  @Test
  void uninstallRemovesAllOfKenAndNothingElse() throws IOException {
    Path other = Files.createFile(installation.extension().resolveSibling("other"));
    installation.install(distribution);
    assertThat(installation.uninstall()).isTrue();
    assertThat(files()).containsExactly(other);
    assertThat(installation.uninstall()).isFalse();
  }
}
