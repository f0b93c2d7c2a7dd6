package ken.internal.output.picture;

import java.util.ArrayList;
import java.util.List;
import ken.internal.language.print.Columns;

/** Panels of worlds, in no format yet. Lengths are in pixels, from the top left of a panel. */
public record Picture(Kind kind, List<Panel> panels, List<String> agents, List<String> key) {
  /** All text is monospaced, so that its width is known without a font. */
  static final double CHARACTER_WIDTH = 7.9;

  static final double LINE_HEIGHT = 16;

  /** What the panels are to each other. */
  public enum Kind {
    MODELS,
    /** The moments of one program, in order. */
    STEPS,
    /** Only the doubts that some reasons name, so there is nothing to explore. */
    WITNESSES
  }

  /** How a world stands in one panel. */
  public enum Standing {
    PRESENT,
    /** Removed by this panel's step. */
    STRUCK,
    /** It left the loop before this panel's turn. */
    LEFT,
    /** It only keeps the place that a world has in another panel. */
    ABSENT
  }

  /**
   * A world as it is drawn.
   *
   * @param lines its label, which no other world of the panel has
   * @param values its values in full
   * @param open whether it has doubts that lead out of the picture
   */
  public record Node(
      List<String> lines,
      String values,
      Standing standing,
      boolean real,
      boolean marked,
      boolean open) {
    Node standing(Standing other) {
      return new Node(lines, values, other, real, false, false);
    }

    /** The label with its marks: a star where the formula holds, and dots where doubts go on. */
    public List<String> text() {
      List<String> text = new ArrayList<>(lines);
      text.set(0, (marked ? "*" : "") + lines.get(0) + (open ? " …" : ""));
      return text;
    }

    public double width() {
      return 16 + Math.max(10, text().stream().mapToDouble(Picture::textWidth).max().orElse(0));
    }

    public double height() {
      return 10 + LINE_HEIGHT * lines.size();
    }
  }

  /** Worlds that the agent at {@code agent} in the legend cannot tell apart. */
  public record Cell(int agent, List<Integer> members, List<Integer> believed) {
    /** The members that the agent does not believe possible, if it believes any that is drawn. */
    public List<Integer> disbelieved() {
      return believed.isEmpty()
          ? List.of()
          : members.stream().filter(member -> !believed.contains(member)).toList();
    }

    /** The other members. */
    public List<Integer> rest() {
      return believed.isEmpty() ? members : believed;
    }
  }

  /** One model, with the position of the world to stand in, or -1. */
  public record Panel(
      String title, List<Node> nodes, List<Cell> cells, int standpoint, Figure figure) {}

  /** Where things go in a panel. With bands, a world has a box for each agent, and no edges. */
  public record Figure(
      List<Box> boxes,
      List<Edge> edges,
      List<Band> bands,
      List<Label> labels,
      double width,
      double height) {}

  /** The box of the node at a position, by its centre. */
  public record Box(int node, double x, double y, double width, double height) {
    /** Whether the point is in the box, or within {@code margin} of it. */
    public boolean covers(Point point, double margin) {
      return Math.abs(point.x() - x) < width / 2 + margin
          && Math.abs(point.y() - y) < height / 2 + margin;
    }

    Point centre() {
      return new Point(x, y);
    }
  }

  /** A place on a panel or a page. */
  public record Point(double x, double y) {
    Point towards(Point other, double share) {
      return new Point(x + (other.x - x) * share, y + (other.y - y) * share);
    }

    double distance(Point other) {
      return Math.hypot(x - other.x, y - other.y);
    }
  }

  /** A doubt between two boxes, or an arrow of belief, bent aside by so many pixels. */
  public record Edge(int from, int to, int agent, boolean isArrow, double bend) {}

  /** A frame around one of an agent's cells, by its top left. */
  public record Band(int agent, double x, double y, double width, double height) {}

  /** Text by its centre, which belongs to an agent, or to none if that is -1. */
  public record Label(String text, double x, double y, int agent) {}

  /** The key to the labels, and then what the lines and boxes mean. */
  public List<String> notes() {
    return Legend.notes(this, true);
  }

  static double textWidth(String text) {
    return Columns.width(text) * CHARACTER_WIDTH;
  }
}
