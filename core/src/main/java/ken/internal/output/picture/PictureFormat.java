package ken.internal.output.picture;

/** The formats that a picture can be written in. */
public enum PictureFormat {
  SVG,
  DOT,
  TIKZ,
  HTML;

  public String write(Picture picture) {
    return switch (this) {
      case SVG -> Svg.of(picture);
      case DOT -> Dot.of(picture);
      case TIKZ -> Tikz.of(picture);
      case HTML -> LivePicture.page(picture);
    };
  }
}
