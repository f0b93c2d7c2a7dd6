package ken.internal.query.common;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import ken.internal.base.source.InputError;
import ken.internal.language.syntax.Query;
import ken.internal.language.syntax.Statement;
import ken.internal.language.syntax.Term;

/**
 * A request for an answer as source text, in a format that has been checked.
 *
 * @param path where to save it; absent if it is to be printed
 */
public record Export(String format, Optional<Statement.Quoted> path) {
  private static final List<String> PICTURE_FORMATS = List.of("svg", "dot", "tikz", "html");
  private static final Map<String, String> FORMAT_OF_EXTENSION =
      Map.of(
          "svg", "svg", "dot", "dot", "gv", "dot", "tikz", "tikz", "tex", "tikz", "html", "html");

  /** What {@code as} and {@code to} ask of a query that draws; empty if it has neither. */
  public static Optional<Export> ofPicture(Query.Export export) {
    Term.Name name = export.format();
    Statement.Quoted path = export.path();
    String asked =
        name == null
            ? null
            : Settings.oneOf(PICTURE_FORMATS, "picture format", name.text(), name.span());
    if (path == null) {
      return asked == null ? Optional.empty() : Optional.of(new Export(asked, Optional.empty()));
    }
    // The extension keeps a slip from overwriting a model or a notebook with a picture.
    String implied =
        FORMAT_OF_EXTENSION.get(
            path.text().substring(path.text().lastIndexOf('.') + 1).toLowerCase(Locale.ROOT));
    if (implied == null
        || !path.text().contains(".")
        || (asked != null && !asked.equals(implied))) {
      throw new InputError(
          path.span(),
          "`" + path.text() + "` does not end as such a picture's name does",
          "end it in .html, .svg, .dot, or .tikz or .tex");
    }
    return Optional.of(new Export(implied, Optional.of(path)));
  }
}
