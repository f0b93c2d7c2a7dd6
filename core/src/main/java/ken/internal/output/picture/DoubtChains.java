package ken.internal.output.picture;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import ken.internal.base.budget.Budget;
import ken.internal.language.print.Columns;
import ken.internal.language.print.LogicToSyntax;
import ken.internal.logic.Expr;
import ken.internal.logic.Exprs;
import ken.internal.logic.values.Symbol;
import ken.internal.query.reason.Claim;
import ken.internal.query.reason.Reason;
import ken.internal.query.show.Scene;
import ken.internal.query.worlds.Kripke;
import ken.internal.query.worlds.Moment;
import ken.internal.query.worlds.Place;

/** Draws the doubts that some reasons name, with a panel for each point of the program. */
public final class DoubtChains {
  private static final int LONGEST_FACT = 32;

  private record Link(int from, int to, Symbol agent, boolean likeliest) {}

  /** The worlds at one point, in the order that the reasons reach them. */
  private record Sketch(
      String title, List<Place> places, Map<Integer, String> facts, Set<Link> links) {
    int positionOf(Place place) {
      for (int i = 0; i < places.size(); i++) {
        if (places.get(i).world().values().equals(place.world().values())) {
          return i;
        }
      }
      places.add(place);
      return places.size() - 1;
    }
  }

  private final Map<Moment, Sketch> sketches = new LinkedHashMap<>();

  private DoubtChains() {}

  /** Empty if the reasons name no second world. */
  public static Optional<Picture> of(List<Reason> reasons, Budget budget) {
    DoubtChains chains = new DoubtChains();
    chains.collect(reasons, "");
    return chains.sketches.isEmpty() ? Optional.empty() : Optional.of(chains.draw(budget));
  }

  private void collect(List<Reason> reasons, String title) {
    for (Reason reason : reasons) {
      Claim claim = reason.claim().orElse(null);
      String inner = title;
      if (claim instanceof Claim.Doubt doubt) {
        Claim.Fact fact = doubt.there();
        Expr holding = fact.holds() ? fact.formula() : Exprs.negated(fact.formula());
        link(title, doubt.here(), doubt.agents(), fact.place(), holding, doubt.likeliest());
      } else if (claim instanceof Claim.ValueDoubt doubt) {
        link(title, doubt.here(), doubt.agents(), doubt.there(), Exprs.TRUE, false);
      } else if (claim instanceof Claim.Run run) {
        inner = then(title, "after " + quoter(run.here()).brief(run.program()));
      } else if (claim instanceof Claim.Stop stop) {
        inner = then(title, "just before " + quoter(stop.here()).brief(stop.step()));
      } else if (claim instanceof Claim.Instance instance) {
        inner = then(title, "with " + instance.variable().name() + " = " + instance.value());
      }
      collect(reason.because(), inner);
    }
  }

  private static String then(String title, String more) {
    return title.isEmpty() ? more : title + ", " + more;
  }

  private static LogicToSyntax quoter(Place place) {
    return new LogicToSyntax(place.moment().origin());
  }

  private void link(
      String title, Place here, List<Symbol> agents, Place there, Expr fact, boolean likeliest) {
    if (!here.moment().equals(there.moment())
        || here.world().values().equals(there.world().values())) {
      return;
    }
    Sketch sketch =
        sketches.computeIfAbsent(
            here.moment(),
            key -> new Sketch(title, new ArrayList<>(), new HashMap<>(), new LinkedHashSet<>()));
    int from = sketch.positionOf(here);
    int to = sketch.positionOf(there);
    for (Symbol agent : agents) {
      if (likeliest || !sketch.links().contains(new Link(to, from, agent, false))) {
        sketch.links().add(new Link(from, to, agent, likeliest));
      }
    }
    if (Exprs.hasModality(fact)) {
      String text = quoter(there).brief(fact);
      if (Columns.width(text) <= LONGEST_FACT) {
        sketch.facts().putIfAbsent(to, text);
      }
    }
  }

  private Picture draw(Budget budget) {
    Pasts pasts = new Pasts(budget);
    List<Sketch> all = List.copyOf(sketches.values());
    List<Kripke> models = all.stream().map(sketch -> worlds(sketch, pasts)).toList();
    Captions captions = new Captions(models, budget);
    Set<Symbol> doubting = new HashSet<>();
    all.forEach(sketch -> sketch.links().forEach(link -> doubting.add(link.agent())));
    // An agent has the line that it has in the model's own picture, if there can be one.
    List<Symbol> everyone = all.get(0).places().get(0).moment().origin().agents();
    List<Symbol> agents =
        everyone.stream()
            .filter(agent -> everyone.size() <= Scene.MOST_AGENTS || doubting.contains(agent))
            .toList();
    List<Picture.Panel> panels = new ArrayList<>();
    for (int i = 0; i < all.size(); i++) {
      Sketch sketch = all.get(i);
      List<Picture.Node> nodes = new ArrayList<>();
      for (Picture.Node node : captions.nodes(Scene.whole(models.get(i), 0), false)) {
        List<String> lines = new ArrayList<>(node.lines());
        Optional.ofNullable(sketch.facts().get(nodes.size())).ifPresent(lines::add);
        nodes.add(
            new Picture.Node(lines, node.values(), node.standing(), node.real(), false, false));
      }
      Routes routes = new Routes(new Positions(nodes).winding());
      for (Link link : sketch.links()) {
        routes.add(link.from(), link.to(), agents.indexOf(link.agent()), link.likeliest());
      }
      panels.add(new Picture.Panel(sketch.title(), nodes, List.of(), 0, routes.figure()));
    }
    List<String> notes = captions.key();
    notes.add(0, "Only the worlds and doubts that the reasons name are drawn.");
    if (all.stream().anyMatch(sketch -> !sketch.facts().isEmpty())) {
      notes.add("A formula in a box holds there.");
    }
    return new Picture(
        Picture.Kind.WITNESSES, panels, agents.stream().map(Symbol::name).toList(), notes);
  }

  private static Kripke worlds(Sketch sketch, Pasts pasts) {
    return new Kripke(
        sketch.places().stream()
            .map(
                place ->
                    new Kripke.KripkeWorld(
                        place.shown(),
                        !pasts.isSupposed(place),
                        List.of(),
                        List.of(),
                        List.of(place)))
            .toList(),
        Map.of());
  }
}
