package ken.internal.engine.explicit;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import ken.internal.base.budget.Budget;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.PropertyDefaults;
import net.jqwik.api.ShrinkingMode;

/** Partitions against their definitions. */
@PropertyDefaults(tries = 60, shrinking = ShrinkingMode.OFF)
class PartitionProperties {
  private static final Budget BUDGET = Budget.unlimited();
  private static final int ROWS = 60;

  /** Few values, close together or far apart, so that each way of refining is taken. */
  private static Column column(Random random) {
    int gap = List.of(0, 1, 30, 1 << 29).get(random.nextInt(4));
    int[] numbers = random.ints(ROWS, -2, 2).map(number -> number * gap).toArray();
    boolean[] truths = new boolean[ROWS];
    for (int row = 0; row < ROWS; row++) {
      truths[row] = random.nextInt(4) == 0;
    }
    return gap == 0 ? new Column.Truths(truths) : new Column.Ints(numbers);
  }

  private static void assertGroupsBy(Partition partition, IntFunction<Object> key) {
    Map<Object, Integer> classOfKey = new HashMap<>();
    for (int row = 0; row < ROWS; row++) {
      classOfKey.putIfAbsent(key.apply(row), partition.classOf[row]);
      assertThat(partition.classOf[row])
          .isEqualTo(classOfKey.get(key.apply(row)))
          .isLessThan(partition.classes);
    }
    assertThat(classOfKey.values()).doesNotHaveDuplicates();
  }

  @Property(seed = "1")
  void rowsShareAClassJustIfTheyAgree(@ForAll long seed) {
    Random random = new Random(seed);
    List<Column> columns = Stream.generate(() -> column(random)).limit(random.nextInt(6)).toList();
    assertGroupsBy(
        Partition.by(columns, ROWS, BUDGET),
        row -> columns.stream().map(column -> column.number(row)).toList());
  }

  @Property(seed = "2")
  void rowsAreSortedByTheSetsThatTheirClassesMeet(@ForAll long seed) {
    Random random = new Random(seed);
    Partition labels = Partition.by(List.of(column(random)), ROWS, BUDGET);
    Partition view = Partition.by(List.of(column(random), column(random)), ROWS, BUDGET);
    assertGroupsBy(
        labels.setsMetIn(List.of(view), BUDGET).get(0),
        row ->
            IntStream.range(0, ROWS)
                .filter(other -> view.classOf[other] == view.classOf[row])
                .mapToObj(other -> labels.classOf[other])
                .collect(Collectors.toSet()));
  }
}
