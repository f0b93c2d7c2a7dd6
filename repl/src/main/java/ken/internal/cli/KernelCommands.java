package ken.internal.cli;

import java.io.IOException;
import java.net.URISyntaxException;
import java.nio.file.Path;
import java.util.List;
import ken.internal.kernel.Installation;
import ken.internal.kernel.Kernel;
import org.jline.utils.Signals;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.ArgGroup;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code ken kernel}. */
@Command(name = "kernel", description = "Installs or removes the Jupyter kernel.")
final class KernelCommands {
  /** Where the kernel goes, as for {@code jupyter kernelspec install}. */
  static final class Place {
    @Option(names = "--user", description = "For this user; the default.")
    boolean user;

    @Option(names = "--prefix", paramLabel = "DIR", description = "In DIR/share/jupyter/kernels.")
    @Nullable Path prefix;

    @Option(names = "--sys-prefix", description = "In the active Python environment.")
    boolean sysPrefix;

    static Installation of(@Nullable Place place) throws IOException {
      if (place == null || place.user) {
        return Installation.forUser();
      }
      return place.prefix != null
          ? Installation.under(place.prefix)
          : Installation.inPythonEnvironment();
    }
  }

  @Command(
      name = "install",
      description =
          "Registers the kernel `ken` with Jupyter, with a copy of Ken of its own, and highlighting for JupyterLab.")
  int install(@ArgGroup @Nullable Place place) throws IOException, URISyntaxException {
    Path jar =
        Path.of(KernelCommands.class.getProtectionDomain().getCodeSource().getLocation().toURI());
    Installation installation = Place.of(place);
    installation.install(jar.resolve("../..").normalize());
    System.out.println("installed the kernel ken in " + installation.folder());
    System.out.println(
        "installed its highlighting in "
            + installation.extension()
            + "; reload any open JupyterLab page");
    return 0;
  }

  @Command(name = "uninstall", description = "Removes the kernel and its highlighting.")
  int uninstall(@ArgGroup @Nullable Place place) throws IOException {
    Installation installation = Place.of(place);
    System.out.println(
        (installation.uninstall() ? "removed " : "there is no kernel in ") + installation.folder());
    return 0;
  }

  @Command(name = "run", hidden = true, description = "Serves Jupyter, which starts this itself.")
  int run(
      @Parameters(index = "0", paramLabel = "CONNECTION_FILE") Path connectionFile,
      @Parameters(
              index = "1..*",
              arity = "0..*",
              paramLabel = "IGNORED",
              description = "Clients append their own arguments.")
          @Nullable List<String> unused)
      throws IOException, InterruptedException {
    Kernel kernel = Kernel.connect(connectionFile);
    Signals.register("INT", kernel::interrupt);
    kernel.serve();
    return 0;
  }
}
