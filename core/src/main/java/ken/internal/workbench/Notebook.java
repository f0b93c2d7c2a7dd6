package ken.internal.workbench;

import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParseException;
import com.google.gson.JsonParser;
import com.google.gson.JsonPrimitive;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import ken.internal.base.source.InputError;
import ken.internal.base.source.Source;
import ken.internal.base.source.SourceFiles;
import ken.internal.base.source.Span;
import org.jspecify.annotations.Nullable;

/** The code cells of a Jupyter notebook in format 4, less those tagged {@code skip-execution}. */
public record Notebook(Path file, List<CodeCell> cells) {
  /**
   * {@code number} counts cells of all kinds from 1, as JupyterLab does. A cell may fail if it is
   * tagged {@code raises-exception}.
   */
  public record CodeCell(int number, String code, boolean mayFail) {}

  private static final Pattern JSON_PLACE = Pattern.compile("at line (\\d+) column (\\d+)");
  private static final String SAVE_AGAIN = "open it in Jupyter, and save it again";

  public static Notebook read(String name) {
    Source source = SourceFiles.read(name);
    JsonElement whole = parse(source);
    if (!(at(whole, "cells") instanceof JsonArray all)) {
      throw refused(name, "is not a notebook in Jupyter's format 4", SAVE_AGAIN);
    }
    String language =
        text(at(whole, "metadata", "kernelspec", "language"))
            .or(() -> text(at(whole, "metadata", "language_info", "name")))
            .orElse("");
    if (!language.isBlank() && !language.strip().equalsIgnoreCase("ken")) {
      throw refused(
          name,
          "is a notebook for " + language,
          "if its cells are Ken, choose the Ken kernel in Jupyter, and save it");
    }
    List<CodeCell> cells = new ArrayList<>();
    for (int number = 1; number <= all.size(); number++) {
      JsonElement cell = all.get(number - 1);
      String type = text(at(cell, "cell_type")).orElse("");
      Optional<String> code = text(at(cell, "source"));
      if (!List.of("code", "markdown", "raw").contains(type) || code.isEmpty()) {
        throw refused(name, "has no valid `cell_type` and `source` in cell " + number, SAVE_AGAIN);
      }
      if (type.equals("code") && !isTagged(cell, "skip-execution")) {
        cells.add(new CodeCell(number, code.get(), isTagged(cell, "raises-exception")));
      }
    }
    return new Notebook(source.file().orElseThrow(), cells);
  }

  private static JsonElement parse(Source source) {
    try {
      return JsonParser.parseString(source.text());
    } catch (JsonParseException e) {
      Matcher place = JSON_PLACE.matcher(String.valueOf(e.getMessage()));
      String text = source.text();
      int offset = 0;
      if (place.find()) {
        for (int line = Integer.parseInt(place.group(1)); line > 1; line--) {
          offset = text.indexOf('\n', offset) + 1;
        }
        offset = Math.min(text.length(), offset + Integer.parseInt(place.group(2)) - 1);
      }
      throw new InputError(
          new Span(source, offset, offset),
          "a notebook is JSON, and this is not",
          "is the file cut short? If it is Ken text, give it a name that ends in .ken");
    }
  }

  private static InputError refused(String name, String what, String hint) {
    return new InputError(SourceFiles.startOf(name), name + " " + what, hint);
  }

  private static boolean isTagged(JsonElement cell, String tag) {
    return at(cell, "metadata", "tags") instanceof JsonArray tags
        && tags.contains(new JsonPrimitive(tag));
  }

  private static @Nullable JsonElement at(JsonElement start, String... keys) {
    JsonElement found = start;
    for (String key : keys) {
      found = found instanceof JsonObject object ? object.get(key) : null;
    }
    return found;
  }

  /** A notebook keeps a text whole, or as a list of its lines. */
  private static Optional<String> text(@Nullable JsonElement value) {
    if (value == null) {
      return Optional.empty();
    }
    StringBuilder text = new StringBuilder();
    for (JsonElement part : value instanceof JsonArray lines ? lines.asList() : List.of(value)) {
      if (!(part instanceof JsonPrimitive line) || !line.isString()) {
        return Optional.empty();
      }
      text.append(line.getAsString());
    }
    return Optional.of(text.toString());
  }
}
