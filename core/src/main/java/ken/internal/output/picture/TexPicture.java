package ken.internal.output.picture;

import java.math.BigDecimal;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import ken.internal.language.print.Tex;

/** Draws a picture for LaTeX, scaled down to fit a page. A subclass spells the commands. */
abstract class TexPicture {
  /** At this many points to a pixel, typewriter text of script size fits its boxes. */
  private static final double UNIT = 0.5;

  final StringBuilder out = new StringBuilder();

  /** How a box is painted, in the colours of the xcolor package. */
  record Paint(String line, String fill, String text, boolean dashed, boolean thick) {}

  abstract void begin(Page page, double scale);

  abstract void box(Picture.Box box, Picture.Point origin, Paint paint);

  abstract void curve(Curve curve, Picture.Point origin, int agent, boolean isArrow);

  abstract void text(String latex, Picture.Point at, String colour, boolean centred);

  abstract void end();

  /** The page on which the picture comes out largest, in a space of so many points. */
  private static Page fitted(Picture picture, List<String> notes, double width, double height) {
    return IntStream.rangeClosed(0, 8)
        .mapToObj(wider -> Page.of(picture, notes, (width / UNIT - 30) * (1 + wider / 4.0)))
        .min(Comparator.comparingDouble(page -> -scale(page, width, height)))
        .orElseThrow();
  }

  private static double scale(Page page, double width, double height) {
    return Math.min(1, Math.min(width / page.width(), height / page.height()) / UNIT);
  }

  final void draw(Picture picture, List<String> notes, double width, double height) {
    Page page = fitted(picture, notes, width, height);
    begin(page, Math.floor(1000 * scale(page, width, height)) / 1000);
    for (int agent = 0; agent < picture.agents().size(); agent++) {
      out.append("\\definecolor{agent" + agent + "}{HTML}{" + Style.of(agent).colour() + "}\n");
    }
    for (int i = 0; i < picture.panels().size(); i++) {
      panel(picture.panels().get(i), page.slots().get(i));
    }
    for (int agent = 0; agent < page.legend().size(); agent++) {
      Picture.Point start = page.legend().get(agent);
      Picture.Point zero = new Picture.Point(0, 0);
      Picture.Point end = new Picture.Point(Page.SAMPLE_LENGTH, 0);
      curve(new Curve(zero, zero.towards(end, 0.5), end), start, agent, false);
      text(Tex.text(picture.agents().get(agent)), at(start, end.x() + 6, 0), "black", false);
    }
    for (Picture.Label line : page.notes()) {
      text(Tex.text(line.text()), new Picture.Point(line.x(), line.y()), "black!70", false);
    }
    end();
  }

  private void panel(Picture.Panel panel, Page.Slot slot) {
    Picture.Point origin = new Picture.Point(slot.x(), slot.y());
    Picture.Figure figure = panel.figure();
    for (Picture.Label line : slot.title()) {
      text(Tex.text(line.text()), at(origin, line.x(), line.y()), "black", false);
    }
    for (Picture.Band band : figure.bands()) {
      String colour = "agent" + band.agent();
      box(
          new Picture.Box(
              -1,
              band.x() + band.width() / 2,
              band.y() + band.height() / 2,
              band.width(),
              band.height()),
          origin,
          new Paint(colour, colour + "!15", colour, false, false));
    }
    for (Picture.Label label : figure.labels()) {
      String colour = label.agent() < 0 ? "gray" : "agent" + label.agent();
      text(Tex.text(label.text()), at(origin, label.x(), label.y()), colour, true);
    }
    for (Picture.Edge edge : figure.edges()) {
      curve(Curve.of(edge, figure.boxes()), origin, edge.agent(), edge.isArrow());
    }
    for (Picture.Box box : figure.boxes()) {
      Picture.Node node = panel.nodes().get(box.node());
      Paint paint = paint(node, box.node() == panel.standpoint());
      box(box, origin, paint);
      List<String> lines = node.text();
      for (int i = 0; i < lines.size(); i++) {
        double y = box.y() + (i - (lines.size() - 1) / 2.0) * Picture.LINE_HEIGHT;
        text(Tex.text(lines.get(i)), at(origin, box.x(), y), paint.text(), true);
      }
      if (node.standing() == Picture.Standing.STRUCK) {
        box(new Picture.Box(-1, box.x(), box.y(), box.width() - 8, 0), origin, paint);
      }
    }
  }

  private static Paint paint(Picture.Node node, boolean isStandpoint) {
    boolean dashed = !node.real();
    return switch (node.standing()) {
      case PRESENT ->
          new Paint(
              "black",
              node.marked() ? "yellow!40" : dashed ? "black!6" : "white",
              "black",
              dashed,
              isStandpoint);
      case STRUCK -> new Paint("red", "red!8", "gray", dashed, false);
      case LEFT -> new Paint("green!50!black", "green!15", "black", dashed, false);
      case ABSENT -> new Paint("black!10", "white", "black!20", dashed, false);
    };
  }

  static Picture.Point at(Picture.Point origin, double x, double y) {
    return new Picture.Point(origin.x() + x, origin.y() + y);
  }

  static Picture.Point at(Picture.Point origin, Picture.Point point) {
    return at(origin, point.x(), point.y());
  }

  /** In points, with y upwards. */
  static String coordinates(Picture.Point point) {
    return points(point.x()) + "," + points(-point.y());
  }

  static String points(double pixels) {
    return BigDecimal.valueOf(Math.round(pixels) * UNIT).stripTrailingZeros().toPlainString();
  }
}
