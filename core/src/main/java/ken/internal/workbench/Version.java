package ken.internal.workbench;

import java.util.Objects;

/** Which release this is. */
public final class Version {
  private Version() {}

  public static String number() {
    return Objects.requireNonNullElse(
        Version.class.getPackage().getImplementationVersion(), "unreleased");
  }
}
