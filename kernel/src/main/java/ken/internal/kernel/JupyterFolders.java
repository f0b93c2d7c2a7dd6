package ken.internal.kernel;

import java.nio.file.Path;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** Where Jupyter looks for a user's kernels and extensions, by the rules of jupyter_core. */
final class JupyterFolders {
  private static final Set<String> OFF = Set.of("no", "n", "false", "off", "0", "0.0");

  private final Map<String, String> environment;

  private JupyterFolders(Map<String, String> environment) {
    this.environment = environment;
  }

  /** {@code system} is the operating system as Java names it. */
  static Path userData(Map<String, String> environment, String system, Path home) {
    JupyterFolders folders = new JupyterFolders(environment);
    return folders.named("JUPYTER_DATA_DIR").orElseGet(() -> folders.usual(system, home));
  }

  private Path usual(String system, Path home) {
    boolean platformDirs =
        !OFF.contains(
            environment.getOrDefault("JUPYTER_PLATFORM_DIRS", "no").toLowerCase(Locale.ROOT));
    if (system.startsWith("Windows")) {
      return platformDirs
          ? named("LOCALAPPDATA").orElse(home.resolve("AppData/Local")).resolve("Jupyter")
          : named("APPDATA")
              .map(folder -> folder.resolve("jupyter"))
              .orElse(named("JUPYTER_CONFIG_DIR").orElse(home.resolve(".jupyter")).resolve("data"));
    }
    if (system.startsWith("Mac")) {
      return platformDirs
          ? named("XDG_DATA_HOME")
              .orElse(home.resolve("Library/Application Support"))
              .resolve("Jupyter")
          : home.resolve("Library/Jupyter");
    }
    return named("XDG_DATA_HOME").orElse(home.resolve(".local/share")).resolve("jupyter");
  }

  private Optional<Path> named(String variable) {
    return Optional.ofNullable(environment.get(variable))
        .filter(value -> !value.isEmpty())
        .map(Path::of);
  }
}
