package ken.internal.language.print;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import ken.internal.logic.Valuation;
import ken.internal.logic.Variable;
import ken.internal.logic.values.Sort;
import ken.internal.logic.values.Symbol;
import ken.internal.logic.values.Truth;
import ken.internal.logic.values.Value;

/**
 * Short names for a few worlds. Worlds get the same name only if they have the same values.
 *
 * @param shown the variables whose values the labels give
 * @param labels for each world, one or two lines
 * @param key sentences that say how to read the labels
 */
public record WorldLabels(List<Variable> shown, List<List<String>> labels, List<String> key) {
  private static final int LONGEST_LABEL = 28;
  private static final int LONGEST_OF_MANY = 8;
  private static final int MANY_WORLDS = 12;
  private static final int MOST_TRIES = 200;
  private static final int MOST_NAMED = 12;
  private static final int MOST_CONSTANTS = 4;

  /** How values are written, from the clearest to the shortest. */
  private enum Form {
    LITERALS,
    VALUES,
    INITIALS
  }

  /** Whether these are the variables of a drawn model: the world's name, and then atoms. */
  public static boolean isDrawn(List<Variable> variables) {
    return !variables.isEmpty()
        && variables.get(0).name().equals("world")
        && variables.get(0).sort() == Sort.SYMBOL
        && variables.stream().skip(1).allMatch(variable -> variable.sort() == Sort.BOOL);
  }

  /** The atoms that are true at a world of a drawn model. */
  public static List<String> trueAtoms(Valuation world) {
    return world.variables().stream()
        .filter(variable -> world.valueOf(variable) == Truth.TRUE)
        .map(Variable::name)
        .toList();
  }

  /** The values that vary, less those that others settle if room is short; else numbers. */
  public static WorldLabels of(List<Valuation> worlds) {
    List<Variable> variables = worlds.get(0).variables();
    if (isDrawn(variables)) {
      return drawn(worlds);
    }
    int count = distinct(worlds, variables);
    IntPredicate varies =
        i -> worlds.stream().map(world -> world.values().get(i)).distinct().count() > 1;
    List<Variable> varying =
        IntStream.range(0, variables.size())
            .filter(i -> count == 1 || varies.test(i))
            .mapToObj(variables::get)
            .toList();
    List<Variable> needed = without(worlds, varying, Variable::base);
    boolean crowded = count > MANY_WORLDS && varying.size() > 2;
    int room = count > MANY_WORLDS ? LONGEST_OF_MANY : LONGEST_LABEL;
    List<Variable> first = crowded ? needed : varying;
    return labelled(worlds, first, varying, Form.LITERALS, room)
        .or(() -> labelled(worlds, first, varying, Form.VALUES, LONGEST_LABEL))
        .or(() -> labelled(worlds, needed, varying, Form.VALUES, LONGEST_LABEL))
        .or(() -> labelled(worlds, needed, varying, Form.INITIALS, LONGEST_LABEL))
        .or(
            () ->
                labelled(
                    worlds,
                    without(worlds, needed, Variable::name),
                    varying,
                    Form.INITIALS,
                    LONGEST_LABEL))
        .orElseGet(() -> numbered(worlds));
  }

  private static WorldLabels drawn(List<Valuation> worlds) {
    List<List<String>> labels = new ArrayList<>();
    for (Valuation world : worlds) {
      List<String> lines = new ArrayList<>(List.of(world.values().get(0).toString()));
      if (!trueAtoms(world).isEmpty()) {
        lines.addAll(Columns.wrapped(String.join(", ", trueAtoms(world)), LONGEST_LABEL));
      }
      labels.add(lines);
    }
    return new WorldLabels(
        List.of(), labels, List.of("A world shows its name and the atoms that are true there."));
  }

  private static WorldLabels numbered(List<Valuation> worlds) {
    List<List<Value>> order =
        worlds.stream().sorted(Valuation::order).map(Valuation::values).distinct().toList();
    return new WorldLabels(
        List.of(),
        worlds.stream().map(world -> List.of("w" + (order.indexOf(world.values()) + 1))).toList(),
        List.of("Worlds are numbered in the order of their values."));
  }

  private static int distinct(List<Valuation> worlds, List<Variable> variables) {
    Set<Variable> kept = new HashSet<>(variables);
    return (int)
        worlds.stream().map(world -> world.keeping(kept::contains).values()).distinct().count();
  }

  /** Leaves out, from the last to the first, each group of variables that the others settle. */
  private static List<Variable> without(
      List<Valuation> worlds, List<Variable> variables, Function<Variable, String> group) {
    int count = distinct(worlds, variables);
    List<String> groups = variables.stream().map(group).distinct().toList();
    List<Variable> kept = variables;
    // Very many groups are tried in runs.
    int run = Math.max(1, groups.size() / MOST_TRIES);
    for (int end = groups.size(); end > 0 && count > 1; end -= run) {
      Set<String> dropped = Set.copyOf(groups.subList(Math.max(0, end - run), end));
      List<Variable> fewer =
          kept.stream().filter(variable -> !dropped.contains(group.apply(variable))).toList();
      kept = distinct(worlds, fewer) == count ? fewer : kept;
    }
    return kept;
  }

  private static Optional<WorldLabels> labelled(
      List<Valuation> worlds, List<Variable> shown, List<Variable> varying, Form form, int room) {
    boolean hasCells = shown.stream().anyMatch(variable -> !variable.indices().isEmpty());
    if (shown.isEmpty() || shown.size() > room || (form == Form.LITERALS && hasCells)) {
      return Optional.empty();
    }
    List<String> labels = worlds.stream().map(world -> label(world, shown, form)).toList();
    if (new HashSet<>(labels).size() < distinct(worlds, varying)
        || labels.stream().anyMatch(label -> Columns.width(label) > room)) {
      return Optional.empty();
    }
    List<String> key = new ArrayList<>();
    key.add(
        "A world shows "
            + names(shown)
            + (form == Form.INITIALS && has(shown, Sort.SYMBOL)
                ? ", with names cut to initials"
                : "")
            + (form != Form.LITERALS && has(shown, Sort.BOOL) ? ", with 1 for true." : "."));
    List<Variable> settled = varying.stream().filter(other -> !shown.contains(other)).toList();
    if (!settled.isEmpty()) {
      key.add("Among these worlds, that settles " + names(settled) + ".");
    }
    Set<Variable> varies = new HashSet<>(varying);
    Valuation constant = worlds.get(0).keeping(variable -> !varies.contains(variable));
    if (!constant.values().isEmpty() && constant.values().size() <= MOST_CONSTANTS) {
      key.add("In each of them " + constant + ".");
    }
    return Optional.of(new WorldLabels(shown, labels.stream().map(List::of).toList(), key));
  }

  private static boolean has(List<Variable> variables, Sort sort) {
    return variables.stream().anyMatch(variable -> variable.sort() == sort);
  }

  private static String names(List<Variable> variables) {
    return WorldText.some(variables.stream().map(Variable::name).toList(), MOST_NAMED);
  }

  /** Values of one character stand together, but for a space where an array starts or ends. */
  private static String label(Valuation world, List<Variable> shown, Form form) {
    Predicate<Variable> isOneCharacter =
        variable ->
            form != Form.LITERALS
                && (variable.sort() == Sort.BOOL
                    || (form == Form.INITIALS && variable.sort() == Sort.SYMBOL));
    StringBuilder label = new StringBuilder();
    for (int i = 0; i < shown.size(); i++) {
      Variable variable = shown.get(i);
      if (i > 0) {
        Variable last = shown.get(i - 1);
        boolean together =
            last.base().equals(variable.base())
                || (last.indices().isEmpty() && variable.indices().isEmpty());
        label.append(
            !isOneCharacter.test(last) || !isOneCharacter.test(variable)
                ? ", "
                : together ? "" : " ");
      }
      label.append(text(variable, world.valueOf(variable), form));
    }
    return label.toString();
  }

  private static String text(Variable variable, Value value, Form form) {
    if (value instanceof Truth truth) {
      return form == Form.LITERALS
          ? (truth.holds() ? "" : "¬") + variable.name()
          : truth.holds() ? "1" : "0";
    }
    return value instanceof Symbol symbol && form == Form.INITIALS
        ? Character.toString(symbol.name().codePointAt(0))
        : value.toString();
  }
}
