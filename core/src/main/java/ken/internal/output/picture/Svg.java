package ken.internal.output.picture;

import java.util.Locale;
import ken.internal.language.print.Markup;

/** Writes SVG. It paints its own light card, because an image cannot see the page's theme. */
final class Svg {
  private static final String INK = "#1f2328";
  private static final String FAINT = "#6e7781";

  private final Picture picture;
  private final StringBuilder out = new StringBuilder();

  private Svg(Picture picture) {
    this.picture = picture;
  }

  static String of(Picture picture) {
    return new Svg(picture).write();
  }

  private void add(String format, Object... arguments) {
    out.append(String.format(Locale.ROOT, format, arguments)).append('\n');
  }

  private String write() {
    Page page = Page.of(picture);
    add(
        "<svg xmlns=\"http://www.w3.org/2000/svg\" role=\"img\" width=\"%1$.0f\" height=\"%2$.0f\" viewBox=\"0 0 %1$.0f %2$.0f\" font-family=\"'DejaVu Sans Mono', Menlo, Consolas, monospace\" font-size=\"13\">",
        page.width(), page.height());
    add("<title>Kripke model</title>");
    add(
        "<rect x=\"0.5\" y=\"0.5\" width=\"%.0f\" height=\"%.0f\" rx=\"8\" fill=\"#fcfcfa\" stroke=\"#d0d7de\"/>",
        page.width() - 2, page.height() - 2);
    for (int i = 0; i < picture.panels().size(); i++) {
      add(
          "<g transform=\"translate(%.0f %.0f)\">",
          page.panels().get(i).x(), page.panels().get(i).y());
      panel(picture.panels().get(i));
      add("</g>");
    }
    for (int agent = 0; agent < page.legend().size(); agent++) {
      Page.Corner start = page.legend().get(agent);
      line(
          agent,
          String.format(Locale.ROOT, "M%.0f %.0fh%.0f", start.x(), start.y(), Page.SAMPLE_LENGTH));
    }
    page.text().forEach(label -> text(label, "start", INK));
    return out.append("</svg>").toString();
  }

  private void panel(Picture.Panel panel) {
    picture.axes().forEach(label -> text(label, "middle", FAINT));
    for (Picture.Edge edge : panel.edges()) {
      Picture.Node from = picture.nodes().get(edge.from());
      Picture.Node to = picture.nodes().get(edge.to());
      line(
          edge.agent(),
          String.format(
              Locale.ROOT,
              "M%.0f %.0fQ%.0f %.0f %.0f %.0f",
              from.x(),
              from.y(),
              edge.controlX(),
              edge.controlY(),
              to.x(),
              to.y()));
    }
    for (int i = 0; i < picture.nodes().size(); i++) {
      node(picture.nodes().get(i), panel.standings().get(i));
    }
  }

  private void node(Picture.Node node, Picture.Standing standing) {
    String paint =
        switch (standing) {
          case PRESENT -> "fill=\"#ffffff\" stroke=\"#57606a\"";
          case STRUCK -> "fill=\"#ffebe9\" stroke=\"#cf222e\"";
          case ABSENT -> "fill=\"#fcfcfa\" stroke=\"#e4e7eb\"";
        };
    double left = node.x() - node.width() / 2;
    add(
        "<rect x=\"%.0f\" y=\"%.0f\" width=\"%.0f\" height=\"%.0f\" rx=\"6\" %s/>",
        left, node.y() - Picture.NODE_HEIGHT / 2, node.width(), Picture.NODE_HEIGHT, paint);
    text(
        new Picture.Label(node.label(), node.x(), node.y()),
        "middle",
        standing == Picture.Standing.PRESENT
            ? INK
            : standing == Picture.Standing.STRUCK ? FAINT : "#c9ced4");
    if (standing == Picture.Standing.STRUCK) {
      add(
          "<path d=\"M%.0f %.0fh%.0f\" stroke=\"#cf222e\" stroke-width=\"1.5\"/>",
          left + 4, node.y(), node.width() - 8);
    }
  }

  private void line(int agent, String path) {
    Style style = Style.of(agent);
    add(
        "<path d=\"%s\" fill=\"none\" stroke=\"#%s\" stroke-width=\"2\" stroke-dasharray=\"%s\"/>",
        path, style.colour(), style.dashes());
  }

  private void text(Picture.Label label, String anchor, String colour) {
    add(
        "<text x=\"%.0f\" y=\"%.0f\" text-anchor=\"%s\" fill=\"%s\">%s</text>",
        label.x(), label.y() + 4, anchor, colour, Markup.escape(label.text()));
  }
}
