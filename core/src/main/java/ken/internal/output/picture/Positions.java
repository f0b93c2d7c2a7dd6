package ken.internal.output.picture;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import ken.internal.base.budget.Budget;
import ken.internal.logic.Valuation;
import ken.internal.logic.Variable;
import ken.internal.logic.values.Value;

/** Gives each world one box: in a grid, in a winding row, or as the doubts draw them together. */
final class Positions {
  static final double WIDEST = 960;
  private static final double SHELF = 620;
  private static final double MARGIN = 16;
  private static final double GAP = 28;
  private static final double EDGE = 56;
  private static final int LARGEST_CLIQUE = 6;
  private static final int MOST_NUDGES = 300;

  private final List<Picture.Node> nodes;
  private final double widest;
  private final double tallest;

  Positions(List<Picture.Node> nodes) {
    this.nodes = nodes;
    this.widest = nodes.stream().mapToDouble(Picture.Node::width).max().orElse(0);
    this.tallest = nodes.stream().mapToDouble(Picture.Node::height).max().orElse(0);
  }

  /** For worlds that two variables tell apart. */
  Picture.Figure grid(List<Valuation> worlds, Variable down, Variable across) {
    List<Value> rows = valuesOf(worlds, down);
    List<Value> columns = valuesOf(worlds, across);
    double cell = Math.max(widest + GAP, widestOf(columns.stream()) + 8);
    double row = tallest + GAP;
    double heading = 16 + widestOf(Stream.concat(Stream.of(down.name()), rows.stream()));
    double top = 40;
    double inner = Math.max(columns.size() * cell, Picture.textWidth(across.name()));
    List<Picture.Label> axes = new ArrayList<>();
    axes.add(new Picture.Label(across.name(), heading + inner / 2, 12, -1));
    axes.add(new Picture.Label(down.name(), heading / 2, 30, -1));
    for (int i = 0; i < columns.size(); i++) {
      axes.add(new Picture.Label(columns.get(i).toString(), heading + (i + 0.5) * cell, 30, -1));
    }
    for (int i = 0; i < rows.size(); i++) {
      axes.add(new Picture.Label(rows.get(i).toString(), heading / 2, top + (i + 0.5) * row, -1));
    }
    List<Picture.Box> boxes = new ArrayList<>();
    for (Valuation world : worlds) {
      boxes.add(
          box(
              boxes.size(),
              heading + (columns.indexOf(world.valueOf(across)) + 0.5) * cell,
              top + (rows.indexOf(world.valueOf(down)) + 0.5) * row));
    }
    return new Picture.Figure(
        boxes, List.of(), List.of(), axes, heading + inner, top + rows.size() * row);
  }

  private static double widestOf(Stream<?> texts) {
    return texts.mapToDouble(text -> Picture.textWidth(text.toString())).max().orElse(0);
  }

  private static List<Value> valuesOf(List<Valuation> worlds, Variable variable) {
    return worlds.stream()
        .map(world -> world.valueOf(variable))
        .distinct()
        .sorted(variable.domain()::compare)
        .toList();
  }

  private Picture.Box box(int node, double x, double y) {
    return new Picture.Box(
        node, Math.rint(x), Math.rint(y), nodes.get(node).width(), nodes.get(node).height());
  }

  /** In their order, for a chain. */
  Picture.Figure winding() {
    List<Integer> all = IntStream.range(0, nodes.size()).boxed().toList();
    return shelved(List.of(all), List.<double[][]>of(wound(all.size())));
  }

  private double[][] wound(int count) {
    int perRow = (int) Math.max(2, (WIDEST - 2 * MARGIN) / (widest + EDGE));
    double[][] centres = new double[count][];
    for (int i = 0; i < count; i++) {
      int row = i / perRow;
      int column = row % 2 == 0 ? i % perRow : perRow - 1 - i % perRow;
      centres[i] = new double[] {column * (widest + EDGE), row * (tallest + EDGE * 0.75)};
    }
    return centres;
  }

  /** Each connected part by ELK's stress layout, and the parts in rows. */
  Picture.Figure graph(List<Picture.Cell> cells, Budget budget) {
    int[] part = IntStream.range(0, nodes.size()).toArray();
    Set<List<Integer>> links = new LinkedHashSet<>();
    for (Picture.Cell cell : cells) {
      List<Integer> members = cell.members();
      // A small cell draws all its worlds together; a large one would crush them, so it is a chain.
      for (int j = 1; j < members.size(); j++) {
        for (int i = members.size() <= LARGEST_CLIQUE ? 0 : j - 1; i < j; i++) {
          links.add(List.of(members.get(i), members.get(j)));
        }
        int kept = part[members.get(0)];
        int merged = part[members.get(j)];
        Arrays.setAll(part, node -> part[node] == merged ? kept : part[node]);
      }
    }
    Map<Integer, List<Integer>> parts = new LinkedHashMap<>();
    for (int node = 0; node < part.length; node++) {
      parts.computeIfAbsent(part[node], key -> new ArrayList<>()).add(node);
    }
    return shelved(
        List.copyOf(parts.values()),
        parts.values().stream().map(members -> laidOut(members, links, budget)).toList());
  }

  private double[][] laidOut(List<Integer> members, Set<List<Integer>> links, Budget budget) {
    Set<List<Integer>> own = new LinkedHashSet<>();
    for (List<Integer> link : links) {
      if (members.contains(link.get(0))) {
        own.add(link.stream().map(members::indexOf).toList());
      }
    }
    List<Integer> path = path(members.size(), own);
    if (!path.isEmpty()) {
      double[][] wound = wound(path.size());
      return IntStream.range(0, path.size())
          .mapToObj(member -> wound[path.indexOf(member)])
          .toArray(double[][]::new);
    }
    double edge = tallest + EDGE;
    double[][] centres = StressLayout.centres(members.size(), own, edge, budget);
    layFlat(centres);
    // The layout takes worlds for squares, so it is stretched to the shape of their boxes.
    for (double[] centre : centres) {
      centre[0] *= Math.max(1, (widest + EDGE) / edge);
    }
    separate(centres, widest + GAP, tallest + GAP / 2, budget);
    if (extent(centres, 0).getMax() - extent(centres, 0).getMin() + widest > WIDEST) {
      double[][] order = centres.clone();
      Arrays.sort(order, Comparator.comparingDouble(centre -> centre[0]));
      double[][] wound = wound(order.length);
      for (int i = 0; i < order.length; i++) {
        System.arraycopy(wound[i], 0, order[i], 0, 2);
      }
    }
    return centres;
  }

  /** The nodes of a connected graph from one end to the other; empty unless it is a path. */
  private static List<Integer> path(int count, Set<List<Integer>> links) {
    IntFunction<List<Integer>> neighbours =
        node ->
            links.stream()
                .filter(link -> link.contains(node))
                .map(link -> link.get(0) + link.get(1) - node)
                .toList();
    List<Integer> path = new ArrayList<>();
    Optional<Integer> next =
        IntStream.range(0, count)
            .filter(end -> neighbours.apply(end).size() < 2)
            .boxed()
            .findFirst();
    while (next.isPresent()) {
      path.add(next.get());
      next = neighbours.apply(next.get()).stream().filter(node -> !path.contains(node)).findFirst();
    }
    return links.size() == count - 1 && path.size() == count ? path : List.of();
  }

  /** Turns the points so that they spread most from left to right, with the first on the left. */
  private static void layFlat(double[][] centres) {
    double meanX = extent(centres, 0).getAverage();
    double meanY = extent(centres, 1).getAverage();
    double skew = 0;
    double spread = 0;
    for (double[] centre : centres) {
      centre[0] -= meanX;
      centre[1] -= meanY;
      skew += 2 * centre[0] * centre[1];
      spread += centre[0] * centre[0] - centre[1] * centre[1];
    }
    double cos = StrictMath.cos(StrictMath.atan2(skew, spread) / 2);
    double sin = StrictMath.sin(StrictMath.atan2(skew, spread) / 2);
    double flip = centres[0][0] * cos + centres[0][1] * sin > 0 ? -1 : 1;
    for (double[] centre : centres) {
      double x = centre[0];
      centre[0] = flip * (x * cos + centre[1] * sin);
      centre[1] = centre[1] * cos - x * sin;
    }
  }

  private static DoubleSummaryStatistics extent(double[][] centres, int axis) {
    return Arrays.stream(centres).mapToDouble(centre -> centre[axis]).summaryStatistics();
  }

  private Picture.Figure shelved(List<List<Integer>> parts, List<double[][]> layouts) {
    Picture.Box[] boxes = new Picture.Box[nodes.size()];
    double x = MARGIN;
    double y = MARGIN;
    double right = 0;
    double bottom = 0;
    for (int p = 0; p < parts.size(); p++) {
      double[][] centres = layouts.get(p);
      DoubleSummaryStatistics xs = extent(centres, 0);
      DoubleSummaryStatistics ys = extent(centres, 1);
      double width = xs.getMax() - xs.getMin() + widest;
      if (p > 0 && x + width > Math.max(SHELF, right)) {
        x = MARGIN;
        y = bottom + GAP;
      }
      for (int i = 0; i < centres.length; i++) {
        int node = parts.get(p).get(i);
        boxes[node] =
            box(
                node,
                x + centres[i][0] - xs.getMin() + widest / 2,
                y + centres[i][1] - ys.getMin() + tallest / 2);
      }
      right = Math.max(right, x + width);
      bottom = Math.max(bottom, y + ys.getMax() - ys.getMin() + tallest);
      x += width + GAP;
    }
    return new Picture.Figure(
        List.of(boxes), List.of(), List.of(), List.of(), right + MARGIN, bottom + MARGIN);
  }

  /** Pushes overlapping boxes apart, and spreads them all out for as long as that is not enough. */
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
