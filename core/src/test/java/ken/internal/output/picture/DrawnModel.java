package ken.internal.output.picture;

import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.BiFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** A panel read as a reader would, from its lines, arrows and frames alone, as its notes say. */
final class DrawnModel {
  /** A formula as Ken text, and its value at a drawn world if the picture settles that. */
  record Claim(String text, BiFunction<DrawnModel, Integer, Optional<Boolean>> value) {}

  private final Picture.Panel panel;
  private final List<String> agents;

  DrawnModel(Picture.Panel panel, List<String> agents) {
    this.panel = panel;
    this.agents = agents;
  }

  List<Integer> worlds() {
    return IntStream.range(0, panel.nodes().size())
        .filter(i -> panel.nodes().get(i).standing() == Picture.Standing.PRESENT)
        .boxed()
        .toList();
  }

  /** The values of the real worlds where the claim holds. */
  Set<String> solutions(Claim claim) {
    return worlds().stream()
        .filter(i -> panel.nodes().get(i).real() && claim.value().apply(this, i).orElseThrow())
        .map(i -> panel.nodes().get(i).values())
        .collect(Collectors.toSet());
  }

  private List<Integer> possible(String name, int world, boolean believed) {
    int agent = agents.indexOf(name);
    Picture.Figure figure = panel.figure();
    for (Picture.Band band : figure.bands()) {
      List<Picture.Box> inside =
          figure.boxes().stream().filter(box -> isIn(band, box.x(), box.y())).toList();
      if (band.agent() == agent && inside.stream().anyMatch(box -> box.node() == world)) {
        Optional<Picture.Label> arrow =
            figure.labels().stream()
                .filter(label -> believed && isIn(band, label.x(), label.y()))
                .findFirst();
        return inside.stream()
            .filter(box -> arrow.isEmpty() || isAfter(box, arrow.get()))
            .map(Picture.Box::node)
            .toList();
      }
    }
    List<Picture.Edge> own = figure.edges().stream().filter(edge -> edge.agent() == agent).toList();
    Set<Integer> reached = new TreeSet<>(Set.of(world));
    for (int round = 0; round < own.size(); round++) {
      for (Picture.Edge edge : own) {
        if (reached.contains(edge.from()) || reached.contains(edge.to())) {
          reached.addAll(List.of(edge.from(), edge.to()));
        }
      }
    }
    own.stream()
        .filter(edge -> believed && edge.isArrow())
        .forEach(edge -> reached.remove(edge.from()));
    return List.copyOf(reached);
  }

  private static boolean isIn(Picture.Band band, double x, double y) {
    return x > band.x()
        && x < band.x() + band.width()
        && y > band.y()
        && y < band.y() + band.height();
  }

  private static boolean isAfter(Picture.Box box, Picture.Label arrow) {
    return box.y() > arrow.y() || (box.y() == arrow.y() && box.x() > arrow.x());
  }

  /** Over the variables and agents of {@code RandomKen}'s models. */
  static Claim random(Random random, int depth) {
    if (depth == 0) {
      List<String> atoms =
          List.of("p = true", "p = false", "q = true", "q = false", "x = 0", "x = 1", "hue = red");
      String atom = atoms.get(random.nextInt(atoms.size()));
      return new Claim(
          "(" + atom + ")",
          (model, i) ->
              Optional.of(
                  List.of(model.panel.nodes().get(i).values().split(", ", -1)).contains(atom)));
    }
    Claim body = random(random, depth - 1);
    Claim other = random(random, random.nextInt(depth));
    String agent = List.of("a", "b", "c").get(random.nextInt(3));
    boolean belief = random.nextBoolean();
    boolean negated = random.nextBoolean();
    Claim either =
        random.nextBoolean()
            ? body
            : new Claim(
                "(" + body.text() + " or " + other.text() + ")",
                (model, i) ->
                    body.value()
                        .apply(model, i)
                        .flatMap(
                            left -> other.value().apply(model, i).map(right -> left || right)));
    return new Claim(
        (negated ? "(not " : "(") + (belief ? "B[" : "K[") + agent + "] " + either.text() + ")",
        (model, i) -> {
          List<Optional<Boolean>> values =
              model.possible(agent, i, belief).stream()
                  .map(world -> either.value().apply(model, world))
                  .toList();
          return model.panel.nodes().get(i).open() || values.contains(Optional.<Boolean>empty())
              ? Optional.empty()
              : Optional.of(values.contains(Optional.of(false)) == negated);
        });
  }
}
