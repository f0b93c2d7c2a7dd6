package ken.internal.cli;

import java.io.File;
import java.io.IOException;
import java.net.URISyntaxException;
import java.util.Collections;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import ken.internal.base.budget.Budget;

/** Uses the common parts of Ken once, so that the launcher's class-data archive holds them. */
public final class WarmUp {
  private static final String SUFFIX = ".class";

  private WarmUp() {}

  public static void main(String[] args) throws IOException, URISyntaxException {
    Main.run(new String[] {"run", args[0]});
    Subcommands.execute(new String[] {"run", "--json", "--timeout", "10", args[0]});
    loadAllBeside(Budget.class);
  }

  /** The first class that the archive lacks costs most, because a jar must then be opened. */
  private static void loadAllBeside(Class<?> member) throws IOException, URISyntaxException {
    File jar = new File(member.getProtectionDomain().getCodeSource().getLocation().toURI());
    try (ZipFile entries = new ZipFile(jar)) {
      for (ZipEntry entry : Collections.list(entries.entries())) {
        String path = entry.getName();
        if (path.endsWith(SUFFIX)) {
          load(path.substring(0, path.length() - SUFFIX.length()).replace('/', '.'));
        }
      }
    }
  }

  private static void load(String name) {
    try {
      Class.forName(name, false, WarmUp.class.getClassLoader());
    } catch (ClassNotFoundException | LinkageError e) {
      // It needs a part that this Java lacks, such as JShell.
    }
  }
}
