package ken.internal.query.show;

import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import ken.internal.logic.values.Symbol;
import ken.internal.query.worlds.Kripke;

/**
 * The worlds to draw: a whole model, or the part around one world.
 *
 * @param likeliest for each agent, the worlds that surprise it least among all that look the same
 *     to it, drawn or not
 * @param standpoint the position of the world to stand in, or -1
 * @param open the worlds that some agent cannot tell from a world that is left out
 */
public record Scene(
    Kripke kripke, Map<Symbol, Set<Integer>> likeliest, int standpoint, Set<Integer> open) {
  /** A model is drawn whole only if it has at most so many worlds. */
  public static final int MOST_WORLDS = 64;

  public static final int MOST_AGENTS = 16;

  public static Scene whole(Kripke kripke, int standpoint) {
    Map<Symbol, Set<Integer>> likeliest = new HashMap<>();
    kripke
        .classes()
        .forEach(
            (agent, classes) -> {
              Set<Integer> own = new HashSet<>();
              classes.forEach(members -> own.addAll(kripke.believed(agent, members)));
              likeliest.put(agent, own);
            });
    return new Scene(kripke, likeliest, standpoint, Set.of());
  }

  /** Those of a class that the agent believes possible. */
  public List<Integer> believed(Symbol agent, List<Integer> members) {
    return members.stream().filter(likeliest.getOrDefault(agent, Set.of())::contains).toList();
  }
}
