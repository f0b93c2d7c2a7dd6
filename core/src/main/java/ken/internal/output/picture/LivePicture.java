package ken.internal.output.picture;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.Base64;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * A picture in HTML: an image, which even an untrusted notebook shows, and a script that brings it
 * to life. The script holds no data, so users' text never meets it.
 */
public final class LivePicture {
  private static final String SCRIPT = script();

  private LivePicture() {}

  /** To stand in a page. */
  public static String of(Picture picture) {
    return "<div class=\"ken-picture\"><img alt=\"Kripke model\" style=\"max-width:100%\" src=\"data:image/svg+xml;base64,"
        + Base64.getEncoder().encodeToString(Svg.of(picture).getBytes(StandardCharsets.UTF_8))
        + "\">"
        + (picture.kind() == Picture.Kind.WITNESSES ? "" : "<script>" + SCRIPT + "</script>")
        + "</div>";
  }

  /** A page of its own, which loads nothing else. */
  static String page(Picture picture) {
    return "<!DOCTYPE html>\n<html lang=\"en\">\n<meta charset=\"utf-8\">\n<title>Kripke model</title>\n"
        + "<body style=\"color-scheme:light dark;background:Canvas;color:CanvasText;font:14px sans-serif\">\n"
        + of(picture)
        + "\n</body>\n</html>";
  }

  /** On one line, with no comments, and no spaces next to signs outside its strings. */
  private static String script() {
    try (InputStream in =
        Objects.requireNonNull(LivePicture.class.getResourceAsStream("live.js"))) {
      return Pattern.compile("('[^']*')|//.*\\s*|(?<=\\w) (?=\\w)()|\\s+")
          .matcher(new String(in.readAllBytes(), StandardCharsets.UTF_8))
          .replaceAll(
              match ->
                  match.group(1) != null || match.group(2) != null
                      ? Matcher.quoteReplacement(match.group())
                      : "");
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
