package ken.internal.output.picture;

import java.util.List;
import ken.internal.language.print.Columns;

/**
 * One or more panels that show the same worlds at the same places. Lengths are in pixels, and
 * positions are relative to a panel.
 */
public record Picture(
    List<Node> nodes,
    List<Label> axes,
    double panelWidth,
    double panelHeight,
    List<Panel> panels,
    List<String> agents,
    List<String> notes) {
  /** All text is monospaced, so that its width is known without a font. */
  static final double CHARACTER_WIDTH = 7.9;

  static final double NODE_HEIGHT = 26;

  /** A world's box, by its centre. */
  public record Node(String label, double x, double y) {
    public double width() {
      return widthFor(label);
    }

    /** Whether the point is in the box, or within {@code margin} of it. */
    public boolean covers(double px, double py, double margin) {
      return Math.abs(px - x) < width() / 2 + margin && Math.abs(py - y) < NODE_HEIGHT / 2 + margin;
    }
  }

  /** Text by its centre. */
  public record Label(String text, double x, double y) {}

  /** A doubt of the agent at {@code agent} in the legend, curved through a control point. */
  public record Edge(int from, int to, int agent, double controlX, double controlY) {}

  /** How a world stands in one panel. */
  public enum Standing {
    PRESENT,
    /** Removed by this panel's step. */
    STRUCK,
    ABSENT
  }

  /** The model at one moment, with a standing for each node. */
  public record Panel(List<String> title, List<Standing> standings, List<Edge> edges) {}

  static double widthFor(String label) {
    return Math.max(NODE_HEIGHT, textWidth(label) + 16);
  }

  static double textWidth(String text) {
    return Columns.width(text) * CHARACTER_WIDTH;
  }
}
