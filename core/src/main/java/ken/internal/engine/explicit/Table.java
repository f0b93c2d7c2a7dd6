package ken.internal.engine.explicit;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import ken.internal.base.budget.Budget;
import ken.internal.engine.Undecided;
import ken.internal.logic.Observers;
import ken.internal.logic.Variable;
import ken.internal.logic.values.Symbol;

/**
 * A set of worlds, one to a row. It holds the variables in scope, what each group remembers of the
 * past, and the row that each world came from in the table where the running program began.
 */
final class Table {
  private static final int WORKING_BYTES_PER_ROW = 48;
  private static final int MOST_ROWS = 1 << 25;

  final int size;
  final int[] source;
  private final Map<Variable, Column> columns;
  private final Map<Observers, Column> memories;
  private final Map<List<Symbol>, Partition> views;

  private Table(
      int[] source,
      Map<Variable, Column> columns,
      Map<Observers, Column> memories,
      Map<List<Symbol>, Partition> views) {
    this.size = source.length;
    this.source = source;
    this.columns = columns;
    this.memories = memories;
    this.views = views;
  }

  private Table(int[] source, Map<Variable, Column> columns, Map<Observers, Column> memories) {
    this(source, columns, memories, new HashMap<>());
  }

  /** The one world of no variables. */
  static Table unit() {
    return new Table(new int[1], Map.of(), Map.of());
  }

  /** Each world is its own source. */
  static Table of(int size, Map<Variable, Column> columns, Map<Observers, Column> memories) {
    return new Table(Rows.upTo(size), columns, memories);
  }

  /** Gives up, before memory runs out, if the table were to have so many rows. */
  void requireRoomFor(long rows) {
    long perRow = WORKING_BYTES_PER_ROW + 2L * Integer.BYTES * memories.size();
    for (Column column : columns.values()) {
      perRow += column instanceof Column.Truths ? 2 : 2 * Integer.BYTES;
    }
    long most = Math.min(MOST_ROWS, Runtime.getRuntime().maxMemory() / 2 / perRow);
    if (rows > most) {
      throw new Undecided(
          "the table of worlds would pass "
              + most
              + " rows, which is all that memory holds; try `set engine bdd`");
    }
  }

  Column column(Variable variable) {
    return Objects.requireNonNull(columns.get(variable), variable.base());
  }

  boolean has(Variable variable) {
    return columns.containsKey(variable);
  }

  /** The same worlds, each its own source. */
  Table asSource() {
    return new Table(Rows.upTo(size), columns, memories, views);
  }

  /** The same table, with no views worked out. */
  Table afresh() {
    return new Table(source, columns, memories);
  }

  Table pick(int[] rows, Budget budget) {
    return new Table(
        Rows.pick(source, rows), picked(columns, rows, budget), picked(memories, rows, budget));
  }

  private static <K> Map<K, Column> picked(Map<K, Column> columns, int[] rows, Budget budget) {
    Map<K, Column> picked = new LinkedHashMap<>();
    for (Map.Entry<K, Column> entry : columns.entrySet()) {
      budget.checkpoint();
      picked.put(entry.getKey(), entry.getValue().pick(rows));
    }
    return picked;
  }

  Table where(boolean[] keep, Budget budget) {
    int[] rows = Rows.where(keep);
    return rows.length == size ? this : pick(rows, budget);
  }

  Table with(Variable variable, Column values) {
    Map<Variable, Column> more = new LinkedHashMap<>(columns);
    more.put(variable, values);
    return new Table(source, more, memories);
  }

  Table without(Variable variable) {
    Map<Variable, Column> fewer = new LinkedHashMap<>(columns);
    fewer.remove(variable);
    return new Table(source, fewer, memories);
  }

  /** Each of the rows from {@code from} up to {@code to} with each tuple of the given columns. */
  Table product(int from, int to, List<Variable> variables, List<Column> tuples, Budget budget) {
    int each = tuples.get(0).size();
    int[] rows = new int[(to - from) * each];
    int[] positions = new int[rows.length];
    for (int row = from, at = 0; row < to; row++) {
      for (int position = 0; position < each; position++, at++) {
        rows[at] = row;
        positions[at] = position;
      }
    }
    Table product = pick(rows, budget);
    for (int i = 0; i < variables.size(); i++) {
      product.columns.put(variables.get(i), tuples.get(i).pick(positions));
    }
    return product;
  }

  /** The observers can from now on tell apart the worlds where the values differ. */
  Table remembering(Observers observers, Column values, Budget budget) {
    if (observers.isNobody()) {
      return this;
    }
    Column earlier = memories.get(observers);
    Map<Observers, Column> more = new LinkedHashMap<>(memories);
    more.put(
        observers,
        new Column.Ints(
            earlier == null
                ? values.codes()
                : Partition.by(List.of(earlier, values), size, budget).classOf));
    return new Table(source, columns, more);
  }

  /** Without the rows that nothing could ever tell from an earlier one. */
  Table distinct(Budget budget) {
    List<Column> all = new ArrayList<>(columns.values());
    all.addAll(memories.values());
    all.add(new Column.Ints(source));
    int[] rows = Partition.by(all, size, budget).representatives();
    return rows.length == size ? this : pick(rows, budget);
  }

  /** The tables end to end. They have the same variables, and there is at least one. */
  static Table union(List<Table> tables, Budget budget) {
    Map<Variable, Column> columns = new LinkedHashMap<>();
    for (Variable variable : tables.get(0).columns.keySet()) {
      if (tables.stream().allMatch(table -> table.has(variable))) {
        columns.put(variable, joined(tables, table -> table.column(variable), budget));
      }
    }
    Map<Observers, Column> memories = new LinkedHashMap<>();
    for (Table table : tables) {
      for (Observers observers : table.memories.keySet()) {
        memories.computeIfAbsent(
            observers, key -> joined(tables, each -> each.memory(key), budget));
      }
    }
    return new Table(
        joined(tables, table -> new Column.Ints(table.source), budget).codes(), columns, memories);
  }

  private Column memory(Observers observers) {
    Column remembered = memories.get(observers);
    return remembered == null ? new Column.Ints(new int[size]) : remembered;
  }

  private static Column joined(List<Table> tables, Function<Table, Column> column, Budget budget) {
    budget.checkpoint();
    List<Column> parts = new ArrayList<>(tables.size());
    for (Table table : tables) {
      parts.add(column.apply(table));
    }
    return Column.concat(parts);
  }

  /** The classes of worlds that the agents, pooling what they see, cannot tell apart. */
  Partition view(List<Symbol> agents, Budget budget) {
    Partition view = views.get(agents);
    if (view == null) {
      List<Column> seen = new ArrayList<>();
      for (Map.Entry<Variable, Column> entry : columns.entrySet()) {
        if (entry.getKey().observers().includesAny(agents)) {
          seen.add(entry.getValue());
        }
      }
      for (Map.Entry<Observers, Column> entry : memories.entrySet()) {
        if (entry.getKey().includesAny(agents)) {
          seen.add(entry.getValue());
        }
      }
      view = Partition.by(seen, size, budget);
      views.put(agents, view);
    }
    return view;
  }

  Set<Variable> variables() {
    return columns.keySet();
  }

  /** Each group that sees a column or remembers something. */
  List<Observers> observers() {
    List<Observers> groups = new ArrayList<>(memories.keySet());
    columns.keySet().forEach(variable -> groups.add(variable.observers()));
    return groups;
  }

  /** The same rows, with these memories in place of their own. */
  Table withMemories(Map<Observers, Column> others) {
    return new Table(source, columns, others);
  }

  /** The agents lose all that they remember. */
  Table forgetting(Observers agents, Budget budget) {
    Table table = withMemories(Map.of());
    for (Map.Entry<Observers, Column> memory : memories.entrySet()) {
      table = table.remembering(memory.getKey().and(agents.others()), memory.getValue(), budget);
    }
    return table;
  }
}
