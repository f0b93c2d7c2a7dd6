package ken.internal.output.picture;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import ken.internal.base.budget.Budget;
import ken.internal.language.print.Columns;
import ken.internal.language.print.WorldLabels;
import ken.internal.language.print.WorldText;
import ken.internal.logic.Valuation;
import ken.internal.logic.Variable;
import ken.internal.logic.values.Symbol;
import ken.internal.logic.values.Value;
import ken.internal.query.show.Scene;
import ken.internal.query.worlds.Kripke;

/** Names worlds for a picture or a text: by their values, and by their past where those agree. */
public final class Captions {
  private static final int LONGEST_PAST = 30;
  private static final int MOST_WITH_PASTS = 16;

  private final Map<List<Value>, List<String>> labels = new HashMap<>();
  private final WorldLabels byValues;
  private final Map<String, String> footnotes = new LinkedHashMap<>();
  private final Pasts pasts;
  private boolean hasTwins;

  /** For any worlds of these models, which all have the same variables and some world. */
  public Captions(List<Kripke> models, Budget budget) {
    List<Valuation> all =
        models.stream()
            .flatMap(model -> model.worlds().stream())
            .map(Kripke.KripkeWorld::shown)
            .toList();
    this.byValues = WorldLabels.of(all);
    this.pasts = new Pasts(budget);
    for (int i = 0; i < all.size(); i++) {
      labels.put(all.get(i).values(), byValues.labels().get(i));
    }
  }

  /** The variables whose values the labels give. */
  List<Variable> shown() {
    return byValues.shown();
  }

  /** The scene's worlds, marked where its first formula holds if they are to be. */
  public List<Picture.Node> nodes(Scene scene, boolean marked) {
    List<Kripke.KripkeWorld> worlds = scene.kripke().worlds();
    Map<List<Value>, List<Integer>> alike = new LinkedHashMap<>();
    for (int i = 0; i < worlds.size(); i++) {
      alike.computeIfAbsent(worlds.get(i).shown().values(), key -> new ArrayList<>()).add(i);
    }
    Picture.Node[] nodes = new Picture.Node[worlds.size()];
    for (List<Integer> twins : alike.values()) {
      List<String> texts =
          twins.size() == 1
              ? List.of()
              : pasts.apart(twins.stream().map(i -> worlds.get(i).histories()).toList());
      for (int t = 0; t < twins.size(); t++) {
        Kripke.KripkeWorld world = worlds.get(twins.get(t));
        List<String> lines =
            new ArrayList<>(Objects.requireNonNull(labels.get(world.shown().values())));
        if (twins.size() > 1) {
          hasTwins = true;
          lines.add(past(texts, t, worlds.size()));
        }
        nodes[twins.get(t)] =
            new Picture.Node(
                lines,
                WorldText.named(world.shown()),
                Picture.Standing.PRESENT,
                world.real(),
                marked && world.marks().get(0),
                scene.open().contains(twins.get(t)));
      }
    }
    return List.of(nodes);
  }

  private String past(List<String> texts, int twin, int worlds) {
    String text = texts.get(twin);
    if (text.isEmpty() || Collections.frequency(texts, text) > 1) {
      text = "history " + (twin + 1) + (text.isEmpty() ? "" : ": " + text);
    }
    return worlds <= MOST_WITH_PASTS && Columns.width(text) <= LONGEST_PAST
        ? text
        : footnotes.computeIfAbsent(text, key -> "#" + (footnotes.size() + 1));
  }

  /** How to read the names that have been given. */
  public List<String> key() {
    List<String> key = new ArrayList<>(byValues.key());
    if (hasTwins) {
      key.add("Worlds with the same values also show how their histories differ.");
    }
    footnotes.forEach((text, mark) -> key.add(mark + ": " + text + "."));
    return key;
  }

  /** The cells of each agent that is in the legend. */
  public static List<Picture.Cell> cells(Scene scene, List<String> agents) {
    List<Picture.Cell> cells = new ArrayList<>();
    scene
        .kripke()
        .classes()
        .forEach(
            (agent, classes) -> {
              int position = agents.indexOf(agent.name());
              for (List<Integer> members : position < 0 ? List.<List<Integer>>of() : classes) {
                cells.add(new Picture.Cell(position, members, scene.believed(agent, members)));
              }
            });
    return cells;
  }

  /** All the agents; or of very many, those who have a doubt in the scene. */
  public static List<String> agents(Scene scene) {
    Map<Symbol, List<List<Integer>>> classes = scene.kripke().classes();
    return classes.entrySet().stream()
        .filter(
            own ->
                classes.size() <= Scene.MOST_AGENTS
                    || own.getValue().size() < scene.kripke().worlds().size())
        .map(own -> own.getKey().name())
        .toList();
  }
}
