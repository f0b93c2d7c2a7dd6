package ken.internal.kernel;

import com.google.gson.Gson;
import com.google.gson.GsonBuilder;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import ken.internal.language.syntax.Lexicon;
import ken.internal.workbench.KeywordPlaces;
import ken.internal.workbench.Version;

/** The extension that highlights Ken in JupyterLab 4 and Notebook 7. */
final class LabExtension {
  static final String NAME = "jupyterlab-ken";

  private static final String BLANK = "{/* filled in */}";
  private static final String JAVA_KEYWORDS =
      "assert boolean break byte case catch char class continue default do double else enum extends"
          + " false final finally float for if implements import instanceof int interface long new"
          + " null private protected public record return short static super switch synchronized"
          + " this throw throws true try var void while yield";
  private static final Gson JSON =
      new GsonBuilder().setPrettyPrinting().disableHtmlEscaping().create();

  private LabExtension() {}

  static void writeTo(Path folder) throws IOException {
    String script = text("lab-extension.js").replace(BLANK, new Gson().toJson(settings()));
    // Browsers keep a script for as long as its name stays.
    String scriptFile = "static/remoteEntry." + Integer.toHexString(script.hashCode()) + ".js";
    Files.createDirectories(folder.resolve("static"));
    Files.writeString(folder.resolve(scriptFile), script);
    writeJson(
        folder.resolve("package.json"),
        Map.of(
            "name",
            NAME,
            "version",
            Version.number(),
            "description",
            "Highlights Ken in cells and .ken files.",
            "jupyterlab",
            Map.of(
                "extension",
                true,
                "_build",
                Map.of("load", scriptFile, "extension", "./extension"))));
    writeJson(
        folder.resolve("install.json"),
        Map.of(
            "packageManager", "ken",
            "packageName", "ken",
            "uninstallInstructions", "Run `ken kernel uninstall`."));
  }

  private static Map<String, Object> settings() throws IOException {
    return new TreeMap<>(
        Map.of(
            "name",
            NAME,
            "logo",
            text("logo-svg.svg"),
            "keywords",
            Lexicon.KEYWORDS,
            "reserved",
            Lexicon.RESERVED,
            "modalities",
            Lexicon.MODALITIES,
            "functions",
            Lexicon.FUNCTIONS,
            "wantsOperand",
            KeywordPlaces.WANTS_OPERAND.pattern(),
            "followsName",
            KeywordPlaces.FOLLOWS_NAME.pattern(),
            "javaKeywords",
            List.of(JAVA_KEYWORDS.split(" ", -1))));
  }

  private static void writeJson(Path file, Map<String, ?> fields) throws IOException {
    Files.writeString(file, JSON.toJson(new TreeMap<>(fields)) + "\n");
  }

  private static String text(String name) throws IOException {
    return new String(resource(name), StandardCharsets.UTF_8);
  }

  static byte[] resource(String name) throws IOException {
    try (InputStream in = Objects.requireNonNull(LabExtension.class.getResourceAsStream(name))) {
      return in.readAllBytes();
    }
  }
}
