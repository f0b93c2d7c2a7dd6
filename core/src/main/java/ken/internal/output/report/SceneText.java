package ken.internal.output.report;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.StringJoiner;
import ken.internal.base.budget.Budget;
import ken.internal.language.print.Columns;
import ken.internal.language.print.SyntaxText;
import ken.internal.output.picture.Captions;
import ken.internal.output.picture.Picture;
import ken.internal.query.show.Scene;
import ken.internal.query.worlds.Kripke;

/** What a picture shows, for a terminal: each agent's doubts and beliefs, a line for each class. */
final class SceneText {
  static final String COUNTED_ONCE =
      "worlds with the same values count once, though their histories differ";

  private SceneText() {}

  /** Whether two real worlds, or two unreal ones, have the same values. */
  static boolean hasTwins(Scene scene) {
    List<Kripke.KripkeWorld> worlds = scene.kripke().worlds();
    return worlds.stream()
            .map(world -> List.of(world.shown().values(), world.real()))
            .distinct()
            .count()
        < worlds.size();
  }

  static List<Part> of(Scene scene, Optional<String> marked, Budget budget) {
    Captions captions = new Captions(List.of(scene.kripke()), budget);
    List<Picture.Node> nodes = captions.nodes(scene, marked.isPresent());
    List<String> names = nodes.stream().map(SceneText::name).toList();
    List<String> agents = Captions.agents(scene);
    List<Picture.Cell> cells = Captions.cells(scene, agents);
    List<Part> parts = new ArrayList<>();
    if (scene.standpoint() >= 0) {
      parts.add(
          new Part.Sentence(
              "standing at "
                  + nodes.get(scene.standpoint()).values()
                  + ", which is "
                  + names.get(scene.standpoint())));
    }
    for (int agent = 0; agent < agents.size(); agent++) {
      StringJoiner lines = new StringJoiner("\n");
      for (Picture.Cell cell : cells) {
        // Around one world of a large model, a world alone says nothing.
        if (cell.agent() == agent && (cell.members().size() > 1 || scene.open().isEmpty())) {
          lines.add(line(cell, names));
        }
      }
      if (lines.length() > 0) {
        parts.add(
            new Part.Sentence(agents.get(agent) + " cannot tell apart the worlds in each line:"));
        parts.add(new Part.Code(lines.toString()));
      }
    }
    List<String> key = captions.key();
    if (cells.stream().anyMatch(cell -> !cell.disbelieved().isEmpty())) {
      key.add("In a line with =>, the agent believes possible only the worlds after it.");
    }
    if (nodes.stream().anyMatch(node -> !node.real())) {
      key.add("A world in [ ] is unreal: it comes of what was only supposed to happen.");
    }
    if (!scene.open().isEmpty()) {
      key.add("From a world with …, doubts and perhaps beliefs lead on to worlds not listed.");
    }
    marked.ifPresent(formula -> key.add("* marks where `" + formula + "` holds."));
    key.forEach(sentence -> parts.add(new Part.Aside(sentence)));
    return parts;
  }

  private static String name(Picture.Node node) {
    String label = String.join(": ", node.lines());
    return (node.marked() ? "*" : "")
        + (node.real() ? "(" + label + ")" : "[" + label + "]")
        + (node.open() ? "…" : "");
  }

  private static String line(Picture.Cell cell, List<String> names) {
    List<String> words = new ArrayList<>(cell.disbelieved().stream().map(names::get).toList());
    if (!words.isEmpty()) {
      words.add("=>");
    }
    cell.rest().forEach(world -> words.add(names.get(world)));
    return "  " + String.join("\n    ", Columns.filled(words, SyntaxText.COLUMNS - 8));
  }
}
