package ken.internal.render;

import java.nio.charset.StandardCharsets;
import java.util.Base64;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import ken.internal.answer.Result;
import ken.internal.picture.Picture;
import ken.internal.picture.PictureFormat;
import ken.internal.picture.Pictures;
import ken.internal.work.Budget;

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
    if (result instanceof Result.Translated translated) {
      return List.of(
          rich(
              text,
              "text/latex",
              TranslationText.latexDisplay(translated.model().origin(), translated.translation())));
    }
    if (result instanceof Result.Exported || result instanceof Result.Failed) {
      boolean cut = text.length() > MOST_CHARACTERS;
      return List.of(
          text(
              cut
                  ? text.substring(0, text.lastIndexOf('\n', MOST_CHARACTERS) + 1)
                      + "(cut here; `ken run` prints all of it)"
                  : text));
    }
    Optional<Picture> picture = Optional.empty();
    if (result instanceof Result.Shown shown) {
      picture = Pictures.of(shown.snapshot(), budget);
    } else if (result instanceof Result.Traced traced) {
      picture = Pictures.of(traced.trace(), traced.model().origin(), budget);
    }
    Display main = rich(text, "text/html", Html.of(result, echo, picture.isPresent(), budget));
    return picture.isEmpty() ? List.of(main) : List.of(main, of(picture.get()));
  }
}
