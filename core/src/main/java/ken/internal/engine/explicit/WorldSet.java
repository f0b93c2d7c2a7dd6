package ken.internal.engine.explicit;

import java.nio.IntBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import ken.internal.base.budget.Budget;
import ken.internal.engine.Bisimulation;
import ken.internal.logic.Model;
import ken.internal.logic.Program;
import ken.internal.logic.Variable;
import ken.internal.logic.values.Rational;
import ken.internal.logic.values.Symbol;

/**
 * The worlds of a finite model, for those who follow it from state to state and compare the states.
 */
public final class WorldSet {
  /**
   * A state up to bisimulation.
   *
   * @param key equal for two states just if they are bisimilar
   * @param classes each world's class, numbered alike in states with one key
   */
  @SuppressWarnings("ArrayRecordComponent")
  public record Shape(Object key, int[] classes) {}

  private final Table table;
  private final TableRunner runner;

  private WorldSet(Table table, TableRunner runner) {
    this.table = table;
    this.runner = runner;
  }

  /**
   * The model is in the small logic, but for {@code forget}. Past so many worlds, here or later, it
   * is {@link Undecided}.
   */
  public static WorldSet of(Model model, int mostWorlds, Budget budget) {
    TableRunner runner = new TableRunner(model.origin().memoryless(), mostWorlds, budget);
    return new WorldSet(
        runner.runOpen(model.history(), Generator.worlds(model.origin(), runner)).asSource(),
        runner);
  }

  public WorldSet after(List<Program> steps) {
    return new WorldSet(runner.run(new Program.Sequence(steps), table), runner);
  }

  public int size() {
    return table.size;
  }

  /** The variables in scope. */
  public List<Variable> variables() {
    return List.copyOf(table.variables());
  }

  /** Which of the first set's worlds this one comes from. */
  public int source(int world) {
    return table.source[world];
  }

  /** As far as these variables go, and the knowledge of these groups, each pooling what it sees. */
  public Shape shape(List<Variable> variables, List<List<Symbol>> groups) {
    Budget budget = runner.budget();
    int[] facts = new int[table.size];
    for (Variable variable : variables) {
      budget.checkpoint();
      facts = Bisimulation.ranks(facts, ordered(table.column(variable)));
    }
    List<int[]> views = groups.stream().map(group -> table.view(group, budget).classOf).toList();
    int[] classes = Bisimulation.classes(facts, views, budget);
    int[] members = new int[Bisimulation.count(classes)];
    for (int row = 0; row < classes.length; row++) {
      members[classes[row]] = row;
    }
    List<Object> key = new ArrayList<>();
    for (Variable variable : variables) {
      Column values = Column.of(numbers(table.column(variable).pick(members)));
      key.add(
          values instanceof Column.Exact
              ? List.of(numbers(values))
              : IntBuffer.wrap(values.codes()));
    }
    views.forEach(
        view -> key.add(IntBuffer.wrap(Rows.pick(Bisimulation.doubts(classes, view), members))));
    return new Shape(key, classes);
  }

  private static Rational[] numbers(Column column) {
    Rational[] numbers = new Rational[column.size()];
    Arrays.setAll(numbers, column::number);
    return numbers;
  }

  /** Codes that are in the order of the values. */
  private static int[] ordered(Column column) {
    if (!(column instanceof Column.Exact)) {
      return column.codes();
    }
    Rational[] numbers = numbers(column);
    Rational[] sorted = Arrays.stream(numbers).distinct().sorted().toArray(Rational[]::new);
    return Arrays.stream(numbers).mapToInt(number -> Arrays.binarySearch(sorted, number)).toArray();
  }
}
