package ken.internal.kernel;

import java.io.File;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The processes that started a kernel, which should not outlive any of them. */
final class Launcher {
  private final ProcessHandle kernel;
  private final Optional<ProcessHandle> parent;
  private final List<Optional<ProcessHandle>> watched = new ArrayList<>();

  /** Jupyter names its own process in JPY_PARENT_PID, in case a wrapper stands between. */
  Launcher(ProcessHandle kernel, @Nullable String jupyterPid) {
    this.kernel = kernel;
    this.parent = kernel.parent();
    // On Windows the variable holds a handle, which Java cannot use. But what stands between there
    // is the cmd.exe that runs ken.cmd, so Jupyter is the next process up.
    for (Optional<ProcessHandle> above = parent;
        above.isPresent();
        above = above.filter(Launcher::isWindowsShell).flatMap(ProcessHandle::parent)) {
      watched.add(above);
    }
    if (jupyterPid != null && jupyterPid.matches("[1-9][0-9]{0,9}") && File.separatorChar == '/') {
      watched.add(ProcessHandle.of(Long.parseLong(jupyterPid)));
    }
  }

  private static boolean isWindowsShell(ProcessHandle process) {
    return process.info().command().orElse("").matches("(?i).*[/\\\\]cmd\\.exe");
  }

  boolean hasEnded() {
    // A parent that nobody has waited for still counts as alive, but its children have a new one.
    return !kernel.parent().equals(parent)
        || watched.stream().anyMatch(process -> process.filter(ProcessHandle::isAlive).isEmpty());
  }
}
