package ken.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.errorprone.annotations.CanIgnoreReturnValue;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.junit.jupiter.api.Assumptions;

/** Runs a program as a user would, with settings and caches kept apart from the real user's. */
final class Command {
  record Ended(int status, String out, String err) {}

  static final Path TOP = Path.of("..").toAbsolutePath().normalize();
  static final Path HOME = TOP.resolve("repl/target/test-home");
  static final Path DISTRIBUTION = TOP.resolve("repl/target/dist/dist");
  static final Path KEN = DISTRIBUTION.resolve("bin/ken");
  static final Path CHERYL = TOP.resolve("notebooks/models/cheryl.ken");
  static final String FERMAT =
      "model hard { var x, y, z: int seen by all init x > 0 and y > 0 } check x * x * x + y * y * y != z * z * z";

  private static final long PATIENCE_MINUTES = 15;

  private final ProcessBuilder builder;
  private String input = "";

  Command(Object... words) {
    builder = new ProcessBuilder(Stream.of(words).map(Object::toString).toList());
    builder
        .environment()
        .keySet()
        .removeAll(List.of("NO_COLOR", "TMUX", "JAVA_OPTS", "KEN_JAVA_OPTS"));
    with("XDG_CACHE_HOME", HOME.resolve("cache"))
        .with("XDG_STATE_HOME", HOME.resolve("state"))
        .with("JUPYTER_DATA_DIR", HOME.resolve("jupyter"));
  }

  static Command ken(Object... arguments) {
    return new Command(Stream.concat(Stream.of(KEN), Stream.of(arguments)).toArray());
  }

  @CanIgnoreReturnValue
  Command with(String variable, Object value) {
    builder.environment().put(variable, value.toString());
    return this;
  }

  Command in(Path folder) {
    builder.directory(folder.toFile());
    return this;
  }

  Command given(String text) {
    input = text;
    return this;
  }

  Process start() throws IOException {
    return builder.start();
  }

  Ended run() throws IOException, InterruptedException {
    Path scratch = Files.createTempDirectory(Files.createDirectories(HOME), "run");
    builder
        .redirectInput(Files.writeString(scratch.resolve("in"), input).toFile())
        .redirectOutput(scratch.resolve("out").toFile())
        .redirectError(scratch.resolve("err").toFile());
    Process process = start();
    if (!process.waitFor(PATIENCE_MINUTES, TimeUnit.MINUTES)) {
      process.descendants().forEach(ProcessHandle::destroyForcibly);
      process.destroyForcibly().waitFor();
    }
    Ended ended =
        new Ended(
            process.exitValue(),
            Files.readString(scratch.resolve("out")),
            Files.readString(scratch.resolve("err")));
    for (String name : List.of("in", "out", "err", "")) {
      Files.delete(scratch.resolve(name));
    }
    return ended;
  }

  /** The output of a run that must succeed. */
  @CanIgnoreReturnValue
  String output() throws IOException, InterruptedException {
    Ended ended = run();
    assertThat(ended.status()).as("%s%n%s%s", builder.command(), ended.out(), ended.err()).isZero();
    return ended.out();
  }

  /**
   * Skips the test unless this succeeds; but where the build says that all tools are there, fails
   * it.
   */
  void require(String tool) throws InterruptedException {
    boolean works;
    try {
      works = run().status() == 0;
    } catch (IOException e) {
      works = false;
    }
    assertThat(works || !Boolean.getBoolean("ken.requireTools"))
        .as(tool + " is installed")
        .isTrue();
    if (!works) {
      System.out.println("skipped: " + tool + " is not installed; .ci/run shows how to get it");
    }
    Assumptions.assumeTrue(works, tool + " is not installed");
  }
}
