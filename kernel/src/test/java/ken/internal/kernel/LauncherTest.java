package ken.internal.kernel;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

@EnabledOnOs(OS.LINUX)
class LauncherTest {
  /** A shell named cmd.exe stands between Jupyter and the kernel, as on Windows. */
  @Test
  void seesJupyterEndBehindWindowsShell(@TempDir Path folder) throws Exception {
    Path shell =
        Files.copy(
            Path.of("/bin/sh"), folder.resolve("cmd.exe"), StandardCopyOption.COPY_ATTRIBUTES);
    Process jupyter =
        new ProcessBuilder(
                "sh", "-c", "\"$0\" -c 'sleep 600 & echo $!; wait' & wait", shell.toString())
            .start();
    ProcessHandle kernel =
        ProcessHandle.of(Long.parseLong(jupyter.inputReader().readLine())).orElseThrow();
    List<ProcessHandle> started = jupyter.descendants().toList();
    try {
      Launcher launcher = new Launcher(kernel, null);
      assertThat(launcher.hasEnded()).isFalse();
      jupyter.destroyForcibly().waitFor();
      assertThat(started).hasSize(2).allMatch(ProcessHandle::isAlive);
      assertThat(launcher.hasEnded()).isTrue();
    } finally {
      started.forEach(ProcessHandle::destroyForcibly);
    }
  }

  @Test
  void seesTheNamedProcessEnd() throws Exception {
    Process jupyter = new ProcessBuilder("sleep", "600").start();
    Launcher launcher = new Launcher(ProcessHandle.current(), Long.toString(jupyter.pid()));
    boolean endedEarly = launcher.hasEnded();
    jupyter.destroyForcibly().waitFor();
    assertThat(endedEarly).isFalse();
    assertThat(launcher.hasEnded()).isTrue();
  }
}
