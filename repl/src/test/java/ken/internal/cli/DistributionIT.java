package ken.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** The zip, unpacked away from the checkout. */
class DistributionIT {
  @TempDir Path folder;

  /** This Java, and any others in the usual place. */
  static Stream<Path> javas() throws IOException {
    Set<Path> homes = new TreeSet<>(List.of(Path.of(System.getProperty("java.home")).toRealPath()));
    for (File home :
        Objects.requireNonNullElse(new File("/usr/lib/jvm").listFiles(), new File[0])) {
      Path release = home.toPath().resolve("release");
      if (Files.exists(home.toPath().resolve("bin/jshell"))
          && Files.readString(release).matches("(?s).*JAVA_VERSION=\"(1[7-9]|[2-9]\\d).*")) {
        homes.add(home.toPath().toRealPath());
      }
    }
    return homes.stream();
  }

  private Path unpacked() throws Exception {
    new Command("unzip", "-v").require("unzip");
    String name = "ken-" + System.getProperty("ken.version");
    new Command(
            "unzip",
            "-q",
            Command.TOP.resolve("repl/target/" + name + ".zip"),
            "-d",
            folder.resolve("my tools é"))
        .output();
    return folder.resolve("my tools é").resolve(name);
  }

  @ParameterizedTest
  @MethodSource("javas")
  void runsThroughALinkWithNoWarnings(Path java) throws Exception {
    Path home = unpacked();
    assertThat(home.resolve("bin/ken.cmd")).content().contains("\r\n");
    Path link =
        Files.createSymbolicLink(folder.resolve("ken"), folder.relativize(home.resolve("bin/ken")));
    Command.Ended file =
        new Command(link, "run", "--engine", "smt", home.resolve("notebooks/models/cheryl.ken"))
            .with("JAVA_HOME", java)
            .run();
    assertThat(file)
        .isEqualTo(
            new Command.Ended(
                0, "solve <dialogue> true\n  1 world\n    month  day\n    July   16\n", ""));
    String typed =
        "model m { var p, q, r: bool seen by all }\nshow as dot\n:java session.solve(\"p\").count().get()\n:java System.exit(1)\n";
    Command.Ended repl = new Command(link).given(typed).with("JAVA_HOME", java).run();
    assertThat(repl.out())
        .contains("graph kripke", "\n4\n", "the Java process ended with exit status 1");
    assertThat(repl.err()).isEmpty();
  }

  @ParameterizedTest
  @MethodSource("javas")
  void anInstalledKernelOutlivesItsSourceAndCanBeRemoved(Path java) throws Exception {
    new Command(JupyterIT.PYTHON, "-c", "import nbconvert").require("Jupyter");
    Path home = unpacked();
    Path prefix = folder.resolve("prefix");
    new Command(home.resolve("bin/ken"), "kernel", "install", "--prefix", prefix)
        .with("JAVA_HOME", java)
        .output();
    Files.move(home, folder.resolve("moved"));
    Command.Ended converted =
        new Command(
                JupyterIT.PYTHON,
                "-m",
                "nbconvert",
                "--execute",
                "--ExecutePreprocessor.skip_cells_with_tag=exercise",
                "--to",
                "markdown",
                "--stdout",
                "--log-level=ERROR",
                Command.TOP.resolve("notebooks/cheryl.ipynb"))
            .with("JUPYTER_PATH", prefix.resolve("share/jupyter"))
            .run();
    assertThat(converted.out()).containsPattern("1 world(?s:.{0,400})>July</td><td[^>]*>16<");
    assertThat(converted.err()).doesNotContain("WARNING", "Exception");
    Command.ken("kernel", "uninstall", "--sys-prefix").with("VIRTUAL_ENV", prefix).output();
    assertThat(prefix.resolve("share/jupyter/kernels")).isEmptyDirectory();
    assertThat(prefix.resolve("share/jupyter/labextensions")).isEmptyDirectory();
  }
}
