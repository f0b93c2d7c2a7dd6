package ken.internal.picture;

import java.util.Locale;
import java.util.Optional;

/** The formats that a picture can be written in. */
public enum PictureFormat {
  SVG,
  DOT,
  TIKZ;

  /** The format of a name such as {@code svg}, or of a file extension. */
  public static Optional<PictureFormat> named(String name) {
    return Optional.ofNullable(
        switch (name.toLowerCase(Locale.ROOT)) {
          case "svg" -> SVG;
          case "dot", "gv" -> DOT;
          case "tikz", "tex" -> TIKZ;
          default -> null;
        });
  }

  public String write(Picture picture) {
    return switch (this) {
      case SVG -> Svg.of(picture);
      case DOT -> Dot.of(picture);
      case TIKZ -> Tikz.of(picture);
    };
  }
}
