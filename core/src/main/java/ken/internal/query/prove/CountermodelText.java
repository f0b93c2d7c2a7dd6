package ken.internal.query.prove;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.StringJoiner;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import ken.internal.engine.laws.Countermodel;
import ken.internal.logic.Origin;
import ken.internal.logic.Variable;
import ken.internal.logic.values.Symbol;

/** Writes a countermodel as Ken text, in names that the law does not use. */
final class CountermodelText {
  private final Countermodel model;
  private final List<String> agents;
  private final List<String> atoms;
  private final Set<String> taken;
  private final List<String> worlds;
  private final String place;

  /** {@code defined} has the names of the definitions that the law can use. */
  CountermodelText(Countermodel model, Origin law, Set<String> defined) {
    this.model = model;
    this.agents = law.agents().stream().map(Symbol::name).toList();
    this.atoms = law.variables().stream().map(Variable::name).toList();
    this.taken = new HashSet<>(defined);
    taken.addAll(agents);
    taken.addAll(atoms);
    List<String> names = numbered("w");
    for (String stem = "w_"; !Collections.disjoint(names, taken); stem += "_") {
      names = numbered(stem);
    }
    this.worlds = names;
    this.place = fresh("world");
  }

  String firstWorld() {
    return worlds.get(0);
  }

  /** The formula that picks out the first world. */
  String standpoint() {
    return place + " = " + firstWorld();
  }

  String definition() {
    List<String> items = new ArrayList<>();
    if (!agents.isEmpty()) {
      items.add("agents " + String.join(", ", agents));
    }
    // A drawn model has a variable `world`, so a law that uses that name gets a declared one.
    items.addAll(place.equals("world") ? drawn() : declared());
    for (int agent = 0; agent < agents.size(); agent++) {
      int assumer = agent;
      for (int level = 1; level <= model.size(); level++) {
        int reached = level;
        List<Integer> expected = where(world -> model.surprises(assumer, world) < reached);
        if (expected.size() < model.size()) {
          items.add("assume " + agents.get(agent) + ": " + among(expected));
        }
      }
    }
    return "model countermodel {\n  " + String.join("\n  ", items) + "\n}";
  }

  private List<String> drawn() {
    List<String> items = new ArrayList<>();
    for (int world = 0; world < model.size(); world++) {
      StringJoiner literals = new StringJoiner(", ", ": ", "").setEmptyValue("");
      for (int atom = 0; atom < atoms.size(); atom++) {
        literals.add((model.holds(atom, world) ? "" : "not ") + atoms.get(atom));
      }
      items.add("world " + worlds.get(world) + literals);
    }
    for (int agent = 0; agent < agents.size(); agent++) {
      for (List<Integer> alike : model.classes(agent)) {
        if (alike.size() > 1) {
          items.add("link " + agents.get(agent) + ": " + listed(alike));
        }
      }
    }
    return items;
  }

  private List<String> declared() {
    List<String> items = new ArrayList<>();
    items.add("var " + place + ": {" + String.join(", ", worlds) + "} seen by none");
    for (int i = 0; i < atoms.size(); i++) {
      int atom = i;
      items.add(
          "var "
              + atoms.get(atom)
              + " = "
              + among(where(world -> model.holds(atom, world)))
              + " seen by none");
    }
    for (int agent = 0; agent < agents.size(); agent++) {
      List<List<Integer>> classes = model.classes(agent);
      for (List<Integer> alike : classes.subList(1, classes.size())) {
        items.add(
            "var "
                + fresh("near_" + worlds.get(alike.get(0)))
                + " = "
                + among(alike)
                + " seen by "
                + agents.get(agent));
      }
    }
    return items;
  }

  private List<Integer> where(IntPredicate test) {
    return IntStream.range(0, model.size()).filter(test).boxed().toList();
  }

  private String among(List<Integer> some) {
    return some.isEmpty()
        ? "false"
        : some.size() == 1 ? place + " = " + listed(some) : place + " in {" + listed(some) + "}";
  }

  private String listed(List<Integer> some) {
    return some.stream().map(worlds::get).collect(Collectors.joining(", "));
  }

  private List<String> numbered(String stem) {
    return IntStream.rangeClosed(1, model.size()).mapToObj(number -> stem + number).toList();
  }

  private String fresh(String wanted) {
    return taken.add(wanted) ? wanted : fresh(wanted + "_");
  }
}
