package ken.internal.engine.explicit;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import ken.internal.base.budget.Budget;
import ken.internal.engine.Bisimulation;
import ken.internal.logic.Observers;
import ken.internal.logic.Variable;
import ken.internal.logic.values.Rational;
import ken.internal.logic.values.Symbol;
import ken.internal.logic.values.Truth;

/**
 * Makes a {@link Situation} of a table: drops the worlds that no doubt reaches from a live one, and
 * merges those that are bisimilar. Of the bisimilar worlds that an agent considers, only the least
 * surprising counts, so doing a secret twice can lead to the same situation as doing it once.
 */
final class Reduction {
  private final Situation.Context context;
  private final Lens lens;
  private final Budget budget;
  private final Table table;
  private final boolean[] live;
  private final int[][] cells;
  private final int[][] surprises;
  private final int[] none;

  private Reduction(Situation.Context context, Table whole, boolean[] live) {
    this.context = context;
    this.lens = context.lens();
    this.budget = context.runner().budget();
    List<Partition> views = new ArrayList<>();
    for (List<Symbol> group : lens.groups()) {
      views.add(whole.view(group, budget));
    }
    int[] rows = lens.viewsMerge() ? Rows.upTo(whole.size) : reached(views, live);
    this.table =
        rows.length == whole.size ? whole : whole.withMemories(Map.of()).pick(rows, budget);
    this.live = picked(live, rows);
    this.none = new int[rows.length];
    this.cells = new int[views.size()][];
    this.surprises = new int[views.size()][];
    for (int group = 0; group < cells.length; group++) {
      cells[group] = numbered(views.get(group).classOf, rows, views.get(group).classes);
      surprises[group] = believes(group) ? surprises(group) : none;
    }
  }

  static Situation of(Situation.Context context, Table table, boolean[] live) {
    return new Reduction(context, table, live).merged();
  }

  private int[] reached(List<Partition> views, boolean[] from) {
    boolean[] reached = from.clone();
    int count = Rows.where(reached).length;
    for (int at = 0, stable = 0;
        stable < views.size() && count < reached.length;
        at = (at + 1) % views.size()) {
      budget.checkpoint();
      int[] cell = views.get(at).classOf;
      boolean[] met = new boolean[views.get(at).classes];
      for (int row = 0; row < cell.length; row++) {
        met[cell[row]] |= reached[row];
      }
      int before = count;
      count = 0;
      for (int row = 0; row < cell.length; row++) {
        reached[row] = met[cell[row]];
        count += reached[row] ? 1 : 0;
      }
      stable = count == before ? stable + 1 : 1;
    }
    return Rows.where(reached);
  }

  private boolean believes(int group) {
    return lens.groups().get(group).size() == 1
        && lens.surprises().containsKey(lens.groups().get(group).get(0));
  }

  /** Above the fewest that they could ever be compared with. */
  private int[] surprises(int group) {
    int[] sum = new int[table.size];
    for (Variable counter : countersOf(lens.groups().get(group).get(0))) {
      int[] counts = table.column(counter).codes();
      Arrays.setAll(sum, row -> sum[row] + counts[row]);
    }
    int[] least = leastIn(lens.viewsMerge() ? none : cells[group], sum);
    Arrays.setAll(sum, row -> sum[row] - least[row]);
    return sum;
  }

  private List<Variable> countersOf(Symbol agent) {
    return Objects.requireNonNull(lens.surprises().get(agent));
  }

  private Situation merged() {
    List<Column> facts = new ArrayList<>();
    for (Variable fact : lens.facts()) {
      facts.add(table.column(fact));
    }
    int[] all = Rows.upTo(table.size);
    Partition byFacts = Partition.by(facts, table.size, budget);
    int[] classes = numbered(byFacts.classOf, all, byFacts.classes);
    int[][] doubts = cells.clone();
    for (int before = 0;
        before < Bisimulation.count(classes) && Bisimulation.count(classes) < table.size; ) {
      before = Bisimulation.count(classes);
      for (int group = 0; group < cells.length; group++) {
        budget.checkpoint();
        int[] labels =
            believes(group) ? Bisimulation.ranks(classes, leastAlike(group, classes)) : classes;
        doubts[group] = Bisimulation.doubts(labels, cells[group]);
        classes = Bisimulation.ranks(classes, doubts[group]);
      }
    }
    if (Bisimulation.count(classes) == table.size) {
      return situation(
          all, cells, live, new Quotient(table.size, values(all), cells, surprises, live));
    }
    boolean[] liveClass = new boolean[table.size];
    for (int row = 0; row < table.size; row++) {
      liveClass[classes[row]] |= live[row];
    }
    boolean[] alive = picked(liveClass, classes);
    int[] members = representatives(classes);
    for (int group = 0; group < cells.length; group++) {
      surprises[group] = believes(group) ? leastAlike(group, classes) : none;
    }
    Quotient quotient =
        new Quotient(
            members.length,
            values(members),
            picked(doubts, members),
            picked(surprises, members),
            picked(alive, members));
    if (lens.groups().stream().allMatch(group -> group.size() == 1)) {
      return situation(members, quotient.cells(), quotient.live(), quotient);
    }
    // No table has the quotient's pooled views, so only worlds that look alike to all are merged.
    int[] rows = representatives(Arrays.stream(cells).reduce(classes, Bisimulation::ranks));
    return situation(rows, picked(cells, rows), picked(alive, rows), quotient);
  }

  private Situation situation(int[] rows, int[][] views, boolean[] alive, Quotient quotient) {
    Map<Variable, Column> columns = new LinkedHashMap<>();
    for (Variable fact : lens.facts()) {
      columns.put(
          fact, rows.length == table.size ? table.column(fact) : table.column(fact).pick(rows));
    }
    for (Variable counter : lens.counters()) {
      columns.put(counter, new Column.Ints(new int[rows.length]));
    }
    if (lens.real() instanceof Variable real) {
      columns.put(real, Column.filled(Truth.TRUE, rows.length));
    }
    Map<Observers, Column> memories = new LinkedHashMap<>();
    for (int group = 0; group < views.length; group++) {
      List<Symbol> members = lens.groups().get(group);
      if (members.size() == 1 && !context.memoryless()) {
        memories.put(Observers.seenBy(members), new Column.Ints(views[group]));
      }
      if (believes(group)) {
        columns.put(ownCounter(members.get(0)), new Column.Ints(Rows.pick(surprises[group], rows)));
      }
    }
    return new Situation(context, Table.of(rows.length, columns, memories), alive, quotient);
  }

  private Variable ownCounter(Symbol agent) {
    List<Variable> own = new ArrayList<>(countersOf(agent));
    lens.surprises()
        .forEach(
            (other, counters) -> {
              if (!other.equals(agent)) {
                own.removeAll(counters);
              }
            });
    return own.get(0);
  }

  private int[][] values(int[] rows) {
    int[][] values = new int[lens.facts().size()][];
    for (int fact = 0; fact < values.length; fact++) {
      Variable variable = lens.facts().get(fact);
      Column column = table.column(variable);
      int[] codes = new int[rows.length];
      if (variable.sort().isNumber()) {
        Map<Rational, Integer> known = context.codes();
        for (int i = 0; i < rows.length; i++) {
          known.putIfAbsent(column.number(rows[i]), known.size());
          codes[i] = Objects.requireNonNull(known.get(column.number(rows[i])));
        }
      }
      values[fact] = variable.sort().isNumber() ? codes : Rows.pick(column.codes(), rows);
    }
    return values;
  }

  /** The fewest surprises among the worlds of the same cell and class. */
  private int[] leastAlike(int group, int[] classes) {
    return leastIn(Bisimulation.ranks(cells[group], classes), surprises[group]);
  }

  private static int[] leastIn(int[] parts, int[] numbers) {
    int[] least = new int[parts.length];
    Arrays.fill(least, Integer.MAX_VALUE);
    for (int row = 0; row < parts.length; row++) {
      least[parts[row]] = Math.min(least[parts[row]], numbers[row]);
    }
    return Rows.pick(least, parts);
  }

  /** The first row with each number, in the order of the rows. */
  private int[] representatives(int[] numbers) {
    return Partition.by(List.of(new Column.Ints(numbers)), table.size, budget).representatives();
  }

  /** The codes at these rows, numbered afresh from 0. */
  private static int[] numbered(int[] codes, int[] rows, int bound) {
    int[] numbers = new int[bound];
    int[] result = new int[rows.length];
    for (int i = 0, count = 0; i < rows.length; i++) {
      int code = codes[rows[i]];
      numbers[code] = numbers[code] == 0 ? ++count : numbers[code];
      result[i] = numbers[code] - 1;
    }
    return result;
  }

  private static int[][] picked(int[][] columns, int[] rows) {
    return Arrays.stream(columns).map(column -> Rows.pick(column, rows)).toArray(int[][]::new);
  }

  private static boolean[] picked(boolean[] values, int[] rows) {
    return ((Column.Truths) new Column.Truths(values).pick(rows)).values;
  }
}
