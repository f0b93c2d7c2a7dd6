package ken.internal.language.print;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import ken.internal.logic.Valuation;
import ken.internal.logic.Variable;
import ken.internal.logic.values.Sort;
import ken.internal.logic.values.Symbol;
import ken.internal.logic.values.Truth;
import ken.internal.logic.values.Value;

/** Worlds in few words. Large arrays are summed up, and a world near another shows what differs. */
public final class WorldText {
  /** Worlds of more variables than this have their arrays summed up. */
  public static final int MOST_IN_FULL = 12;

  private static final int MOST_LISTED = 6;
  private static final int MOST_IN_TUPLE = 3;
  private static final int LONGEST_REPEATED = 44;

  private WorldText() {}

  /** A heading for each column of a table: a variable, or an array that is summed up. */
  public static List<String> headings(List<Variable> variables) {
    List<String> headings = new ArrayList<>();
    for (int[] column : columns(variables)) {
      headings.add(
          column[1] - column[0] == 1
              ? variables.get(column[0]).name()
              : variables.get(column[0]).base());
    }
    return headings;
  }

  /** The world's entry under each of {@link #headings}. */
  public static List<String> cells(Valuation world) {
    List<String> cells = new ArrayList<>();
    for (int[] column : columns(world.variables())) {
      cells.add(
          column[1] - column[0] == 1
              ? world.values().get(column[0]).toString()
              : array(world, column[0], column[1]));
    }
    return cells;
  }

  private static List<int[]> columns(List<Variable> variables) {
    List<int[]> columns = new ArrayList<>();
    for (int i = 0; i < variables.size(); i++) {
      boolean continues =
          i > 0
              && variables.size() > MOST_IN_FULL
              && !variables.get(i).indices().isEmpty()
              && variables.get(i).base().equals(variables.get(i - 1).base());
      if (continues) {
        columns.get(columns.size() - 1)[1]++;
      } else {
        columns.add(new int[] {i, i + 1});
      }
    }
    return columns;
  }

  private static String array(Valuation world, int from, int to) {
    List<Value> values = world.values().subList(from, to);
    if (Collections.frequency(values, values.get(0)) == values.size()) {
      return "all " + values.get(0);
    }
    if (values.get(0).sort() != Sort.BOOL) {
      return "(" + some(values.stream().map(Value::toString).toList(), MOST_IN_FULL) + ")";
    }
    Truth rarer = Truth.of(2 * Collections.frequency(values, Truth.TRUE) <= values.size());
    List<String> places = new ArrayList<>();
    for (int i = from; i < to; i++) {
      if (world.values().get(i) == rarer) {
        places.add(
            world.variables().get(i).name().substring(world.variables().get(i).base().length()));
      }
    }
    return rarer + " only at " + some(places, MOST_LISTED + 2);
  }

  /** The first few items, and how many more there are. */
  public static String some(List<String> items, int most) {
    return items.size() <= most
        ? String.join(", ", items)
        : String.join(", ", items.subList(0, most)) + " and " + (items.size() - most) + " more";
  }

  /** Such as {@code month = May, day = 15}. */
  public static String named(Valuation world) {
    List<String> headings = headings(world.variables());
    List<String> cells = cells(world);
    List<String> entries = new ArrayList<>();
    for (int i = 0; i < headings.size(); i++) {
      boolean summedUp = cells.get(i).startsWith("all ") || cells.get(i).contains(" only at ");
      entries.add(headings.get(i) + (summedUp ? ": " : " = ") + cells.get(i));
    }
    if (entries.isEmpty()) {
      return "the only world";
    }
    return world.variables().size() > MOST_IN_FULL && entries.size() <= MOST_IN_FULL
        ? String.join("; ", entries)
        : some(entries, 2 * MOST_IN_FULL);
  }

  /** Whether {@link #brief} names all the values and is short enough to repeat. */
  public static boolean isSmall(Valuation world) {
    int length = 0;
    for (int i = 0; i < world.variables().size() && length <= LONGEST_REPEATED; i++) {
      length += world.variables().get(i).name().length() + ", not ".length();
    }
    return length <= LONGEST_REPEATED;
  }

  /** Such as {@code (May, 15)}, or with names where bare values would be hard to place. */
  public static String brief(Valuation world) {
    int size = world.variables().size();
    if (size > 1
        && size <= MOST_IN_TUPLE
        && world.values().stream().noneMatch(Truth.class::isInstance)
        && world.values().stream().anyMatch(Symbol.class::isInstance)) {
      return "(" + String.join(", ", cells(world)) + ")";
    }
    if (size > MOST_IN_FULL || size == 0) {
      return "(" + named(world) + ")";
    }
    List<String> facts = new ArrayList<>();
    for (int i = 0; i < size; i++) {
      facts.add(fact(world.variables().get(i), world.values().get(i)));
    }
    return "(" + String.join(", ", facts) + ")";
  }

  /** Such as {@code x = 3}, {@code p} or {@code not p}. */
  private static String fact(Variable variable, Value value) {
    return value instanceof Truth truth
        ? (truth.holds() ? "" : "not ") + variable.name()
        : variable.name() + " = " + value;
  }

  /** What is so in {@code world} and not in {@code other}, which has the same variables. */
  public static String differences(Valuation world, Valuation other) {
    List<String> facts = new ArrayList<>();
    for (int i = 0; i < world.variables().size(); i++) {
      if (!world.values().get(i).equals(other.values().get(i))) {
        facts.add(world.variables().get(i).name() + " = " + world.values().get(i));
      }
    }
    return some(facts, MOST_LISTED);
  }
}
