package ken.internal.cli;

import ken.internal.kernel.Kernel;
import java.util.List;
import ken.internal.smt.SmtEngine;
/** Uses the common parts of Ken once, so that the launcher's class-data archive holds them. */
public final class WarmUp {
  private WarmUp() {}

  public static void main(String[] args) {
    RunCommand.plain(new String[] {"run", args[0]}).orElseThrow();
    Commands.execute(new String[] {"run", "--json", "--timeout", "10", args[0]});
    // Loaded but not initialised, which would start Z3.
    for (Class<?> type : List.of(Main.class, SmtEngine.class, Kernel.class)) {
      type.getDeclaredClasses();
    }
  }
}
