package ken.internal.output.picture;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** Joins each class of worlds by its shortest tree of edges, curved around worlds in the way. */
final class Routes {
  private static final double BEND_STEP = 18;
  private static final int MOST_BENDS = 10;
  private static final int SAMPLES = 40;
  private static final double CLEARANCE = 3;

  private final Placement placement;
  private final List<Picture.Node> nodes;
  private final Set<List<Integer>> drawn = new HashSet<>();
  private final Set<List<Integer>> bendsTaken = new HashSet<>();
  private final List<Picture.Edge> edges = new ArrayList<>();

  Routes(Placement placement) {
    this.placement = placement;
    this.nodes = placement.nodes();
  }

  List<Picture.Edge> edges() {
    return edges;
  }

  void join(List<Integer> members, int agent) {
    List<Integer> joined = new ArrayList<>(members.subList(0, 1));
    List<Integer> waiting = new ArrayList<>(members.subList(1, members.size()));
    while (!waiting.isEmpty()) {
      int from = joined.get(0);
      int to = waiting.get(0);
      for (int near : joined) {
        for (int far : waiting) {
          if (distance(near, far) < distance(from, to)) {
            from = near;
            to = far;
          }
        }
      }
      waiting.remove(Integer.valueOf(to));
      joined.add(to);
      add(Math.min(from, to), Math.max(from, to), agent);
    }
  }

  private double distance(int a, int b) {
    return Math.hypot(nodes.get(a).x() - nodes.get(b).x(), nodes.get(a).y() - nodes.get(b).y());
  }

  private void add(int from, int to, int agent) {
    if (!drawn.add(List.of(from, to, agent))) {
      return;
    }
    int best = 0;
    int fewest = Integer.MAX_VALUE;
    for (int attempt = 0;
        fewest > 0 && (attempt <= 2 * MOST_BENDS || fewest == Integer.MAX_VALUE);
        attempt++) {
      int bend = attempt % 2 == 0 ? attempt / 2 : -(attempt + 1) / 2;
      int clashes =
          bendsTaken.contains(List.of(from, to, bend))
              ? Integer.MAX_VALUE
              : clashes(edge(from, to, agent, bend));
      if (clashes < fewest) {
        best = bend;
        fewest = clashes;
      }
    }
    bendsTaken.add(List.of(from, to, best));
    edges.add(edge(from, to, agent, best));
  }

  private Picture.Edge edge(int from, int to, int agent, int bend) {
    Picture.Node a = nodes.get(from);
    Picture.Node b = nodes.get(to);
    double aside = bend * BEND_STEP / distance(from, to);
    return new Picture.Edge(
        from,
        to,
        agent,
        (a.x() + b.x()) / 2 + aside * (a.y() - b.y()),
        (a.y() + b.y()) / 2 + aside * (b.x() - a.x()));
  }

  /** How much of the curve runs under other worlds, or off the panel. */
  private int clashes(Picture.Edge edge) {
    Picture.Node a = nodes.get(edge.from());
    Picture.Node b = nodes.get(edge.to());
    int clashes = 0;
    for (int i = 1; i < SAMPLES; i++) {
      double t = (double) i / SAMPLES;
      double x = (1 - t) * (1 - t) * a.x() + 2 * t * (1 - t) * edge.controlX() + t * t * b.x();
      double y = (1 - t) * (1 - t) * a.y() + 2 * t * (1 - t) * edge.controlY() + t * t * b.y();
      clashes += x < 0 || y < 0 || x > placement.width() || y > placement.height() ? 1 : 0;
      for (int node = 0; node < nodes.size(); node++) {
        clashes +=
            node != edge.from() && node != edge.to() && nodes.get(node).covers(x, y, CLEARANCE)
                ? 1
                : 0;
      }
    }
    return clashes;
  }
}
