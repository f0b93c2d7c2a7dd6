package ken.internal.render;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.StringJoiner;
import java.util.stream.Collectors;
import ken.internal.answer.Query;
import ken.internal.answer.Result;
import ken.internal.answer.Snapshot;
import ken.internal.answer.Trace;
import ken.internal.engine.Solutions;
import ken.internal.logic.Origin;
import ken.internal.logic.World;
import ken.internal.print.Columns;
import ken.internal.print.Prints;
import ken.internal.print.Quote;
import ken.internal.print.StatementPrinter;
import ken.internal.print.Words;
import ken.internal.print.WorldLabels;
import ken.internal.print.WorldText;
import ken.internal.syntax.Statement;
import ken.internal.work.Budget;

/** Decides what is said about each result, and in what order. */
final class Report implements Result.Visitor<List<Part>> {
  private static final int MOST_CELLS = 40;
  private static final int MOST_STAGES = 40;
  private static final int MOST_REMOVED = 5;
  private static final int LONGEST_CONDITION = 2000;
  private static final int MOST_CODE_LINES = 60;

  private static final int MOST_ROWS = 50_000;

  private final Budget budget;

  private Report(Budget budget) {
    this.budget = budget;
  }

  static List<Part> of(Result result, Budget budget) {
    List<Part> parts = new ArrayList<>(result.accept(new Report(budget)));
    if (result instanceof Result.Answered answered) {
      for (String warning : answered.query().warnings()) {
        parts.add(new Part.Verdict(Part.Tone.DOUBTFUL, "warning", ": " + warning));
      }
      Optional<Query.Expectation> expectation = answered.query().expectation();
      if (expectation.isPresent()) {
        parts.add(
            expectation.get().met()
                ? new Part.Aside("as expected")
                : new Part.Verdict(
                    Part.Tone.BAD, "expect failed", ": " + expectation.get().detail()));
      }
    }
    return parts;
  }

  @Override
  public List<Part> defined(Result.Defined result) {
    List<String> lines = StatementPrinter.print(result.statement()).lines().toList();
    List<Part> parts =
        new ArrayList<>(
            List.of(
                new Part.Code(
                    String.join("\n", lines.subList(0, Math.min(lines.size(), MOST_CODE_LINES))))));
    if (lines.size() > MOST_CODE_LINES) {
      parts.add(
          new Part.Aside(
              (lines.size() - MOST_CODE_LINES) + " more lines; `:save` writes them all to a file"));
    }
    if (result.statement() instanceof Statement.DefineModel family) {
      parts.add(
          new Part.Aside(
              "a family of models; `use "
                  + family.name().text()
                  + "("
                  + String.join(", ", Collections.nCopies(family.parameters().size(), "3"))
                  + ")` makes one current"));
    }
    return parts;
  }

  @Override
  public List<Part> modelReady(Result.ModelReady result) {
    return ModelSummary.of(result.model());
  }

  @Override
  public List<Part> checked(Result.Checked result) {
    if (result.counterexample().isEmpty()) {
      return List.of(new Part.Verdict(Part.Tone.GOOD, "valid", ""));
    }
    return List.of(
        new Part.Verdict(
            Part.Tone.BAD,
            "invalid",
            ", for example at " + WorldText.named(result.counterexample().get())),
        new Part.Reasons(result.reasons()));
  }

  @Override
  public List<Part> solved(Result.Solved result) {
    return worlds(result.solutions(), result.model().origin());
  }

  private List<Part> worlds(Solutions solutions, Origin origin) {
    List<Part> parts = new ArrayList<>();
    Optional<String> condition = Conditions.text(solutions, origin, LONGEST_CONDITION);
    parts.add(
        new Part.Verdict(
            Part.Tone.PLAIN,
            Words.worlds(solutions),
            condition.map(text -> ": those where `" + text + "`").orElse("")));
    List<World> worlds = solutions.limitedTo(MOST_ROWS).worlds();
    if (!worlds.isEmpty() && !worlds.get(0).variables().isEmpty()) {
      List<String> headings = WorldText.headings(worlds.get(0).variables());
      int columns = Math.min(headings.size(), MOST_CELLS);
      List<List<String>> rows = new ArrayList<>();
      for (World world : worlds) {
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
    if (solutions.count().isEmpty()) {
      parts.add(new Part.Aside("these are samples"));
    } else if (worlds.size() < solutions.worlds().size()) {
      parts.add(
          new Part.Aside(
              "a table holds "
                  + MOST_ROWS
                  + " worlds; `ken run --json` and the Java API give all that `set limit` allows"));
    } else if (!solutions.isComplete()) {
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

  @Override
  public List<Part> explained(Result.Explained result) {
    return List.of(
        new Part.Verdict(
            result.holds() ? Part.Tone.GOOD : Part.Tone.BAD,
            Boolean.toString(result.holds()),
            " at " + WorldText.named(result.world())),
        new Part.Reasons(result.reasons()));
  }

  @Override
  public List<Part> translated(Result.Translated result) {
    return List.of(
        new Part.Code(TranslationText.unicode(result.model().origin(), result.translation())));
  }

  @Override
  public List<Part> shown(Result.Shown result) {
    List<Part> parts = new ArrayList<>(ModelSummary.of(result.model()));
    Snapshot snapshot = result.snapshot();
    parts.addAll(worlds(snapshot.solutions(), result.model().origin()));
    if (snapshot.kripke().isEmpty()) {
      parts.add(
          new Part.Aside(
              "too large to draw; a picture takes up to "
                  + Snapshot.MOST_DRAWN
                  + " worlds, so narrow it with `model m2 = m after { announce f }`"));
    } else if (!snapshot.solutions().isEmpty()) {
      parts.add(new Part.WithoutPicture(classes(snapshot.kripke().get())));
    }
    return parts;
  }

  private static List<Part> classes(Snapshot.Kripke kripke) {
    WorldLabels labels = WorldLabels.of(kripke.worlds());
    List<Part> parts = new ArrayList<>();
    kripke
        .classes()
        .forEach(
            (agent, classes) -> {
              StringJoiner lines = new StringJoiner("\n");
              for (List<Integer> members : classes) {
                String listed =
                    members.stream()
                        .map(member -> "(" + labels.labels().get(member).replace(" ", "") + ")")
                        .collect(Collectors.joining(" "));
                lines.add(
                    "  " + String.join("\n    ", Columns.wrapped(listed, Prints.COLUMNS - 8)));
              }
              parts.add(new Part.Sentence(agent + " cannot tell apart the worlds in each line:"));
              parts.add(new Part.Code(lines.toString()));
            });
    labels.key().forEach(sentence -> parts.add(new Part.Aside(sentence)));
    return parts;
  }

  @Override
  public List<Part> traced(Result.Traced result) {
    Trace trace = result.trace();
    Quote quote = new Quote(result.model().origin());
    List<List<String>> rows = new ArrayList<>();
    rows.add(List.of("", "start", count(trace.start().solutions()), ""));
    for (int i = 0; i < trace.stages().size(); i++) {
      Trace.Stage stage = trace.stages().get(i);
      if (i < MOST_STAGES - 1 || i == trace.stages().size() - 1) {
        rows.add(
            List.of(
                Integer.toString(i + 1),
                quote.brief(stage.step()),
                count(stage.after().solutions()),
                removed(stage)));
      }
    }
    List<Part> parts =
        new ArrayList<>(List.of(new Part.Grid(List.of("", "step", "worlds", "removed"), rows)));
    if (trace.stages().size() > MOST_STAGES) {
      parts.add(
          new Part.Aside(
              "steps "
                  + MOST_STAGES
                  + " to "
                  + (trace.stages().size() - 1)
                  + " are left out; trace them from `model m2 = m after { the earlier steps }`"));
    }
    Snapshot last =
        trace.stages().isEmpty()
            ? trace.start()
            : trace.stages().get(trace.stages().size() - 1).after();
    parts.add(new Part.WithoutPicture(worlds(last.solutions(), result.model().origin())));
    return parts;
  }

  private static String count(Solutions solutions) {
    return solutions.count().isEmpty()
        ? "infinite"
        : Words.worlds(solutions).replaceFirst(" worlds?$", "").replace("no", "0");
  }

  private static String removed(Trace.Stage stage) {
    Solutions removed = stage.removed();
    List<World> listed =
        removed.worlds().subList(0, Math.min(removed.worlds().size(), MOST_REMOVED));
    if (listed.isEmpty() || !WorldText.isSmall(listed.get(0))) {
      return removed.isEmpty()
          ? ""
          : (stage.exact() ? "" : "some histories of ") + Words.worlds(removed);
    }
    String some = listed.stream().map(WorldText::brief).collect(Collectors.joining(" "));
    return removed.isComplete() && listed.size() == removed.worlds().size()
        ? some
        : (stage.exact() ? "" : "some histories of ")
            + Words.worlds(removed)
            + ", such as "
            + WorldText.brief(listed.get(0));
  }

  @Override
  public List<Part> exported(Result.Exported result) {
    return List.of(new Part.Code(result.text()));
  }

  @Override
  public List<Part> unknown(Result.Unknown result) {
    return List.of(new Part.Verdict(Part.Tone.DOUBTFUL, "unknown", ": " + result.reason()));
  }

  @Override
  public List<Part> note(Result.Note result) {
    return List.of(new Part.Sentence(result.text()));
  }

  @Override
  public List<Part> failed(Result.Failed result) {
    return List.of(new Part.Code(ErrorText.of(result.diagnostic(), Colours.NONE)));
  }
}
