package ken.internal.base.files;

import java.nio.file.Path;
import java.util.Optional;

/** Where Ken keeps things for the user, by the XDG convention. */
public final class UserFolders {
  private UserFolders() {}

  /** What can be made again: unpacked libraries. */
  public static Path cache() {
    return under("XDG_CACHE_HOME", ".cache");
  }

  /** What should last: the REPL's history. */
  public static Path state() {
    return under("XDG_STATE_HOME", ".local/state");
  }

  /** The folder that an environment variable names, if it is set. */
  public static Optional<Path> named(String variable) {
    return Optional.ofNullable(System.getenv(variable))
        .filter(value -> !value.isEmpty())
        .map(Path::of);
  }

  public static Path home() {
    return named("HOME").orElse(Path.of(System.getProperty("user.home")));
  }

  private static Path under(String variable, String inHome) {
    return named(variable).orElse(home().resolve(inHome)).resolve("ken");
  }
}
