package ken.internal.output.report;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import ken.internal.base.budget.Budget;
import ken.internal.engine.Solutions;
import ken.internal.language.print.Words;
import ken.internal.language.print.WorldText;
import ken.internal.logic.Origin;
import ken.internal.logic.Valuation;

/** Some worlds: how many there are, and a table of the first. */
final class WorldTable {
  private static final int MOST_CELLS = 40;
  private static final int LONGEST_CONDITION = 2000;
  private static final int MOST_ROWS = 50_000;

  private WorldTable() {}

  static List<Part> of(Solutions solutions, Origin origin, Budget budget) {
    List<Part> parts = new ArrayList<>();
    Optional<String> condition = Conditions.text(solutions, origin, LONGEST_CONDITION);
    parts.add(
        new Part.Verdict(
            Part.Tone.PLAIN,
            Words.worlds(solutions.count()),
            condition.map(text -> ": those where `" + text + "`").orElse("")));
    List<Valuation> worlds = solutions.limitedTo(MOST_ROWS).worlds();
    if (!worlds.isEmpty() && !worlds.get(0).variables().isEmpty()) {
      List<String> headings = WorldText.headings(worlds.get(0).variables());
      int columns = Math.min(headings.size(), MOST_CELLS);
      List<List<String>> rows = new ArrayList<>();
      for (Valuation world : worlds) {
        budget.checkpoint();
        rows.add(WorldText.cells(world).subList(0, columns));
      }
      parts.add(new Part.Grid(headings.subList(0, columns), rows));
      if (columns < headings.size()) {
        parts.add(
            new Part.Aside(
                (headings.size() - columns)
                    + " more variables; `ken run --json` gives every value"));
      }
    }
    if (solutions.count().isEmpty() && condition.isEmpty()) {
      parts.add(new Part.Aside("these are samples; their condition is too long to show"));
    } else if (solutions.count().isEmpty()) {
      parts.add(new Part.Aside("these are samples"));
    } else if (worlds.size() < solutions.worlds().size()) {
      parts.add(
          new Part.Aside(
              "a table holds "
                  + MOST_ROWS
                  + " worlds; `ken run --json` and the Java API give all that `set limit` allows"));
    } else if (!solutions.isComplete() && !worlds.isEmpty()) {
      parts.add(
          new Part.Aside(
              "the first "
                  + worlds.size()
                  + " are listed; `set limit "
                  + Math.max(100, 10L * worlds.size())
                  + "` lists more"));
    }
    return parts;
  }
}
