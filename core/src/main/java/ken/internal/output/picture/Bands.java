package ken.internal.output.picture;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/** Where lines would tangle: all the worlds once for each agent, with a frame round each cell. */
final class Bands {
  private static final double WIDTH = 860;
  private static final double PADDING = 5;
  private static final double GAP = 10;
  private static final double ARROW = 22;

  private final List<Picture.Node> nodes;
  private final double slotWidth;
  private final double slotHeight;
  private final List<Picture.Box> boxes = new ArrayList<>();
  private final List<Picture.Band> bands = new ArrayList<>();
  private final List<Picture.Label> labels = new ArrayList<>();
  private double x;
  private double y;
  private double right;
  private double bottom;

  private Bands(List<Picture.Node> nodes) {
    this.nodes = nodes;
    this.slotWidth = PADDING + nodes.stream().mapToDouble(Picture.Node::width).max().orElse(0);
    this.slotHeight = PADDING + nodes.stream().mapToDouble(Picture.Node::height).max().orElse(0);
  }

  static Picture.Figure of(
      List<Picture.Node> nodes, List<Picture.Cell> cells, List<String> agents) {
    Bands figure = new Bands(nodes);
    for (int agent : cells.stream().map(Picture.Cell::agent).distinct().toList()) {
      figure.heading(agents.get(agent), agent);
      cells.stream()
          .filter(cell -> cell.agent() == agent)
          .sorted(Comparator.comparingInt(cell -> -cell.members().size()))
          .forEach(figure::band);
    }
    List<Integer> gone =
        IntStream.range(0, nodes.size())
            .filter(node -> nodes.get(node).standing() != Picture.Standing.PRESENT)
            .boxed()
            .toList();
    if (!gone.isEmpty()) {
      figure.heading("gone", -1);
      figure.band(new Picture.Cell(-1, gone, gone));
    }
    return new Picture.Figure(
        figure.boxes, List.of(), figure.bands, figure.labels, figure.right + 2, figure.bottom + 2);
  }

  private void heading(String text, int agent) {
    labels.add(new Picture.Label(text, 2 + Picture.textWidth(text) / 2, bottom + 16, agent));
    right = Math.max(right, Picture.textWidth(text));
    x = 2;
    y = bottom + 28;
  }

  private void band(Picture.Cell cell) {
    List<Integer> before = cell.disbelieved();
    List<Integer> order = new ArrayList<>(before);
    order.addAll(cell.rest());
    double arrow = before.isEmpty() ? 0 : ARROW;
    int perRow = (int) Math.max(1, Math.min(order.size(), (WIDTH - arrow) / slotWidth));
    double width = PADDING + perRow * slotWidth + arrow;
    int rows = (order.size() + perRow - 1) / perRow;
    if (x > 2 && x + width > WIDTH) {
      x = 2;
      y = bottom + GAP / 2;
    }
    for (int i = 0; i < order.size(); i++) {
      boolean pastArrow = i >= before.size() && i / perRow == before.size() / perRow;
      double left = x + PADDING / 2 + (i % perRow) * slotWidth + (pastArrow ? arrow : 0);
      int row = i / perRow;
      double middle = y + PADDING / 2 + (row + 0.5) * slotHeight;
      Picture.Node node = nodes.get(order.get(i));
      boxes.add(
          new Picture.Box(order.get(i), left + slotWidth / 2, middle, node.width(), node.height()));
      if (i == before.size() && i > 0) {
        labels.add(new Picture.Label("→", left - arrow / 2, middle, cell.agent()));
      }
    }
    double height = PADDING + rows * slotHeight;
    if (cell.agent() >= 0) {
      bands.add(new Picture.Band(cell.agent(), x, y, width, height));
    }
    right = Math.max(right, x + width);
    bottom = Math.max(bottom, y + height);
    x += width + GAP;
  }
}
