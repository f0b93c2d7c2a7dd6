package ken.internal.output.picture;

import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import ken.internal.language.print.Tex;

/**
 * Writes a picture for a notebook's PDF. It uses only PGF's basic layer, which nbconvert's template
 * loads; an SVG would need Inkscape. Short macros keep the saved notebook small.
 */
public final class Pgf extends TexPicture {
  private static final double WIDTH = 460;
  private static final double HEIGHT = 560;
  private static final double TALLEST_PIXELS = 620;
  private static final String MACROS =
      """
      \\def\\P(#1,#2){\\pgfpoint{#1pt}{#2pt}}
      \\def\\S#1#2#3#4{\\pgfsetstrokecolor{#1}\\pgfsetfillcolor{#2}\\pgfsetdash{#3}{0pt}\\pgfsetlinewidth{#4pt}}
      \\def\\B(#1)(#2){\\pgfpathrectangle{\\P(#1)}{\\P(#2)}\\pgfusepath{fill,stroke}}
      \\def\\C(#1)(#2)(#3)#4{\\pgfsetarrowsend{#4}\\pgfpathmoveto{\\P(#1)}\\pgfpathquadraticcurveto{\\P(#2)}{\\P(#3)}\\pgfusepath{stroke}\\pgfsetarrowsend{}}
      \\def\\T(#1)#2#3{\\pgftext[at={\\P(#1)},base,#2]{#3}}
      """;

  private String pen = "";

  private Pgf() {}

  /** A few panels at a time, so that pages can break between them, and then the notes. */
  public static String of(Picture picture) {
    Pgf pgf = new Pgf();
    pgf.out
        .append("\\begingroup\\fontsize{7}{8}\\selectfont\\ttfamily\\frenchspacing\n")
        .append(MACROS);
    int count = picture.panels().size();
    for (int first = 0, end = 1; first < count; first = end++) {
      while (end < count
          && Page.of(part(picture, first, end + 1), List.of(), 2 * WIDTH - 30).height()
              <= TALLEST_PIXELS) {
        end++;
      }
      pgf.draw(part(picture, first, end), List.of(), WIDTH, HEIGHT);
    }
    return pgf.out
        + "\\endgroup{\\footnotesize "
        + Tex.text(String.join(" ", picture.notes()))
        + "\\par}";
  }

  private static Picture part(Picture picture, int first, int end) {
    return new Picture(
        picture.kind(), picture.panels().subList(first, end), picture.agents(), List.of());
  }

  @Override
  void begin(Page page, double scale) {
    pen = "";
    out.append("\\noindent\\begin{pgfpicture}\\pgftransformscale{" + scale + "}")
        .append("\\pgfpathrectangle{\\P(0,0)}{\\P")
        .append(point(new Picture.Point(page.width(), page.height())))
        .append("}\\pgfusepath{use as bounding box}\n");
  }

  private void use(String line, String fill, String dashes, double width) {
    String wanted = "\\S{" + line + "}{" + fill + "}{" + dashes + "}{" + width + "}\n";
    out.append(wanted.equals(pen) ? "" : wanted);
    pen = wanted;
  }

  @Override
  void box(Picture.Box box, Picture.Point origin, Paint paint) {
    use(paint.line(), paint.fill(), paint.dashed() ? "{2pt}{2pt}" : "", paint.thick() ? 1.2 : 0.4);
    out.append("\\B" + point(at(origin, box.x() - box.width() / 2, box.y() - box.height() / 2)))
        .append(point(new Picture.Point(box.width(), box.height())));
  }

  @Override
  void curve(Curve curve, Picture.Point origin, int agent, boolean isArrow) {
    String dashes =
        Pattern.compile("[0-9]+")
            .matcher(Style.of(agent).dashes())
            .results()
            .map(length -> "{" + points(Integer.parseInt(length.group())) + "pt}")
            .collect(Collectors.joining());
    use("agent" + agent, "agent" + agent, dashes, 0.8);
    out.append("\\C" + point(at(origin, curve.start())) + point(at(origin, curve.control())))
        .append(point(at(origin, curve.end())) + (isArrow ? "{latex}\n" : "{}\n"));
  }

  @Override
  void text(String latex, Picture.Point at, String colour, boolean centred) {
    out.append("\\T" + point(at(at, 0, 4)) + (centred ? "{}" : "{left}"))
        .append("{\\color{" + colour + "}" + latex + "}\n");
  }

  @Override
  void end() {
    out.append("\\end{pgfpicture}\\par\n");
  }

  private static String point(Picture.Point point) {
    return "(" + coordinates(point) + ")";
  }
}
