package ken.internal.output;

import com.google.gson.Gson;
import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import ken.internal.base.budget.Budget;
import ken.internal.query.common.Result;
import ken.internal.query.common.Settings;
import ken.internal.session.Trust;
import ken.internal.workbench.Workbench;
import ken.internal.workbench.frontend.Screen;

/** A notebook whose outputs are made afresh, with no Jupyter. Its Java cells are skipped. */
final class ExecutedNotebook implements Screen {
  private static final Pattern CODE = Pattern.compile("(?s)```.*?```|`[^`]*`");
  private static final Pattern FORMULA = Pattern.compile("(?s)(\\$\\$?).+?\\1");

  final String name;
  final JsonObject json;
  final List<Display> displays = new ArrayList<>();
  final List<Result> results = new ArrayList<>();
  private final List<String> prose = new ArrayList<>();
  private JsonArray outputs = new JsonArray();

  private ExecutedNotebook(Path file, JsonObject json) {
    this.name = file.getFileName().toString().replace(".ipynb", "");
    this.json = json;
    try (Workbench workbench = new Workbench(Settings.DEFAULT, Trust.NONE, file)) {
      for (JsonElement each : json.getAsJsonArray("cells")) {
        JsonObject cell = each.getAsJsonObject();
        StringBuilder source = new StringBuilder();
        cell.getAsJsonArray("source").forEach(line -> source.append(line.getAsString()));
        if (cell.get("cell_type").getAsString().equals("code")) {
          outputs = new JsonArray();
          cell.add("outputs", outputs);
          workbench.execute(name, source.toString(), this);
        } else {
          prose.add(source.toString());
        }
      }
    }
  }

  static List<ExecutedNotebook> course() throws IOException {
    List<ExecutedNotebook> notebooks = new ArrayList<>();
    try (Stream<Path> files = Files.list(Path.of("../notebooks").toAbsolutePath().normalize())) {
      for (Path file : files.filter(each -> each.toString().endsWith(".ipynb")).sorted().toList()) {
        notebooks.add(
            new ExecutedNotebook(
                file, JsonParser.parseString(Files.readString(file)).getAsJsonObject()));
      }
    }
    return notebooks;
  }

  static ExecutedNotebook of(String name, List<String> cells) {
    JsonObject json =
        JsonParser.parseString("{nbformat: 4, nbformat_minor: 4, metadata: {}, cells: []}")
            .getAsJsonObject();
    for (String code : cells) {
      JsonObject cell =
          JsonParser.parseString("{cell_type: code, execution_count: 1, metadata: {}, source: []}")
              .getAsJsonObject();
      code.lines().forEach(line -> cell.getAsJsonArray("source").add(line + "\n"));
      json.getAsJsonArray("cells").add(cell);
    }
    return new ExecutedNotebook(Path.of(name + ".ipynb").toAbsolutePath(), json);
  }

  /** What a browser typesets, with its dollar signs: in Markdown, and in outputs with no HTML. */
  List<String> formulas() {
    List<String> formulas = new ArrayList<>();
    for (String text : prose) {
      FORMULA
          .matcher(CODE.matcher(text).replaceAll(""))
          .results()
          .forEach(f -> formulas.add(f.group()));
    }
    displays.stream()
        .map(Display::forms)
        .filter(forms -> forms.containsKey("text/latex") && !forms.containsKey("text/html"))
        .forEach(forms -> formulas.add(forms.get("text/latex")));
    return formulas;
  }

  @Override
  public void hear(Result result, boolean alone, Budget budget) {
    results.add(result);
    for (Display display : Display.of(result, !alone, budget)) {
      displays.add(display);
      outputs.add(
          new Gson()
              .toJsonTree(
                  Map.of(
                      "output_type",
                      "display_data",
                      "metadata",
                      Map.of(),
                      "data",
                      display.forms())));
    }
  }

  @Override
  public void say(String text) {}

  @Override
  public void print(String text, boolean isError) {}

  @Override
  public void progress(String line) {}
}
