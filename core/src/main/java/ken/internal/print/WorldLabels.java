package ken.internal.print;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import ken.internal.logic.Sort;
import ken.internal.logic.Truth;
import ken.internal.logic.Variable;
import ken.internal.logic.World;

/**
 * Short names for a few worlds, from the variables that vary among them.
 *
 * @param key sentences that say how to read the labels
 */
public record WorldLabels(List<Variable> varying, List<String> labels, List<String> key) {
  private static final int LONGEST_LABEL = 28;
  private static final int MOST_NAMED = 12;

  public static WorldLabels of(List<World> worlds) {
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
    boolean bits =
        varying.size() > 2 && varying.stream().allMatch(variable -> variable.sort() == Sort.BOOL);
    List<String> labels = new ArrayList<>();
    for (World world : worlds) {
      labels.add(
          positions.stream()
              .map(world.values()::get)
              .map(
                  value ->
                      value instanceof Truth truth && varying.size() > 2
                          ? (truth.holds() ? "1" : "0")
                          : value.toString())
              .collect(Collectors.joining(bits ? "" : ", ")));
    }
    if (varying.isEmpty()
        || labels.stream().anyMatch(label -> Columns.width(label) > LONGEST_LABEL)) {
      return new WorldLabels(
          varying,
          IntStream.rangeClosed(1, worlds.size()).mapToObj(i -> "w" + i).toList(),
          List.of("Worlds are numbered in the order that `solve true` lists them."));
    }
    boolean hasDigits =
        varying.size() > 2 && varying.stream().anyMatch(variable -> variable.sort() == Sort.BOOL);
    String names = WorldText.some(varying.stream().map(Variable::name).toList(), MOST_NAMED);
    return new WorldLabels(
        varying,
        labels,
        List.of("A world shows " + names + (hasDigits ? ", with 1 for true." : ".")));
  }
}
