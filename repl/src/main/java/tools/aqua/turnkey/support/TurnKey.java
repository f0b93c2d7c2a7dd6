package tools.aqua.turnkey.support;

import java.io.InputStream;
import java.util.function.Function;
import ken.internal.cli.NativeLibraries;

/**
 * Internal. z3-turnkey's {@code Native} class calls a method of this name to load Z3. It stands in
 * for the library's own, which unpacks 34 MB at every start and leaks them if the JVM is killed.
 */
public final class TurnKey {
  private TurnKey() {}

  public static void load(String prefix, Function<String, InputStream> resources) {
    NativeLibraries.load(prefix, resources);
  }
}
