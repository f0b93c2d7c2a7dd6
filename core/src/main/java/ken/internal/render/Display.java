package ken.internal.render;

import ken.internal.work.Budget;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import ken.internal.picture.Picture;
import ken.internal.picture.PictureFormat;
import ken.internal.picture.Pictures;
import ken.internal.answer.Result;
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

  /** A picture is an output of its own, because Jupyter strips SVG from untrusted HTML. */
  public static List<Display> of(Result result, boolean echo, Budget budget) {
    String text = PlainText.of(result, echo, Colours.NONE);
    if (result instanceof Result.Translated translated) {
      return List.of(rich(text, "text/latex", TranslationText.latexDisplay(translated.model().origin(), translated.translation())));
    }
    if (result instanceof Result.Exported || result instanceof Result.Failed) {
      boolean cut = text.length() > MOST_CHARACTERS;
      return List.of(text(cut ? text.substring(0, text.lastIndexOf('\n', MOST_CHARACTERS) + 1) + "(cut here; `ken run` prints all of it)" : text));
    }
    Optional<Picture> picture = Optional.empty();
    if (result instanceof Result.Shown shown) {
      picture = Pictures.of(shown.snapshot(), budget);
    } else if (result instanceof Result.Traced traced) {
      picture = Pictures.of(traced.trace(), traced.model().origin(), budget);
    }
    Display main = rich(text, "text/html", Html.of(result, echo, picture.isPresent()));
    return picture.isEmpty() ? List.of(main) : List.of(main, rich("(a picture of the worlds)", "image/svg+xml", PictureFormat.SVG.write(picture.get())));
  }
}
