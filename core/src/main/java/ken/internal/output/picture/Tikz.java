package ken.internal.output.picture;

/** Writes a {@code tikzpicture} that needs only the {@code tikz} package, and fits an article. */
final class Tikz extends TexPicture {
  /** An article's line less its paragraph indent, and its page less a caption, in points. */
  private static final double WIDTH = 328;

  private static final double HEIGHT = 510;

  private Tikz() {}

  static String of(Picture picture) {
    Tikz tikz = new Tikz();
    tikz.draw(picture, picture.notes(), WIDTH, HEIGHT);
    return tikz.out.toString();
  }

  @Override
  void begin(Page page, double scale) {
    out.append("\\begin{tikzpicture}[x=1pt, y=1pt, scale=" + scale + ", transform shape,\n");
    out.append("    inner sep=0, font=\\fontsize{7}{8}\\selectfont\\ttfamily\\frenchspacing]\n");
    out.append("\\useasboundingbox (0,0) rectangle ");
    out.append(point(new Picture.Point(page.width(), page.height())) + ";\n");
  }

  @Override
  void box(Picture.Box box, Picture.Point origin, Paint paint) {
    Picture.Point corner = at(origin, box.x() - box.width() / 2, box.y() - box.height() / 2);
    out.append("\\draw[" + paint.line() + ", fill=" + paint.fill())
        .append(box.height() > 0 ? ", rounded corners=2pt" : "")
        .append(paint.dashed() ? ", densely dashed" : "")
        .append(paint.thick() ? ", very thick" : "")
        .append("] " + point(corner) + " rectangle ")
        .append(point(at(corner, box.width(), box.height())) + ";\n");
  }

  /** TikZ's curves are cubic; this is the same curve as the quadratic one. */
  @Override
  void curve(Curve curve, Picture.Point origin, int agent, boolean isArrow) {
    out.append("\\draw[thick, agent" + agent + ", " + Style.of(agent).tikzStyle())
        .append((isArrow ? ", -latex] " : "] ") + point(at(origin, curve.start())))
        .append(
            " .. controls " + point(at(origin, curve.start().towards(curve.control(), 2.0 / 3))))
        .append(" and " + point(at(origin, curve.end().towards(curve.control(), 2.0 / 3))))
        .append(" .. " + point(at(origin, curve.end())) + ";\n");
  }

  @Override
  void text(String latex, Picture.Point at, String colour, boolean centred) {
    out.append("\\node[text=" + colour + (centred ? ", anchor=mid" : ", anchor=mid west"))
        .append("] at " + point(at) + " {" + latex + "};\n");
  }

  @Override
  void end() {
    out.append("\\end{tikzpicture}");
  }

  private static String point(Picture.Point point) {
    return "(" + coordinates(point) + ")";
  }
}
