package ken.internal.output.picture;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import ken.internal.base.budget.Budget;
import ken.internal.logic.Valuation;
import ken.internal.logic.Variable;
import ken.internal.logic.values.Sort;
import ken.internal.query.show.Scene;

/** Lays out panels. A world keeps its place from one to the next for as long as it can. */
final class Panels {
  private static final double TALLEST_GRID = 700;

  private final List<String> agents;
  private final Captions captions;
  private final Budget budget;
  private List<Picture.Node> placed = List.of();
  private Optional<Picture.Figure> places = Optional.empty();

  Panels(List<String> agents, Captions captions, Budget budget) {
    this.agents = agents;
    this.captions = captions;
    this.budget = budget;
  }

  /** The nodes are the scene's worlds and then any that are gone, and the values are theirs. */
  Picture.Panel next(String title, Scene scene, List<Picture.Node> nodes, List<Valuation> values) {
    List<Picture.Cell> cells = Captions.cells(scene, agents);
    Optional<Picture.Panel> again = places.flatMap(old -> again(title, nodes, cells, old));
    if (again.isPresent()) {
      return again.get();
    }
    Positions positions = new Positions(nodes);
    List<Variable> shown = captions.shown();
    Optional<Picture.Figure> figure = Optional.empty();
    if (shown.size() == 2
        && shown.stream().noneMatch(variable -> variable.sort() == Sort.BOOL)
        && values.stream().map(Valuation::values).distinct().count() == values.size()
        && values.size() > 2) {
      Picture.Figure grid = positions.grid(values, shown.get(0), shown.get(1));
      if (grid.width() <= Positions.WIDEST && grid.height() <= TALLEST_GRID) {
        figure = joined(grid, cells);
      }
    }
    places = figure.or(() -> joined(positions.graph(cells, budget), cells));
    placed = nodes;
    return new Picture.Panel(
        title,
        nodes,
        cells,
        scene.standpoint(),
        places.orElseGet(() -> Bands.of(nodes, cells, agents)));
  }

  private Optional<Picture.Panel> again(
      String title, List<Picture.Node> nodes, List<Picture.Cell> cells, Picture.Figure old) {
    Map<List<String>, Picture.Box> free = new LinkedHashMap<>();
    old.boxes().forEach(box -> free.put(placed.get(box.node()).lines(), box));
    List<Picture.Node> all = new ArrayList<>(nodes);
    List<Picture.Box> boxes = new ArrayList<>();
    for (Picture.Node node : nodes) {
      Picture.Box box = free.remove(node.lines());
      if (box == null) {
        return Optional.empty();
      }
      boxes.add(new Picture.Box(boxes.size(), box.x(), box.y(), box.width(), box.height()));
    }
    for (Picture.Box box : free.values()) {
      all.add(placed.get(box.node()).standing(Picture.Standing.ABSENT));
      boxes.add(new Picture.Box(boxes.size(), box.x(), box.y(), box.width(), box.height()));
    }
    return joined(
            new Picture.Figure(
                boxes, List.of(), List.of(), old.labels(), old.width(), old.height()),
            cells)
        .map(figure -> new Picture.Panel(title, all, cells, -1, figure));
  }

  /** With its edges, unless they would tangle. */
  private Optional<Picture.Figure> joined(Picture.Figure figure, List<Picture.Cell> cells) {
    Routes routes = new Routes(figure);
    for (Picture.Cell cell : cells) {
      budget.checkpoint();
      routes.join(cell);
    }
    return routes.isTangled() ? Optional.empty() : Optional.of(routes.figure());
  }
}
