package ken.internal.output.picture;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import ken.internal.base.budget.Budget;
import ken.internal.language.print.LogicToSyntax;
import ken.internal.language.print.Words;
import ken.internal.logic.Origin;
import ken.internal.logic.Valuation;
import ken.internal.query.show.Scene;
import ken.internal.query.show.Shown;
import ken.internal.query.trace.Trace;
import ken.internal.query.worlds.Kripke;

/** Makes the pictures of models and of traces. */
public final class Pictures {
  private static final int MOST_BOXES = 500;

  /** A model under a title, with the position of the world to stand in, or -1. */
  public record Titled(String title, Kripke kripke, int standpoint) {}

  private Pictures() {}

  /** Models side by side. Empty if one has no worlds, or too many. */
  public static Optional<Picture> of(List<Titled> models, Budget budget) {
    if (models.isEmpty()
        || models.stream()
            .map(model -> model.kripke().worlds().size())
            .anyMatch(size -> size == 0 || size > Scene.MOST_WORLDS)) {
      return Optional.empty();
    }
    List<Scene> scenes =
        models.stream().map(model -> Scene.whole(model.kripke(), model.standpoint())).toList();
    List<String> agents =
        scenes.stream().flatMap(scene -> Captions.agents(scene).stream()).distinct().toList();
    List<Picture.Panel> panels = new ArrayList<>();
    List<List<String>> keys = new ArrayList<>();
    for (int i = 0; i < models.size(); i++) {
      Captions captions = new Captions(List.of(models.get(i).kripke()), budget);
      panels.add(panel(models.get(i).title(), scenes.get(i), false, captions, agents, budget));
      keys.add(captions.key());
    }
    List<String> notes = new ArrayList<>();
    if (new HashSet<>(keys).size() == 1) {
      notes.addAll(keys.get(0));
    } else {
      for (int i = 0; i < keys.size(); i++) {
        notes.add(models.get(i).title() + ": " + String.join(" ", keys.get(i)));
      }
    }
    return Optional.of(new Picture(Picture.Kind.MODELS, panels, agents, notes));
  }

  /** Empty if the model has no worlds, or too many. */
  public static Optional<Picture> of(Shown shown, Budget budget) {
    return shown
        .snapshot()
        .scene()
        .filter(scene -> !scene.kripke().worlds().isEmpty())
        .map(
            scene -> {
              Captions captions = new Captions(List.of(scene.kripke()), budget);
              List<String> agents = Captions.agents(scene);
              Picture.Panel panel =
                  panel("", scene, shown.marked().isPresent(), captions, agents, budget);
              List<String> notes = captions.key();
              shown
                  .marked()
                  .ifPresent(marked -> notes.add("* marks where " + marked.formula() + " holds."));
              return new Picture(Picture.Kind.MODELS, List.of(panel), agents, notes);
            });
  }

  private static Picture.Panel panel(
      String title,
      Scene scene,
      boolean marked,
      Captions captions,
      List<String> agents,
      Budget budget) {
    return new Panels(agents, captions, budget)
        .next(title, scene, captions.nodes(scene, marked), values(scene));
  }

  private static List<Valuation> values(Scene scene) {
    return scene.kripke().worlds().stream().map(Kripke.KripkeWorld::shown).toList();
  }

  private record Frame(String title, Scene scene, Trace.Losses losses) {}

  /** A panel for the start and each step or turn, as far as they have few enough worlds. */
  public static Optional<Picture> of(Trace trace, Origin origin, Budget budget) {
    List<Frame> frames = frames(trace, new LogicToSyntax(origin));
    List<Kripke> models = frames.stream().map(frame -> frame.scene().kripke()).toList();
    if (models.stream().allMatch(model -> model.worlds().isEmpty())) {
      return Optional.empty();
    }
    Captions captions = new Captions(models, budget);
    List<String> agents = Captions.agents(frames.get(0).scene());
    Panels layout = new Panels(agents, captions, budget);
    List<Picture.Panel> panels = new ArrayList<>();
    List<Picture.Node> before = List.of();
    for (int i = 0, boxes = 0; i < frames.size() && boxes < MOST_BOXES; i++) {
      Frame frame = frames.get(i);
      List<Picture.Node> present = captions.nodes(frame.scene(), false);
      List<Picture.Node> nodes = new ArrayList<>(present);
      List<Valuation> values = new ArrayList<>(values(frame.scene()));
      for (int old = 0; old < before.size(); old++) {
        boolean left = frame.losses().left().contains(old);
        if (left || frame.losses().stopped().contains(old)) {
          nodes.add(
              gone(before.get(old), present)
                  .standing(left ? Picture.Standing.LEFT : Picture.Standing.STRUCK));
          values.add(models.get(i - 1).worlds().get(old).shown());
        }
      }
      panels.add(layout.next(frame.title(), frame.scene(), nodes, values));
      boxes += panels.get(i).figure().boxes().size();
      before = present;
    }
    List<String> notes = captions.key();
    if (panels.size() <= trace.stages().size()) {
      notes.add("Not every step is drawn: there are too many, or they have too many worlds.");
    }
    return Optional.of(new Picture(Picture.Kind.STEPS, panels, agents, notes));
  }

  /** A step may remove a world, and give another its values. */
  private static Picture.Node gone(Picture.Node node, List<Picture.Node> present) {
    if (present.stream().noneMatch(other -> other.lines().equals(node.lines()))) {
      return node;
    }
    List<String> lines = new ArrayList<>(node.lines());
    lines.add("before");
    return new Picture.Node(lines, node.values(), node.standing(), node.real(), false, false);
  }

  private static List<Frame> frames(Trace trace, LogicToSyntax quote) {
    List<Frame> frames = new ArrayList<>();
    trace
        .start()
        .scene()
        .ifPresent(
            scene -> frames.add(new Frame("start: " + size(scene), scene, Trace.Losses.NONE)));
    for (Trace.Stage stage : trace.stages()) {
      String title =
          stage.number()
              + ". "
              + (stage.turn() > 0
                  ? "turn " + stage.turn() + " of the loop"
                  : stage.loop().isPresent() ? "after the loop" : quote.brief(stage.step()));
      stage
          .after()
          .scene()
          .ifPresent(
              scene -> frames.add(new Frame(title + ": " + size(scene), scene, stage.losses())));
    }
    return frames;
  }

  private static String size(Scene scene) {
    int all = scene.kripke().worlds().size();
    long unreal = scene.kripke().worlds().stream().filter(world -> !world.real()).count();
    return Words.worlds(Optional.of(BigInteger.valueOf(all - unreal)))
        + (unreal == 0 ? "" : " and " + unreal + " unreal");
  }
}
