package ken.internal.workbench.java;

import java.util.Objects;
import java.util.function.Consumer;
import ken.api.Session;
import org.jspecify.annotations.Nullable;

/**
 * How the code that JShell compiles reaches the live session. Users see only {@code session} and
 * {@code display}.
 */
public final class JavaBridge {
  private static volatile @Nullable Session session;
  private static volatile Consumer<@Nullable Object> display = value -> {};

  private JavaBridge() {}

  static void connect(Session live, Consumer<@Nullable Object> shows) {
    session = live;
    display = shows;
  }

  public static Session session() {
    return Objects.requireNonNull(session);
  }

  public static void display(@Nullable Object value) {
    display.accept(value);
  }
}
