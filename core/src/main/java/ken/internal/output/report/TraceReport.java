package ken.internal.output.report;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import ken.internal.base.budget.Budget;
import ken.internal.engine.Solutions;
import ken.internal.language.print.LogicToSyntax;
import ken.internal.language.print.Words;
import ken.internal.language.print.WorldLabels;
import ken.internal.language.print.WorldText;
import ken.internal.logic.Valuation;
import ken.internal.output.picture.Picture;
import ken.internal.output.picture.Pictures;
import ken.internal.query.show.Snapshot;
import ken.internal.query.trace.Trace;
import ken.internal.query.trace.Traced;

/** What is said in answer to {@code trace}. */
record TraceReport(Traced result) implements Report {
  private static final int MOST_LISTED = 8;
  private static final int LONGEST_LIST = 60;
  private static final List<String> HEADINGS =
      List.of("", "step", "worlds", "unreal", "removed", "then leave the loop");

  @Override
  public List<Part> parts(Budget budget) {
    Trace trace = result.trace();
    List<Part> parts = new ArrayList<>(List.of(new Part.PictureHere(), table()));
    for (Trace.Stage stage : trace.stages()) {
      stage.loop().ifPresent(loop -> parts.add(new Part.Sentence(turns(stage.number(), loop))));
    }
    List<Integer> numbers = trace.stages().stream().map(Trace.Stage::number).distinct().toList();
    if (numbers.size() < trace.steps()) {
      parts.add(
          new Part.Aside(
              "steps "
                  + numbers.size()
                  + " to "
                  + (trace.steps() - 1)
                  + " are left out; trace them from `model m2 = m after { the earlier steps }`"));
    }
    List<Snapshot> snapshots = new ArrayList<>(List.of(trace.start()));
    trace.stages().forEach(stage -> snapshots.add(stage.after()));
    if (snapshots.stream().flatMap(each -> each.scene().stream()).anyMatch(SceneText::hasTwins)) {
      parts.add(new Part.Aside("in the table, " + SceneText.COUNTED_ONCE));
    }
    Solutions last = snapshots.get(snapshots.size() - 1).solutions();
    parts.add(new Part.WithoutPicture(WorldTable.of(last, result.model().origin(), budget)));
    return parts;
  }

  @Override
  public Optional<Picture> picture(Budget budget) {
    return Pictures.of(result.trace(), result.model().origin(), budget);
  }

  /** A loop has a row where it starts, one for each turn, and one where it has ended. */
  private Part table() {
    Trace trace = result.trace();
    LogicToSyntax quote = new LogicToSyntax(result.model().origin());
    List<List<String>> rows = new ArrayList<>(List.of(row("", "start", trace.start(), "", "")));
    Map<Integer, Trace.Stage> wholeSteps = new HashMap<>();
    trace.stages().forEach(stage -> wholeSteps.put(stage.number(), stage));
    int number = 0;
    int turn = 0;
    for (Trace.Stage stage : trace.stages()) {
      Trace.Stage whole = wholeSteps.getOrDefault(stage.number(), stage);
      String first = Integer.toString(stage.number());
      String text = quote.brief(whole.step());
      String removed = listed(stage.removed(), stage.exact());
      if (whole.loop().isPresent()) {
        if (stage.number() != number) {
          rows.add(List.of(first, text, "", "", "", listed(whole.loop().get().skipping(), true)));
        }
        if (stage.turn() > turn + 1) {
          rows.add(List.of("", "...", "", "", "", ""));
        }
        first = "";
        text = stage.turn() > 0 ? "turn " + stage.turn() : "after the loop";
      }
      String leaving = stage.leaving().map(worlds -> listed(worlds, true)).orElse("");
      rows.add(row(first, text, stage.after(), removed, leaving));
      number = stage.number();
      turn = stage.turn();
    }
    List<Integer> columns =
        IntStream.range(0, HEADINGS.size())
            .filter(i -> i < 3 || rows.stream().anyMatch(row -> !row.get(i).isEmpty()))
            .boxed()
            .toList();
    UnaryOperator<List<String>> used = row -> columns.stream().map(row::get).toList();
    return new Part.Grid(used.apply(HEADINGS), rows.stream().map(used).toList());
  }

  private static List<String> row(
      String number, String step, Snapshot after, String removed, String leaving) {
    String unreal = after.unreal().isEmpty() ? "" : count(after.unreal());
    return List.of(number, step, count(after.solutions()), unreal, removed, leaving);
  }

  private static String turns(int step, Trace.Loop loop) {
    String subject = "the loop of step " + step;
    if (loop.fewest() < 0) {
      return "no run of " + subject + " ends";
    }
    String range =
        loop.fewest() == loop.most()
            ? Words.count(loop.most(), "turn")
            : loop.fewest() + " to " + Words.count(loop.most(), "turn");
    return loop.repeats()
        ? "runs of "
            + subject
            + " ended after "
            + range
            + "; others were still going when its state came round again, after "
            + Words.count(loop.unrolled(), "turn")
        : subject
            + " ran "
            + range
            + (loop.fewest() == loop.most() ? "" : ", depending on the run");
  }

  private static String count(Solutions solutions) {
    return solutions.count().isEmpty()
        ? "infinite"
        : Words.worlds(solutions.count()).replaceFirst(" worlds?$", "").replace("no", "0");
  }

  private static String listed(Solutions worlds, boolean exact) {
    if (worlds.isEmpty()) {
      return "";
    }
    List<Valuation> some = worlds.limitedTo(MOST_LISTED).worlds();
    String count = (exact ? "" : "some histories of ") + Words.worlds(worlds.count());
    if (some.isEmpty() || !WorldText.isSmall(some.get(0))) {
      return count;
    }
    String all = some.stream().map(TraceReport::brief).collect(Collectors.joining(" "));
    if (worlds.isComplete()
        && some.size() == worlds.worlds().size()
        && all.length() <= LONGEST_LIST) {
      return all;
    }
    String example = count + ", such as " + brief(some.get(0));
    return example.length() <= LONGEST_LIST ? example : count;
  }

  private static String brief(Valuation world) {
    if (!WorldLabels.isDrawn(world.variables())) {
      return WorldText.brief(world);
    }
    String atoms = String.join(", ", WorldLabels.trueAtoms(world));
    return "(" + world.values().get(0) + (atoms.isEmpty() ? "" : ": ") + atoms + ")";
  }
}
