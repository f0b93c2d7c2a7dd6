package ken.internal.output.picture;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.IntFunction;

/** Joins worlds by edges that curve around the boxes in the way. */
final class Routes {
  private static final double BEND_STEP = 20;
  private static final int MOST_BENDS = 10;
  private static final int SAMPLES = 40;
  private static final double CLEARANCE = 3;
  private static final int FEW_CROSSINGS = 10;

  private final Picture.Figure figure;
  private final List<Picture.Box> boxes;
  private final Set<List<Integer>> bendsTaken = new HashSet<>();
  private final List<Picture.Edge> edges = new ArrayList<>();
  private int underBoxes;

  /** For a figure that has one box for each node, in their order. */
  Routes(Picture.Figure figure) {
    this.figure = figure;
    this.boxes = figure.boxes();
  }

  Picture.Figure figure() {
    return new Picture.Figure(
        boxes, edges, List.of(), figure.labels(), figure.width(), figure.height());
  }

  /** The shortest tree of lines over what is believed, and an arrow into it from each other. */
  void join(Picture.Cell cell) {
    List<Integer> rest = cell.rest();
    List<Integer> joined = new ArrayList<>(rest.subList(0, 1));
    List<Integer> waiting = new ArrayList<>(rest.subList(1, rest.size()));
    while (!waiting.isEmpty()) {
      Integer next =
          Collections.min(
              waiting, Comparator.comparingDouble(far -> distance(far, nearest(far, joined))));
      add(nearest(next, joined), next, cell.agent(), false);
      waiting.remove(next);
      joined.add(next);
    }
    cell.disbelieved().forEach(world -> add(world, nearest(world, rest), cell.agent(), true));
  }

  private int nearest(int from, List<Integer> among) {
    return Collections.min(among, Comparator.comparingDouble(other -> distance(from, other)));
  }

  private double distance(int a, int b) {
    return boxes.get(a).centre().distance(boxes.get(b).centre());
  }

  void add(int from, int to, int agent, boolean isArrow) {
    int side = from < to ? 1 : -1;
    IntFunction<List<Integer>> way = bend -> List.of(Math.min(from, to), Math.max(from, to), bend);
    IntFunction<Picture.Edge> edge =
        bend -> new Picture.Edge(from, to, agent, isArrow, side * bend * BEND_STEP);
    int best = 0;
    int fewest = Integer.MAX_VALUE;
    for (int attempt = 0;
        fewest > 0 && (attempt <= 2 * MOST_BENDS || fewest == Integer.MAX_VALUE);
        attempt++) {
      int bend = attempt % 2 == 0 ? attempt / 2 : -(attempt + 1) / 2;
      int clashes =
          bendsTaken.contains(way.apply(bend)) ? Integer.MAX_VALUE : clashes(edge.apply(bend));
      if (clashes < fewest) {
        best = bend;
        fewest = clashes;
      }
    }
    bendsTaken.add(way.apply(best));
    underBoxes += fewest > 0 ? 1 : 0;
    edges.add(edge.apply(best));
  }

  /** How much of the curve runs under other worlds, or off the panel. */
  private int clashes(Picture.Edge edge) {
    Curve curve = Curve.of(edge, boxes);
    int clashes = 0;
    for (int i = 1; i < SAMPLES; i++) {
      Picture.Point at = curve.at((double) i / SAMPLES);
      if (at.x() < 0 || at.y() < 0 || at.x() > figure.width() || at.y() > figure.height()) {
        clashes++;
      }
      for (int box = 0; box < boxes.size(); box++) {
        if (box != edge.from() && box != edge.to() && boxes.get(box).covers(at, CLEARANCE)) {
          clashes++;
        }
      }
    }
    return clashes;
  }

  /** Whether edges cross too often to be followed, or one seems to end at a box that it passes. */
  boolean isTangled() {
    int crossings = 0;
    for (int i = 0; i < edges.size(); i++) {
      for (Picture.Edge other : edges.subList(0, i)) {
        crossings += parts(edges.get(i), other) && parts(other, edges.get(i)) ? 1 : 0;
      }
    }
    return underBoxes > 0 || crossings > Math.max(FEW_CROSSINGS, edges.size() / 4);
  }

  /** Whether the ends of the second lie on either side of the first. */
  private boolean parts(Picture.Edge line, Picture.Edge other) {
    return side(line, other.from()) * side(line, other.to()) < 0;
  }

  private double side(Picture.Edge line, int box) {
    Picture.Box a = boxes.get(line.from());
    Picture.Box b = boxes.get(line.to());
    Picture.Box c = boxes.get(box);
    return Math.signum((b.x() - a.x()) * (c.y() - a.y()) - (b.y() - a.y()) * (c.x() - a.x()));
  }
}
