package ken.internal.engine.explicit;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import ken.internal.base.budget.Budget;
import ken.internal.engine.Undecided;
import ken.internal.logic.values.Domain;
import ken.internal.logic.values.Value;

/** Keeps the {@link Generator}'s table small, and counts how many worlds each row stands for. */
final class Sample {
  private static final int ROWS = 96;
  private static final int VALUES = 32;

  private final Budget budget;

  // Seeded, so that one model always goes to one engine.
  private final Random random = new Random(1);

  private double weight = 1;
  private double peak;
  private double candidates;

  Sample(Budget budget) {
    this.budget = budget;
  }

  Census census(Table worlds) {
    return new Census(weight * worlds.size, peak, candidates);
  }

  /** Some rows of the table, which has just gained a variable. */
  Table thinned(Table table) {
    peak = Math.max(peak, weight * table.size);
    if (peak > Census.MOST_ROWS || candidates > Generator.MOST_CANDIDATES) {
      throw new Undecided("there are too many worlds to list");
    }
    return table.size <= ROWS ? table : table.pick(positions(table.size, ROWS), budget);
  }

  /** Some values of a domain, which the table is about to be multiplied by. */
  Column valuesOf(Domain.Finite domain) {
    List<Value> values = new ArrayList<>();
    for (int position : positions(domain.cappedSize(), VALUES)) {
      values.add(domain.get(position));
    }
    return Column.of(values, domain.sort());
  }

  /** Some of the tuples that the table is about to be multiplied by. */
  List<Column> some(List<Column> tuples, Table table) {
    int[] positions = positions(tuples.get(0).size(), VALUES);
    candidates += weight * table.size * positions.length;
    List<Column> picked = new ArrayList<>();
    for (Column column : tuples) {
      picked.add(column.pick(positions));
    }
    return picked;
  }

  /** That no row of a sample passes a test shows only that few worlds do. */
  Table survivors(Table tested, Table passed) {
    if (passed.size > 0 || tested.size == 0 || weight <= 1) {
      return passed;
    }
    weight = Math.max(1, weight / (2 * tested.size));
    return tested.pick(new int[1], budget);
  }

  /** One position from each of {@code most} equal stretches. */
  private int[] positions(int size, int most) {
    if (size <= most) {
      return Rows.upTo(size);
    }
    double stretch = (double) size / most;
    weight *= stretch;
    int[] positions = new int[most];
    for (int i = 0; i < most; i++) {
      positions[i] = Math.min(size - 1, (int) ((i + random.nextDouble()) * stretch));
    }
    return positions;
  }
}
