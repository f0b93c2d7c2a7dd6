package ken.internal.output.report;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import ken.internal.base.budget.Budget;
import ken.internal.language.print.Words;
import ken.internal.logic.Origin;
import ken.internal.output.picture.Picture;
import ken.internal.output.picture.Pictures;
import ken.internal.query.show.Scene;
import ken.internal.query.show.Shown;
import ken.internal.query.show.Snapshot;
import ken.internal.query.show.Snapshots;

/** What is said in answer to {@code show}. */
record ShowReport(Shown result) implements Report {
  @Override
  public List<Part> parts(Budget budget) {
    Snapshot snapshot = result.snapshot();
    Origin origin = result.model().origin();
    List<Part> details = new ArrayList<>(ModelSummary.of(result.model()));
    details.addAll(WorldTable.of(snapshot.solutions(), origin, budget));
    String size = Words.worlds(snapshot.solutions().count());
    if (!snapshot.unreal().isEmpty()) {
      String unreal = Words.worlds(snapshot.unreal().count()).replace("world", "unreal world");
      details.add(new Part.Aside("also " + unreal + ", which queries do not count"));
      size += " and " + unreal;
    }
    if (snapshot.scene().filter(SceneText::hasTwins).isPresent()) {
      details.add(new Part.Aside(SceneText.COUNTED_ONCE));
      size += ", counted by their values";
    }
    result
        .marked()
        .ifPresent(
            marked -> {
              List<Part> table = WorldTable.of(marked.worlds(), origin, budget);
              Part.Verdict count = (Part.Verdict) table.get(0);
              details.add(
                  new Part.Sentence(
                      "`" + marked.formula() + "` holds at " + count.word() + count.rest()));
              details.addAll(table.subList(1, table.size()));
            });
    List<Part> parts = new ArrayList<>();
    parts.add(new Part.PictureHere());
    parts.add(new Part.Folded("model " + result.model().name() + ": " + size, details));
    if (snapshot.scene().isEmpty()) {
      parts.add(
          new Part.Aside(
              "too large to draw: a picture takes up to "
                  + Scene.MOST_WORLDS
                  + " worlds, "
                  + Snapshots.MOST_HISTORIES
                  + " histories and "
                  + Scene.MOST_AGENTS
                  + " agents; `show at true` draws the part around one world"));
    } else if (!snapshot.scene().get().kripke().worlds().isEmpty()) {
      parts.add(
          new Part.WithoutPicture(
              SceneText.of(
                  snapshot.scene().get(), result.marked().map(Shown.Marked::formula), budget)));
    }
    return parts;
  }

  @Override
  public Optional<Picture> picture(Budget budget) {
    return Pictures.of(result, budget);
  }
}
