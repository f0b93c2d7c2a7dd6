package ken.internal.output.report;

import com.google.gson.stream.JsonWriter;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import ken.internal.base.budget.Budget;
import ken.internal.language.print.Words;
import ken.internal.language.print.WorldText;
import ken.internal.logic.Valuation;
import ken.internal.logic.values.Symbol;
import ken.internal.output.picture.Picture;
import ken.internal.output.picture.Pictures;
import ken.internal.query.compare.Compared;
import ken.internal.query.worlds.Kripke;

/** What is said in answer to {@code compare}. */
record CompareReport(Compared result) implements Report.WithJson {
  private static final int MOST_MATCHES = 20;
  private static final int MOST_NAMED = 6;

  @Override
  public List<Part> parts(Budget budget) {
    if (result.formula().isPresent()) {
      List<Part> parts =
          new ArrayList<>(
              List.of(
                  new Part.Verdict(
                      Part.Tone.BAD,
                      "different",
                      ": this holds "
                          + place(result.left())
                          + ", and fails "
                          + place(result.right())),
                  new Part.Code("  " + result.formula().get())));
      if (result.depth() > 0) {
        parts.add(
            new Part.Aside(
                result.depth() == 1
                    ? "the variables alone do not tell them apart"
                    : "no formula with `K` nested less than "
                        + result.depth()
                        + " deep tells them apart"));
      }
      return parts;
    }
    List<Compared.Match> matches = result.matches();
    List<Part> parts =
        new ArrayList<>(
            List.of(
                new Part.Verdict(
                    Part.Tone.GOOD,
                    "bisimilar",
                    result.variables().isEmpty()
                        ? ""
                        : ", for "
                            + WorldText.some(result.variables(), MOST_NAMED)
                            + " and what each agent knows; the worlds in each row match"),
                new Part.Grid(
                    List.of(result.left().name(), result.right().name()),
                    matches.stream()
                        .limit(MOST_MATCHES)
                        .map(
                            match ->
                                List.of(
                                    worlds(result.left(), match.left()),
                                    worlds(result.right(), match.right())))
                        .toList())));
    if (matches.size() > MOST_MATCHES) {
      parts.add(new Part.Aside(Words.count(matches.size() - MOST_MATCHES, "more row")));
    }
    return parts;
  }

  @Override
  public Optional<Picture> picture(Budget budget) {
    return Pictures.of(
        Stream.of(result.left(), result.right())
            .map(side -> new Pictures.Titled(side.name(), side.kripke(), side.standpoint()))
            .toList(),
        budget);
  }

  private static String place(Compared.Pointed side) {
    return "in " + side.name() + " at " + worlds(side, List.of(side.standpoint()));
  }

  private static String worlds(Compared.Pointed side, List<Integer> positions) {
    return WorldText.some(
        positions.stream().map(position -> name(side.kripke(), position)).toList(), MOST_NAMED);
  }

  /** Worlds that differ only in their past are numbered. */
  private static String name(Kripke kripke, int position) {
    Valuation world = kripke.worlds().get(position).shown();
    boolean drawn =
        !world.variables().isEmpty()
            && world.variables().get(0).name().equals("world")
            && world.values().get(0) instanceof Symbol;
    int first = position;
    while (first > 0 && kripke.worlds().get(first - 1).shown().values().equals(world.values())) {
      first--;
    }
    boolean alone =
        first == position
            && (position + 1 == kripke.worlds().size()
                || !kripke.worlds().get(position + 1).shown().values().equals(world.values()));
    return (drawn ? world.values().get(0).toString() : "(" + WorldText.named(world) + ")")
        + (alone ? "" : " (history " + (position - first + 1) + ")");
  }

  @Override
  public void json(JsonWriter out) throws IOException {
    out.name("result").value(result.formula().isEmpty() ? "bisimilar" : "different");
    if (result.formula().isPresent()) {
      out.name("formula").value(result.formula().get());
    }
  }
}
