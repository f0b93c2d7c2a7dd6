package ken.internal.output.picture;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import ken.internal.language.print.Markup;

/**
 * Writes SVG. It paints its own light card, because an image cannot see the page's theme. Its
 * classes and {@code data-} attributes are all that the script of a {@link LivePicture} needs.
 */
final class Svg {
  private static final double WIDEST = 1000;
  private static final String LOOKS =
      "text{fill:#1f2328}path{fill:none;stroke-width:2}.w text,.x{text-anchor:middle}"
          + ".t,.w text:first-of-type:not(:last-of-type){font-weight:bold}"
          + ".x,.n,.struck text{fill:#636c76}.w rect{fill:#fff;stroke:#57606a}"
          + ".unreal rect{fill:#eeeef2;stroke-dasharray:4 3}.marked rect{fill:#fff0a8}"
          + ".here rect{stroke:#1f2328;stroke-width:3}.struck rect{fill:#ffebe9;stroke:#cf222e}"
          + ".struck text{text-decoration:line-through}.left rect{fill:#dafbe1;stroke:#1a7f37}"
          + ".absent rect{fill:#fcfcfa;stroke:#e4e7eb}.absent text{fill:#c9ced4}";

  private final Picture picture;
  private final StringBuilder out = new StringBuilder();

  private Svg(Picture picture) {
    this.picture = picture;
  }

  static String of(Picture picture) {
    return new Svg(picture).write();
  }

  private void add(String format, Object... arguments) {
    out.append(String.format(Locale.ROOT, format, arguments));
  }

  private String write() {
    Page page = Page.of(picture, picture.notes(), WIDEST);
    add(
        "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"%1$.0f\" height=\"%2$.0f\" viewBox=\"0 0 %1$.0f %2$.0f\" font-family=\"DejaVu Sans Mono,Menlo,Consolas,monospace\" font-size=\"13\" data-kind=\"%3$s\">\n",
        page.width(), page.height(), lower(picture.kind()));
    add("<title>Kripke model</title>\n<style>%s", LOOKS);
    for (int agent = 0; agent < picture.agents().size(); agent++) {
      Style style = Style.of(agent);
      add(
          ".a%d{color:#%s;stroke:#%2$s;stroke-dasharray:%s}",
          agent, style.colour(), style.dashes());
    }
    add("text[data-a]{fill:currentColor;stroke:none;font-weight:bold}</style>\n");
    picture.panels().stream()
        .flatMap(panel -> panel.figure().edges().stream())
        .filter(Picture.Edge::isArrow)
        .map(Picture.Edge::agent)
        .distinct()
        .forEach(
            agent ->
                add(
                    "<marker id=\"head%d\" markerWidth=\"7\" markerHeight=\"6\" refX=\"6\" refY=\"3\" orient=\"auto\"><polygon points=\"0,0 7,3 0,6\" fill=\"#%s\"/></marker>\n",
                    agent, Style.of(agent).colour()));
    add(
        "<rect class=\"k\" x=\"1\" y=\"1\" width=\"%.0f\" height=\"%.0f\" rx=\"8\" fill=\"#fcfcfa\" stroke=\"#d0d7de\"/>\n",
        page.width() - 2, page.height() - 2);
    for (int i = 0; i < picture.panels().size(); i++) {
      panel(picture.panels().get(i), page.slots().get(i));
    }
    add("<g class=\"k\">");
    for (int agent = 0; agent < page.legend().size(); agent++) {
      Picture.Point start = page.legend().get(agent);
      add(
          "<path class=\"a%d\" d=\"M%.0f %.0fh%.0f\"/>",
          agent, start.x(), start.y(), Page.SAMPLE_LENGTH);
      text(picture.agents().get(agent), start.x() + Page.SAMPLE_LENGTH + 6, start.y(), "agent");
    }
    page.notes().forEach(line -> text(line.text(), line.x(), line.y(), "n"));
    return out.append("</g>\n</svg>").toString();
  }

  private static String lower(Enum<?> name) {
    return name.name().toLowerCase(Locale.ROOT);
  }

  private void panel(Picture.Panel panel, Page.Slot slot) {
    Picture.Figure figure = panel.figure();
    List<List<Object>> cells = new ArrayList<>();
    for (Picture.Cell cell : panel.cells()) {
      if (!cell.believed().equals(cell.members())) {
        cells.add(List.of(cell.agent(), cell.members(), cell.believed()));
      } else if (cell.members().size() > 1) {
        cells.add(List.of(cell.agent(), cell.members()));
      }
    }
    add(
        "<g class=\"p\" transform=\"translate(%.0f %.0f)\" data-box=\"[%1$.0f,%.0f,%.0f,%.0f]\" data-cells=\"%s\">\n",
        slot.x(),
        slot.y(),
        slot.y() - slot.titleHeight(),
        slot.width(),
        slot.titleHeight() + figure.height(),
        cells.toString().replace(" ", ""));
    slot.title().forEach(line -> text(line.text(), line.x(), line.y(), "t"));
    for (Picture.Label label : figure.labels()) {
      add(
          "<text%s x=\"%.0f\" y=\"%.0f\">%s</text>",
          label.agent() < 0 ? " class=\"x\"" : agent(label.agent(), " x"),
          label.x(),
          label.y() + 4,
          Markup.escape(label.text()));
    }
    for (Picture.Band band : figure.bands()) {
      add(
          "<rect%s x=\"%.0f\" y=\"%.0f\" width=\"%.0f\" height=\"%.0f\" rx=\"9\" fill=\"currentColor\" fill-opacity=\".15\"/>\n",
          agent(band.agent(), ""), band.x(), band.y(), band.width(), band.height());
    }
    figure.edges().forEach(edge -> edge(edge, Curve.of(edge, figure.boxes())));
    Set<Integer> described = new HashSet<>();
    figure.boxes().forEach(box -> box(box, panel, described.add(box.node())));
    add("</g>\n");
  }

  private static String agent(int agent, String more) {
    return " class=\"a" + agent + more + "\" data-a=\"" + agent + "\"";
  }

  private void edge(Picture.Edge edge, Curve curve) {
    add(
        "<path%s data-ends=\"[%d,%d,%.0f]\" d=\"M%.0f %.0fQ%.0f %.0f %.0f %.0f\"%s/>\n",
        agent(edge.agent(), ""),
        edge.from(),
        edge.to(),
        edge.bend(),
        curve.start().x(),
        curve.start().y(),
        curve.control().x(),
        curve.control().y(),
        curve.end().x(),
        curve.end().y(),
        edge.isArrow() ? " marker-end=\"url(#head" + edge.agent() + ")\"" : "");
  }

  private void box(Picture.Box box, Picture.Panel panel, boolean isFirst) {
    Picture.Node node = panel.nodes().get(box.node());
    boolean present = node.standing() == Picture.Standing.PRESENT;
    add(
        "<g class=\"w%s%s%s%s\"%s transform=\"translate(%.0f %.0f)\">",
        present ? "" : " " + lower(node.standing()),
        node.real() ? "" : " unreal",
        node.marked() ? " marked" : "",
        box.node() == panel.standpoint() ? " here" : "",
        present ? " data-i=\"" + box.node() + "\"" : "",
        box.x(),
        box.y());
    if (present && isFirst) {
      add("<title>%s</title>", Markup.escape(node.values()));
    }
    add(
        "<rect x=\"%.0f\" y=\"%.0f\" width=\"%.0f\" height=\"%.0f\" rx=\"6\"/>",
        -box.width() / 2, -box.height() / 2, box.width(), box.height());
    List<String> lines = node.text();
    for (int i = 0; i < lines.size(); i++) {
      add(
          "<text y=\"%.0f\">%s</text>",
          4 + (i - (lines.size() - 1) / 2.0) * Picture.LINE_HEIGHT, Markup.escape(lines.get(i)));
    }
    add("</g>\n");
  }

  private void text(String text, double x, double y, String look) {
    add(
        "<text class=\"%s\" x=\"%.0f\" y=\"%.0f\">%s</text>\n",
        look, x, y + 4, Markup.escape(text));
  }
}
