package ken.internal.query.show;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import ken.internal.logic.Expr;
import ken.internal.logic.Exprs;
import ken.internal.logic.Valuation;
import ken.internal.logic.values.Symbol;
import ken.internal.logic.values.Value;
import ken.internal.query.worlds.Kripke;
import ken.internal.query.worlds.Moment;
import ken.internal.query.worlds.Place;

/** Finds the worlds within a few doubts of one, a world at a time, so the model may be infinite. */
final class Neighbourhood {
  private static final int MOST_DOUBTS = 3;
  private static final int MOST_WORLDS = 20;
  private static final int MOST_IN_A_DOUBT = 5;

  private final Moment moment;
  private final List<Symbol> agents;
  private final List<Place> found = new ArrayList<>();

  private Neighbourhood(Place start) {
    this.moment = start.moment();
    this.agents = moment.origin().agents();
    found.add(start);
  }

  static Scene around(Place start, List<Expr> marks) {
    Neighbourhood near = new Neighbourhood(start);
    near.explore();
    return near.scene(start, marks);
  }

  private void explore() {
    int next = 0;
    for (int doubts = 0; doubts < MOST_DOUBTS; doubts++) {
      List<Place> ring = List.copyOf(found.subList(next, found.size()));
      next = found.size();
      for (Place place : ring) {
        for (Symbol agent : agents) {
          // What the agent believes comes first, in case there is no room for the rest.
          if (hasBeliefs(agent)) {
            gather(place, agent, moment.leastSurprising(agent));
          }
          gather(place, agent, Exprs.TRUE);
        }
      }
    }
  }

  private boolean hasBeliefs(Symbol agent) {
    return !(moment.surprises(agent) instanceof Expr.Constant);
  }

  private void gather(Place place, Symbol agent, Expr wanted) {
    while (found.size() < MOST_WORLDS && lookalikes(place, agent).size() < MOST_IN_A_DOUBT) {
      Optional<Place> more = moment.first(Exprs.and(beyond(place, agent), wanted));
      if (more.isEmpty()) {
        return;
      }
      found.add(more.get());
    }
  }

  private List<Place> lookalikes(Place place, Symbol agent) {
    List<Value> view = Kripke.view(place, agent);
    return found.stream().filter(other -> Kripke.view(other, agent).equals(view)).toList();
  }

  /** Holds at the worlds not yet found that the agent cannot tell from this one. */
  private Expr beyond(Place place, Symbol agent) {
    return Exprs.and(
        place.looksLike(List.of(agent)),
        Exprs.not(
            Exprs.or(
                lookalikes(place, agent).stream()
                    .map(other -> other.world().asFormula())
                    .toList())));
  }

  private Scene scene(Place start, List<Expr> marks) {
    found.sort((left, right) -> Valuation.order(left.world(), right.world()));
    Set<Integer> open = new HashSet<>();
    Map<Symbol, Set<Integer>> likeliest = new HashMap<>();
    Kripke kripke = Kripke.among(found, marks);
    for (Map.Entry<Symbol, List<List<Integer>>> own : kripke.classes().entrySet()) {
      Symbol agent = own.getKey();
      Set<Integer> believed = new HashSet<>();
      for (List<Integer> members : own.getValue()) {
        if (!open.containsAll(members)
            && moment.isPossible(beyond(found.get(members.get(0)), agent))) {
          open.addAll(members);
        }
        List<Integer> least = kripke.believed(agent, members);
        if (!hasBeliefs(agent)
            || found.get(least.get(0)).satisfies(moment.leastSurprising(agent))) {
          believed.addAll(least);
        }
      }
      likeliest.put(agent, believed);
    }
    if (!open.isEmpty()) {
      return new Scene(kripke, likeliest, found.indexOf(start), open);
    }
    // Only with all of their doubts at hand can worlds be seen to be bisimilar.
    Kripke merged = Kripke.merged(kripke.worlds(), moment);
    return Scene.whole(
        merged,
        IntStream.range(0, merged.worlds().size())
            .filter(i -> merged.worlds().get(i).histories().contains(start))
            .findFirst()
            .orElseThrow());
  }
}
