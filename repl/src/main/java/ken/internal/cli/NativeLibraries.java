package ken.internal.cli;

import java.io.IOException;
import java.io.InputStream;
import java.net.JarURLConnection;
import java.net.URL;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.jar.JarEntry;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import ken.internal.base.files.AtomicFiles;
import ken.internal.base.files.UserFolders;

/** Loads the native libraries of a turnkey jar from a copy that is unpacked once and kept. */
public final class NativeLibraries {
  private static final Pattern ENTRY =
      Pattern.compile("key=\"(bundled-libraries|load-commands)\\.(\\d+)\">([^<]+)<");

  private final String folder;
  private final Function<String, InputStream> resources;
  private final Map<Integer, String> bundled = new TreeMap<>();
  private final Map<Integer, String> loaded = new TreeMap<>();

  private NativeLibraries(String folder, Function<String, InputStream> resources)
      throws IOException {
    this.folder = folder;
    this.resources = resources;
    try (InputStream manifest = open("turnkey.xml")) {
      Matcher entry = ENTRY.matcher(new String(manifest.readAllBytes(), StandardCharsets.UTF_8));
      while (entry.find()) {
        (entry.group(1).equals("load-commands") ? loaded : bundled)
            .put(Integer.valueOf(entry.group(2)), entry.group(3));
      }
    }
  }

  public static void load(String prefix, Function<String, InputStream> resources) {
    try {
      NativeLibraries libraries =
          new NativeLibraries("/" + prefix + "/" + platform() + "/", resources);
      try {
        libraries.loadFromCache();
      } catch (IOException | UnsatisfiedLinkError | InvalidPathException unusableCache) {
        libraries.loadFromTemporaryCopy();
      }
    } catch (IOException e) {
      throw new UnsatisfiedLinkError(e.getMessage());
    }
  }

  private static String platform() {
    String os = System.getProperty("os.name").toLowerCase(Locale.ROOT);
    String arch = System.getProperty("os.arch");
    return (os.startsWith("mac") ? "osx" : os.startsWith("windows") ? "windows" : os)
        + "/"
        + (arch.equals("x86_64") ? "amd64" : arch);
  }

  private InputStream open(String name) throws IOException {
    InputStream content = resources.apply(folder + name);
    if (content == null) {
      throw new IOException("there is no build for " + platform());
    }
    return content;
  }

  private void loadFromCache() throws IOException {
    Map<String, JarEntry> entries = new LinkedHashMap<>();
    long fingerprint = 0;
    for (String name : bundled.values()) {
      URL url = NativeLibraries.class.getResource(folder + name);
      if (url == null || !(url.openConnection() instanceof JarURLConnection jar)) {
        throw new IOException("not in a jar");
      }
      entries.put(name, jar.getJarEntry());
      fingerprint = 31 * fingerprint + jar.getJarEntry().getCrc();
    }
    Path cache =
        Files.createDirectories(
            UserFolders.cache().resolve("native-" + Long.toHexString(fingerprint)));
    for (Map.Entry<String, JarEntry> entry : entries.entrySet()) {
      Path file = cache.resolve(entry.getKey());
      if (file.toFile().length() != entry.getValue().getSize()) {
        try (InputStream content = open(entry.getKey())) {
          AtomicFiles.write(file, content);
        }
      }
    }
    loadFrom(cache);
  }

  /** The copy goes as soon as it is loaded, where the system allows, so a kill leaves nothing. */
  private void loadFromTemporaryCopy() throws IOException {
    Path copy = Files.createTempDirectory("ken-native");
    try {
      for (String name : bundled.values()) {
        try (InputStream content = open(name)) {
          Files.copy(content, copy.resolve(name));
        }
      }
      loadFrom(copy);
    } finally {
      copy.toFile().deleteOnExit();
      for (String name : bundled.values()) {
        if (!copy.resolve(name).toFile().delete()) {
          copy.resolve(name).toFile().deleteOnExit();
        }
      }
      copy.toFile().delete();
    }
  }

  private void loadFrom(Path directory) {
    for (String name : loaded.values()) {
      System.load(directory.resolve(name).toAbsolutePath().toString());
    }
  }
}
