package ken.internal.output.picture;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import ken.internal.base.budget.Budget;
import ken.internal.logic.Valuation;
import ken.internal.logic.Variable;
import ken.internal.logic.values.Value;

/** Where the worlds go: in a grid if two variables vary, else by ELK's stress layout. */
record Placement(List<Picture.Node> nodes, List<Picture.Label> axes, double width, double height) {
  private static final double MARGIN = 22;
  private static final double GAP = 26;
  private static final double ROW_HEIGHT = 56;
  private static final int MOST_NUDGES = 300;

  static Placement grid(
      List<Valuation> worlds, List<String> labels, Variable down, Variable across) {
    List<Value> rows = valuesOf(worlds, down);
    List<Value> columns = valuesOf(worlds, across);
    double cell = GAP + labels.stream().mapToDouble(Picture::widthFor).max().orElse(0);
    double heading =
        16
            + Math.max(
                Picture.textWidth(down.name()),
                rows.stream()
                    .mapToDouble(value -> Picture.textWidth(value.toString()))
                    .max()
                    .orElse(0));
    double top = 2 * MARGIN;
    double across0 = Math.max(columns.size() * cell, Picture.textWidth(across.name()));
    List<Picture.Label> axes = new ArrayList<>();
    axes.add(new Picture.Label(across.name(), heading + across0 / 2, 10));
    axes.add(new Picture.Label(down.name(), heading / 2, 30));
    for (int i = 0; i < columns.size(); i++) {
      axes.add(new Picture.Label(columns.get(i).toString(), heading + (i + 0.5) * cell, 30));
    }
    for (int i = 0; i < rows.size(); i++) {
      axes.add(
          new Picture.Label(rows.get(i).toString(), heading / 2, top + (i + 0.5) * ROW_HEIGHT));
    }
    List<Picture.Node> nodes = new ArrayList<>();
    for (int i = 0; i < worlds.size(); i++) {
      Valuation world = worlds.get(i);
      nodes.add(
          new Picture.Node(
              labels.get(i),
              heading + (columns.indexOf(world.valueOf(across)) + 0.5) * cell,
              top + (rows.indexOf(world.valueOf(down)) + 0.5) * ROW_HEIGHT));
    }
    return new Placement(nodes, axes, heading + across0, top + rows.size() * ROW_HEIGHT);
  }

  static List<Value> valuesOf(List<Valuation> worlds, Variable variable) {
    return worlds.stream()
        .map(world -> world.valueOf(variable))
        .distinct()
        .sorted(variable.domain()::compare)
        .toList();
  }

  static Placement graph(List<String> labels, Set<List<Integer>> links, Budget budget) {
    double widest = labels.stream().mapToDouble(Picture::widthFor).max().orElse(0);
    double[][] centres =
        StressLayout.centres(labels.size(), links, Picture.NODE_HEIGHT + 2 * GAP, budget);
    // The layout takes worlds for squares, so it is stretched to the shape of their boxes.
    double stretch = Math.max(1, (widest + 2 * GAP) / (Picture.NODE_HEIGHT + 2 * GAP));
    for (double[] centre : centres) {
      centre[0] *= stretch;
    }
    separate(centres, widest + GAP / 2, Picture.NODE_HEIGHT + GAP / 2, budget);
    double left =
        Arrays.stream(centres).mapToDouble(centre -> centre[0]).min().orElse(0)
            - widest / 2
            - MARGIN;
    double top =
        Arrays.stream(centres).mapToDouble(centre -> centre[1]).min().orElse(0)
            - Picture.NODE_HEIGHT / 2
            - MARGIN;
    List<Picture.Node> nodes = new ArrayList<>();
    for (int i = 0; i < labels.size(); i++) {
      nodes.add(
          new Picture.Node(
              labels.get(i), Math.rint(centres[i][0] - left), Math.rint(centres[i][1] - top)));
    }
    return new Placement(
        nodes,
        List.of(),
        nodes.stream().mapToDouble(Picture.Node::x).max().orElse(0) + widest / 2 + MARGIN,
        nodes.stream().mapToDouble(Picture.Node::y).max().orElse(0)
            + Picture.NODE_HEIGHT / 2
            + MARGIN);
  }

  /**
   * Pushes overlapping boxes apart, and spreads all of them out for as long as that is not enough.
   */
  private static void separate(double[][] centres, double width, double height, Budget budget) {
    boolean overlapping = true;
    for (int round = 1; overlapping; round++) {
      budget.checkpoint();
      overlapping = false;
      for (int i = 0; i < centres.length; i++) {
        for (int j = 0; j < i; j++) {
          overlapping |= nudge(centres[i], centres[j], width, height);
        }
      }
      for (int i = 0; overlapping && round > MOST_NUDGES && i < centres.length; i++) {
        centres[i][0] *= 1.02;
        centres[i][1] *= 1.02;
      }
    }
  }

  private static boolean nudge(double[] a, double[] b, double width, double height) {
    double overlapX = width - Math.abs(a[0] - b[0]);
    double overlapY = height - Math.abs(a[1] - b[1]);
    if (overlapX <= 0 || overlapY <= 0) {
      return false;
    }
    int axis = overlapX < overlapY ? 0 : 1;
    double push = (Math.min(overlapX, overlapY) / 2 + 0.5) * (a[axis] >= b[axis] ? 1 : -1);
    a[axis] += push;
    b[axis] -= push;
    return true;
  }
}
