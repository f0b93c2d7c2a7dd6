package ken.internal.output.report;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.StringJoiner;
import java.util.stream.Collectors;
import ken.internal.base.budget.Budget;
import ken.internal.language.print.Columns;
import ken.internal.language.print.SyntaxText;
import ken.internal.language.print.WorldLabels;
import ken.internal.output.picture.Picture;
import ken.internal.output.picture.Pictures;
import ken.internal.query.show.Shown;
import ken.internal.query.show.Snapshot;

/** What is said in answer to {@code show}. */
record ShowReport(Shown result) implements Report {

  @Override
  public List<Part> parts(Budget budget) {
    List<Part> parts = new ArrayList<>(ModelSummary.of(result.model()));
    Snapshot snapshot = result.snapshot();
    parts.addAll(WorldTable.of(snapshot.solutions(), result.model().origin(), budget));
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

  @Override
  public Optional<Picture> picture(Budget budget) {
    return Pictures.of(result.snapshot(), budget);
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
                    "  " + String.join("\n    ", Columns.wrapped(listed, SyntaxText.COLUMNS - 8)));
              }
              parts.add(new Part.Sentence(agent + " cannot tell apart the worlds in each line:"));
              parts.add(new Part.Code(lines.toString()));
            });
    labels.key().forEach(sentence -> parts.add(new Part.Aside(sentence)));
    return parts;
  }
}
