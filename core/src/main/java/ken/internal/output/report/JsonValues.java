package ken.internal.output.report;

import com.google.gson.stream.JsonWriter;
import java.io.IOException;
import java.util.List;
import ken.internal.logic.Valuation;
import ken.internal.logic.values.Sort;
import ken.internal.logic.values.Value;

/** How values are written in JSON. */
public final class JsonValues {
  private JsonValues() {}

  static void value(JsonWriter out, Value value) throws IOException {
    if (value.sort() == Sort.BOOL || value.sort() == Sort.INT) {
      out.jsonValue(value.toString());
    } else {
      out.value(value.toString());
    }
  }

  static void world(JsonWriter out, Valuation world) throws IOException {
    out.beginObject();
    for (int i = 0; i < world.variables().size(); i++) {
      value(out.name(world.variables().get(i).name()), world.values().get(i));
    }
    out.endObject();
  }

  public static void strings(JsonWriter out, String key, List<String> strings) throws IOException {
    out.name(key).beginArray();
    for (String string : strings) {
      out.value(string);
    }
    out.endArray();
  }
}
