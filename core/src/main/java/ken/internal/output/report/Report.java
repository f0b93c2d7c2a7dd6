package ken.internal.output.report;

import com.google.gson.stream.JsonWriter;
import java.io.IOException;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import ken.internal.base.budget.Budget;
import ken.internal.output.picture.Picture;
import ken.internal.output.picture.PictureFormat;

/** What is said about one result, and in what order. Text, HTML and JSON are all made from it. */
public interface Report {
  /** A report whose JSON has keys of its own, in place of {@code text}. */
  interface WithJson extends Report {
    void json(JsonWriter out) throws IOException;
  }

  List<Part> parts(Budget budget);

  default Optional<Picture> picture(Budget budget) {
    return Optional.empty();
  }

  /** One sentence for a notebook, whose cell already shows what the parts would repeat. */
  default Optional<String> inCell() {
    return Optional.empty();
  }

  /** Formulas for a notebook to typeset one below another, in place of the parts. */
  default List<String> latex() {
    return List.of();
  }

  /** What {@code as format} asks for; empty if there is nothing to draw. */
  default Optional<String> source(String format, Budget budget) {
    return picture(budget).map(PictureFormat.valueOf(format.toUpperCase(Locale.ROOT))::write);
  }
}
