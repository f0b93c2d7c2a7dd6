package ken.internal.query.compare;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import ken.internal.logic.Variable;
import ken.internal.logic.values.Value;
import ken.internal.query.worlds.Kripke;

/** Two models as one, the left's worlds first, with only the variables that they share. */
final class JointModel {
  final List<String> agents;
  final List<String> variables;
  final int leftSize;
  final int size;

  /** For each agent, each world's cell as a position in {@link #cells}. */
  final List<int[]> views = new ArrayList<>();

  final List<List<Integer>> cells = new ArrayList<>();
  private final List<List<Value>> values = new ArrayList<>();

  JointModel(Kripke left, Kripke right, List<String> agents, List<String> variables) {
    this.agents = agents;
    this.variables = variables;
    this.leftSize = left.worlds().size();
    this.size = leftSize + right.worlds().size();
    agents.forEach(agent -> views.add(new int[size]));
    add(left);
    add(right);
  }

  private void add(Kripke side) {
    int offset = values.size();
    side.classes()
        .forEach(
            (agent, classes) -> {
              int[] view = views.get(agents.indexOf(agent.name()));
              for (List<Integer> members : classes) {
                members.forEach(member -> view[offset + member] = cells.size());
                cells.add(members.stream().map(member -> offset + member).toList());
              }
            });
    List<String> declared =
        side.worlds().get(0).shown().variables().stream().map(Variable::name).toList();
    List<Integer> positions = variables.stream().map(declared::indexOf).toList();
    for (Kripke.KripkeWorld world : side.worlds()) {
      values.add(positions.stream().map(world.shown().values()::get).toList());
    }
  }

  Value value(int variable, int world) {
    return values.get(world).get(variable);
  }

  /** Equal just where the variables are. Symbols of two models are the same if their names are. */
  int[] facts() {
    Map<String, Integer> numbers = new HashMap<>();
    return values.stream()
        .mapToInt(row -> numbers.computeIfAbsent(row.toString(), key -> numbers.size()))
        .toArray();
  }

  /** The worlds that doubts lead to from these, nearest first. */
  List<Integer> reachedFrom(List<Integer> starts) {
    List<Integer> reached = new ArrayList<>(starts);
    Set<Integer> listed = new HashSet<>(starts);
    BitSet opened = new BitSet();
    for (int i = 0; i < reached.size(); i++) {
      for (int[] view : views) {
        int cell = view[reached.get(i)];
        if (!opened.get(cell)) {
          opened.set(cell);
          cells.get(cell).stream().filter(listed::add).forEach(reached::add);
        }
      }
    }
    return reached;
  }
}
