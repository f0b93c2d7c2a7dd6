package ken.internal.language.print;

import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import ken.internal.logic.Valuation;
import ken.internal.logic.Variable;
import ken.internal.logic.values.Sort;
import ken.internal.logic.values.Symbol;
import ken.internal.logic.values.Truth;
import ken.internal.logic.values.Value;

/**
 * Short names for a few worlds, from the variables that vary among them.
 *
 * @param key sentences that say how to read the labels
 */
public record WorldLabels(List<Variable> varying, List<String> labels, List<String> key) {
  private static final int LONGEST_LABEL = 28;
  private static final int MOST_NAMED = 12;

  /** Values in full if they fit; else initials, of just enough variables; else numbers. */
  public static WorldLabels of(List<Valuation> worlds) {
    List<Variable> variables = worlds.get(0).variables();
    List<Integer> positions =
        IntStream.range(0, variables.size())
            .filter(
                i ->
                    worlds.size() == 1
                        || worlds.stream()
                            .anyMatch(
                                world ->
                                    !world.values().get(i).equals(worlds.get(0).values().get(i))))
            .boxed()
            .toList();
    List<Variable> varying = positions.stream().map(variables::get).toList();
    return labelled(worlds, varying, positions, false)
        .or(
            () ->
                IntStream.rangeClosed(1, Math.min(positions.size(), LONGEST_LABEL))
                    .mapToObj(count -> labelled(worlds, varying, positions.subList(0, count), true))
                    .flatMap(Optional::stream)
                    .findFirst())
        .orElseGet(
            () ->
                new WorldLabels(
                    varying,
                    IntStream.rangeClosed(1, worlds.size()).mapToObj(i -> "w" + i).toList(),
                    List.of("Worlds are numbered in the order of their values.")));
  }

  private static Optional<WorldLabels> labelled(
      List<Valuation> worlds, List<Variable> varying, List<Integer> positions, boolean initials) {
    List<Variable> shown = varying.subList(0, positions.size());
    boolean digits = initials || shown.size() > 2;
    boolean unbroken =
        digits
            && shown.stream()
                .allMatch(
                    variable ->
                        variable.sort() == Sort.BOOL
                            || (initials && variable.sort() == Sort.SYMBOL));
    List<String> labels =
        worlds.stream()
            .map(
                world ->
                    positions.stream()
                        .map(world.values()::get)
                        .map(value -> text(value, digits, initials))
                        .collect(Collectors.joining(unbroken ? "" : ", ")))
            .toList();
    if (shown.isEmpty()
        || new HashSet<>(labels).size() < labels.size()
        || labels.stream().anyMatch(label -> Columns.width(label) > LONGEST_LABEL)) {
      return Optional.empty();
    }
    String key =
        "A world shows "
            + WorldText.some(shown.stream().map(Variable::name).toList(), MOST_NAMED)
            + (initials && shown.stream().anyMatch(variable -> variable.sort() == Sort.SYMBOL)
                ? ", with names cut to initials"
                : "")
            + (digits && shown.stream().anyMatch(variable -> variable.sort() == Sort.BOOL)
                ? ", with 1 for true."
                : ".");
    return Optional.of(new WorldLabels(varying, labels, List.of(key)));
  }

  private static String text(Value value, boolean digits, boolean initials) {
    if (value instanceof Truth truth && digits) {
      return truth.holds() ? "1" : "0";
    }
    return value instanceof Symbol symbol && initials
        ? Character.toString(symbol.name().codePointAt(0))
        : value.toString();
  }
}
