package ken.internal.output;

import java.nio.charset.StandardCharsets;
import java.util.Base64;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import ken.internal.base.budget.Budget;
import ken.internal.output.picture.Picture;
import ken.internal.output.picture.PictureFormat;
import ken.internal.output.report.Report;
import ken.internal.output.report.Reports;
import ken.internal.query.common.Result;

/** One output of a notebook cell: its forms by MIME type, always with plain text among them. */
public record Display(Map<String, String> forms) {
  private static final int MOST_CHARACTERS = 200_000;

  public static Display text(String text) {
    return new Display(Map.of("text/plain", text));
  }

  private static Display rich(String text, String type, String content) {
    Map<String, String> forms = new LinkedHashMap<>();
    forms.put("text/plain", text);
    forms.put(type, content);
    return new Display(forms);
  }

  /** Until a notebook is trusted Jupyter shows no SVG, unless it is an HTML image. */
  private static Display of(Picture picture) {
    String svg = PictureFormat.SVG.write(picture);
    String encoded = Base64.getEncoder().encodeToString(svg.getBytes(StandardCharsets.UTF_8));
    Display display = rich("(a picture of the worlds)", "image/svg+xml", svg);
    display.forms.put(
        "text/html",
        "<img alt=\"Kripke model\" src=\"data:image/svg+xml;base64," + encoded + "\">");
    return display;
  }

  public static List<Display> of(Result result, boolean echo, Budget budget) {
    String text = PlainText.of(result, echo, Colours.NONE, budget);
    if (result instanceof Result.Exported || result instanceof Result.Failed) {
      boolean cut = text.length() > MOST_CHARACTERS;
      return List.of(
          text(
              cut
                  ? text.substring(0, text.lastIndexOf('\n', MOST_CHARACTERS) + 1)
                      + "(cut here; `ken run` prints all of it)"
                  : text));
    }
    Report report = Reports.of(result);
    Optional<String> latex = report.latex();
    if (latex.isPresent()) {
      return List.of(rich(text, "text/latex", latex.get()));
    }
    Optional<Picture> picture = report.picture(budget);
    Display main = rich(text, "text/html", Html.of(result, echo, picture.isPresent(), budget));
    return picture.isEmpty() ? List.of(main) : List.of(main, of(picture.get()));
  }
}
