package ken.internal.output.picture;

import java.util.ArrayList;
import java.util.List;

/** Says how to read a picture: its key, and a note for each kind of line and box that it has. */
final class Legend {
  private Legend() {}

  /** With {@code asLaidOut} false, for a format that draws lines where the figure has bands. */
  static List<String> notes(Picture picture, boolean asLaidOut) {
    List<String> notes = new ArrayList<>(picture.key());
    List<Picture.Panel> panels = picture.panels();
    List<Picture.Cell> framed = new ArrayList<>();
    List<Picture.Cell> joined = new ArrayList<>();
    for (Picture.Panel panel : panels) {
      (asLaidOut && !panel.figure().bands().isEmpty() ? framed : joined).addAll(panel.cells());
    }
    boolean witnesses = picture.kind() == Picture.Kind.WITNESSES;
    if (witnesses || joined.stream().anyMatch(cell -> cell.members().size() > 1)) {
      notes.add("A path in one agent's line joins worlds that it cannot tell apart.");
    }
    if (joined.stream().anyMatch(cell -> !cell.disbelieved().isEmpty())) {
      notes.add(
          "An arrow leads from a world that it does not believe possible to one that it does.");
    } else if (witnesses
        && panels.stream()
            .anyMatch(panel -> panel.figure().edges().stream().anyMatch(Picture.Edge::isArrow))) {
      notes.add("An arrow leads to a world that it believes possible.");
    }
    if (!framed.isEmpty()) {
      notes.add("Under an agent's name, a frame holds worlds that it cannot tell apart.");
    }
    if (framed.stream().anyMatch(cell -> !cell.disbelieved().isEmpty())) {
      notes.add("In a frame with an arrow, it believes possible only the worlds after that.");
    }
    if (panels.stream().anyMatch(panel -> panel.standpoint() >= 0)) {
      notes.add("You stand in the world with the thick border.");
    }
    List<Picture.Node> nodes = panels.stream().flatMap(panel -> panel.nodes().stream()).toList();
    if (nodes.stream().anyMatch(node -> !node.real())) {
      notes.add("A dashed world is unreal: it comes of what was only supposed to happen.");
    }
    if (nodes.stream().anyMatch(Picture.Node::open)) {
      notes.add("From a world with …, doubts and perhaps beliefs lead on to worlds not drawn.");
    }
    if (nodes.stream().anyMatch(node -> node.standing() == Picture.Standing.STRUCK)) {
      notes.add("The step removed the red worlds.");
    }
    if (nodes.stream().anyMatch(node -> node.standing() == Picture.Standing.LEFT)) {
      notes.add("A green world left the loop just before the turn.");
    }
    if (asLaidOut && nodes.stream().anyMatch(node -> node.standing() == Picture.Standing.ABSENT)) {
      notes.add("A faint box is no world at that step.");
    }
    return notes;
  }
}
