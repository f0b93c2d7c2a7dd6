package ken.internal.kernel;

import com.google.gson.GsonBuilder;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import ken.internal.base.files.UserFolders;

/**
 * The kernel as Jupyter finds it: a folder with a spec, a logo and its own copy of Ken, which
 * outlives the original; and an extension that highlights the language.
 */
public final class Installation {
  private static final String NAME = "ken";
  private static final boolean WINDOWS = File.separatorChar == '\\';
  private static final List<String> LOGOS =
      List.of("logo-svg.svg", "logo-32x32.png", "logo-64x64.png");

  private final Path kernels;
  private final Path folder;
  private final Path extension;

  private Installation(Path dataFolder) {
    this.kernels = dataFolder.toAbsolutePath().normalize().resolve("kernels");
    this.folder = kernels.resolve(NAME);
    this.extension = kernels.resolveSibling("labextensions").resolve(LabExtension.NAME);
  }

  public static Installation forUser() {
    return new Installation(
        JupyterFolders.userData(
            System.getenv(), System.getProperty("os.name"), UserFolders.home()));
  }

  public static Installation under(Path prefix) {
    return new Installation(prefix.resolve("share").resolve("jupyter"));
  }

  /**
   * In the active Python environment: a virtual one, a conda one, or that of the Python on the
   * PATH.
   */
  public static Installation inPythonEnvironment() throws IOException {
    Optional<Path> active =
        UserFolders.named("VIRTUAL_ENV").or(() -> UserFolders.named("CONDA_PREFIX"));
    if (active.isPresent()) {
      return under(active.get());
    }
    try (InputStream output =
        new ProcessBuilder(WINDOWS ? "python" : "python3", "-c", "import sys; print(sys.prefix)")
            .start()
            .getInputStream()) {
      String prefix = new String(output.readAllBytes(), StandardCharsets.UTF_8).strip();
      if (!prefix.isEmpty()) {
        return under(Path.of(prefix));
      }
    } catch (IOException e) {
      // Said below.
    }
    throw new IOException(
        "--sys-prefix needs a Python, and none answers on the PATH; use --prefix DIR");
  }

  public Path extension() {
    return extension;
  }

  public Path folder() {
    return folder;
  }

  /**
   * Copies the distribution at {@code home}. An earlier installation stays until the new one is
   * whole.
   */
  public void install(Path home) throws IOException {
    Path staging = kernels.resolveSibling(".ken-" + ProcessHandle.current().pid());
    Path newKernel = staging.resolve("kernel");
    Path newExtension = staging.resolve("extension");
    try {
      for (String part : List.of("bin", "lib")) {
        Files.createDirectories(newKernel.resolve(part));
        try (Stream<Path> files = Files.list(home.resolve(part))) {
          for (Path file : files.toList()) {
            Files.copy(
                file,
                newKernel.resolve(part).resolve(file.getFileName()),
                StandardCopyOption.COPY_ATTRIBUTES);
          }
        }
      }
      Files.writeString(newKernel.resolve("kernel.json"), spec());
      for (String logo : LOGOS) {
        Files.write(newKernel.resolve(logo), LabExtension.resource(logo));
      }
      LabExtension.writeTo(newExtension);
      Files.createDirectories(kernels);
      Files.createDirectories(extension.getParent());
      delete(folder);
      Files.move(newKernel, folder);
      delete(extension);
      Files.move(newExtension, extension);
    } finally {
      delete(staging);
    }
  }

  private String spec() {
    Map<String, Object> spec = new LinkedHashMap<>();
    spec.put(
        "argv",
        List.of(
            folder.resolve(WINDOWS ? "bin/ken.cmd" : "bin/ken").toString(),
            "kernel",
            "run",
            "{connection_file}"));
    spec.put("display_name", "Ken");
    spec.put("language", NAME);
    spec.put("interrupt_mode", "message");
    // Jupyter may be started where there is no Java on the PATH.
    spec.put("env", Map.of("KEN_JAVA_HOME", System.getProperty("java.home")));
    return new GsonBuilder().setPrettyPrinting().disableHtmlEscaping().create().toJson(spec) + "\n";
  }

  /** Whether there was one to remove. */
  public boolean uninstall() throws IOException {
    boolean present = Files.exists(folder.resolve("kernel.json"));
    if (present) {
      delete(folder);
    }
    // `jupyter kernelspec remove` leaves the extension behind.
    present |= Files.exists(extension);
    delete(extension);
    return present;
  }

  private static void delete(Path tree) throws IOException {
    if (Files.exists(tree, LinkOption.NOFOLLOW_LINKS)) {
      try (Stream<Path> paths = Files.walk(tree)) {
        for (Path path : paths.sorted(Comparator.reverseOrder()).toList()) {
          Files.delete(path);
        }
      }
    }
  }
}
