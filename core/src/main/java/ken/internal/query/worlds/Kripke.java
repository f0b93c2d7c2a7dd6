package ken.internal.query.worlds;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import ken.internal.engine.Bisimulation;
import ken.internal.engine.Solutions;
import ken.internal.logic.Expr;
import ken.internal.logic.Exprs;
import ken.internal.logic.Valuation;
import ken.internal.logic.Variable;
import ken.internal.logic.rewrite.Substitution;
import ken.internal.logic.values.Rational;
import ken.internal.logic.values.Symbol;
import ken.internal.logic.values.Truth;
import ken.internal.logic.values.Value;

/**
 * The true model at one moment. Worlds that differ in history are apart, unless they are bisimilar.
 *
 * @param worlds in the order of their values
 * @param classes for each agent, the worlds that it cannot tell apart, as positions; they do not
 *     overlap
 */
public record Kripke(List<KripkeWorld> worlds, Map<Symbol, List<List<Integer>>> classes) {
  /**
   * One world, which stands for all that are bisimilar to it.
   *
   * @param shown the current values of the declared variables
   * @param surprises for each agent, in the model's order
   * @param marks the value of each formula that was asked for
   * @param histories the worlds that it stands for, in full; the first is the first in order
   */
  public record KripkeWorld(
      Valuation shown,
      boolean real,
      List<Integer> surprises,
      List<Boolean> marks,
      List<Place> histories) {}

  /** The worlds of a class that surprise the agent least, and so are what it believes. */
  public List<Integer> believed(Symbol agent, List<Integer> members) {
    int position = List.copyOf(classes.keySet()).indexOf(agent);
    int least =
        members.stream()
            .mapToInt(member -> worlds.get(member).surprises().get(position))
            .min()
            .orElse(0);
    return members.stream()
        .filter(member -> worlds.get(member).surprises().get(position) == least)
        .toList();
  }

  /**
   * Empty if the worlds are infinitely many, or more than {@code mostHistories} before merging.
   *
   * @param marks formulas as written, which merged worlds also agree on
   */
  public static Optional<Kripke> of(Moment moment, List<Expr> marks, int mostHistories) {
    List<Symbol> agents = moment.origin().agents();
    List<Variable> variables = moment.variables();
    List<Expr> terms = new ArrayList<>(variables);
    terms.add(moment.real());
    agents.forEach(agent -> terms.add(moment.surprises(agent)));
    marks.forEach(mark -> terms.add(moment.recorded(mark)));
    Solutions all = moment.values(terms, Exprs.TRUE, mostHistories);
    if (!all.isComplete()) {
      return Optional.empty();
    }
    List<KripkeWorld> histories = new ArrayList<>();
    for (Valuation row : all.worlds()) {
      moment.budget().checkpoint();
      Place place =
          new Place(moment, new Valuation(variables, row.values().subList(0, variables.size())));
      List<Value> more = row.values().subList(variables.size(), terms.size());
      histories.add(
          new KripkeWorld(
              place.shown(),
              more.get(0) == Truth.TRUE,
              more.subList(1, 1 + agents.size()).stream()
                  .map(count -> (int) ((Rational) count).smallValue())
                  .toList(),
              more.subList(1 + agents.size(), more.size()).stream()
                  .map(mark -> mark == Truth.TRUE)
                  .toList(),
              List.of(place)));
    }
    return Optional.of(merged(histories, moment));
  }

  /** Some worlds of one moment, none of them merged, with the doubts between them. */
  public static Kripke among(List<Place> places, List<Expr> marks) {
    Moment moment = places.get(0).moment();
    List<Symbol> agents = moment.origin().agents();
    List<KripkeWorld> worlds = new ArrayList<>();
    for (Place place : places) {
      List<Integer> surprises = new ArrayList<>();
      Substitution here = new Substitution(place.world().asConstants(), moment.budget());
      for (Symbol agent : agents) {
        Expr.Constant count = (Expr.Constant) here.apply(moment.surprises(agent));
        surprises.add((int) ((Rational) count.value()).smallValue());
      }
      worlds.add(
          new KripkeWorld(
              place.shown(),
              place.satisfies(moment.real()),
              surprises,
              marks.stream().map(place::holds).toList(),
              List.of(place)));
    }
    Map<Symbol, List<List<Integer>>> classes = new LinkedHashMap<>();
    for (Symbol agent : agents) {
      Map<List<Value>, List<Integer>> own = new LinkedHashMap<>();
      for (int i = 0; i < places.size(); i++) {
        own.computeIfAbsent(view(places.get(i), agent), key -> new ArrayList<>()).add(i);
      }
      classes.put(agent, List.copyOf(own.values()));
    }
    return new Kripke(worlds, classes);
  }

  /** All that the agent sees and remembers at a world. */
  public static List<Value> view(Place place, Symbol agent) {
    Symbol successor = place.moment().recording().successorOf(agent);
    return place.world().keeping(variable -> variable.observers().includes(successor)).values();
  }

  /** Merges the bisimilar ones among worlds of one history each, which no doubt leads out of. */
  public static Kripke merged(List<KripkeWorld> histories, Moment moment) {
    List<Symbol> agents = moment.origin().agents();
    int[] facts =
        numbered(
            histories,
            world ->
                List.of(world.shown().values(), world.real(), world.surprises(), world.marks()));
    List<int[]> views = new ArrayList<>();
    for (Symbol agent : agents) {
      moment.budget().checkpoint();
      views.add(numbered(histories, world -> view(world.histories().get(0), agent)));
    }
    int[] classOf = Bisimulation.classes(facts, views, moment.budget());
    Map<Integer, List<Integer>> members = new LinkedHashMap<>();
    for (int i = 0; i < classOf.length; i++) {
      members.computeIfAbsent(classOf[i], key -> new ArrayList<>()).add(i);
    }
    List<KripkeWorld> worlds = new ArrayList<>();
    List<Integer> firsts = new ArrayList<>();
    for (List<Integer> alike : members.values()) {
      KripkeWorld first = histories.get(alike.get(0));
      firsts.add(alike.get(0));
      worlds.add(
          new KripkeWorld(
              first.shown(),
              first.real(),
              first.surprises(),
              first.marks(),
              alike.stream().map(i -> histories.get(i).histories().get(0)).toList()));
    }
    Map<Symbol, List<List<Integer>>> classes = new LinkedHashMap<>();
    for (int a = 0; a < agents.size(); a++) {
      int[] doubts = Bisimulation.doubts(classOf, views.get(a));
      Map<Integer, List<Integer>> own = new LinkedHashMap<>();
      for (int i = 0; i < firsts.size(); i++) {
        own.computeIfAbsent(doubts[firsts.get(i)], key -> new ArrayList<>()).add(i);
      }
      classes.put(agents.get(a), List.copyOf(own.values()));
    }
    return new Kripke(worlds, classes);
  }

  private static int[] numbered(List<KripkeWorld> worlds, Function<KripkeWorld, Object> key) {
    Map<Object, Integer> numbers = new HashMap<>();
    return worlds.stream()
        .mapToInt(world -> numbers.computeIfAbsent(key.apply(world), fresh -> numbers.size()))
        .toArray();
  }
}
