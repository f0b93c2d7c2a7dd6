package ken.internal.output.picture;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import ken.internal.base.budget.Budget;
import ken.internal.language.print.WorldText;
import ken.internal.logic.Program;
import ken.internal.output.PlainText;
import ken.internal.output.report.Reports;
import ken.internal.query.common.Result;
import ken.internal.query.solve.Solved;
import ken.internal.query.trace.Trace;
import ken.internal.query.trace.Traced;
import ken.internal.testing.Ken;
import ken.internal.testing.RandomKen;
import net.jqwik.api.Assume;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;
import net.jqwik.api.statistics.Statistics;
import net.jqwik.api.statistics.StatisticsReport;

/** What pictures of random models show is what the queries say of K and B. */
@StatisticsReport(StatisticsReport.StatisticsReportMode.OFF)
class PictureProperties {
  private static final int CLAIMS = 6;

  private static RandomKen ken(long seed) {
    return new RandomKen(
        seed,
        seed % 7 == 1
            ? Set.of(RandomKen.Feature.MEMORYLESS, RandomKen.Feature.LOOPS)
            : Set.of(
                RandomKen.Feature.SECRETS, RandomKen.Feature.FORGETTING, RandomKen.Feature.LOOPS));
  }

  private static String small(RandomKen ken, long seed) {
    return ken.model()
        + "model small = m after { announce y = 0 and x < 2"
        + (seed % 3 == 0 ? "" : " and hue = red")
        + " }\n";
  }

  private static Optional<Picture> picture(Result result) {
    assertThat(result).as(PlainText.of(result)).isInstanceOf(Result.Answered.class);
    return Reports.of(result).picture(Budget.unlimited());
  }

  private static Result last(String text) {
    List<Result> results = Ken.run(text, "explicit");
    return results.get(results.size() - 1);
  }

  private static void agreesWithSolve(DrawnModel drawn, String model, Random random) {
    List<DrawnModel.Claim> claims =
        IntStream.range(0, CLAIMS).mapToObj(i -> DrawnModel.random(random, i % 4)).toList();
    StringBuilder text = new StringBuilder(model + "\nset limit 100\n");
    claims.forEach(claim -> text.append("solve " + claim.text() + "\n"));
    List<Result> answers = Ken.run(text.toString(), "explicit");
    for (int i = 0; i < CLAIMS; i++) {
      assertThat(drawn.solutions(claims.get(i)))
          .as("%s%n%s", model, claims.get(i).text())
          .containsExactlyInAnyOrderElementsOf(
              ((Solved) answers.get(i))
                  .solutions().worlds().stream().map(WorldText::named).toList());
    }
  }

  /** Returns whether the picture settles the claim at some world. */
  private static boolean marksAgree(Picture picture, DrawnModel.Claim claim, String text) {
    Picture.Panel panel = picture.panels().get(0);
    assertThat(panel.nodes()).as(text).extracting(Picture.Node::lines).doesNotHaveDuplicates();
    DrawnModel drawn = new DrawnModel(panel, picture.agents());
    boolean settled = false;
    for (int world : drawn.worlds()) {
      Optional<Boolean> value = claim.value().apply(drawn, world);
      value.ifPresent(
          holds -> assertThat(panel.nodes().get(world).marked()).as(text).isEqualTo(holds));
      settled |= value.isPresent();
    }
    return settled;
  }

  private static void covers(String what, boolean happened) {
    Statistics.label(what).collect(happened).coverage(seen -> seen.check(true).count(n -> n >= 2));
  }

  @Property(tries = 150, seed = "11", shrinking = ShrinkingMode.OFF)
  void linesArrowsAndMarksAreThoseOfTheModel(@ForAll long seed) {
    RandomKen ken = ken(seed);
    Random random = new Random(seed);
    String model = small(ken, seed) + "model later = small after { " + ken.steps(2) + " }\n";
    DrawnModel.Claim claim = DrawnModel.random(random, 2);
    String text = model + "show where " + claim.text();
    Optional<Picture> picture = picture(last(text));
    Assume.that(picture.isPresent());
    Picture.Panel panel = picture.get().panels().get(0);
    marksAgree(picture.get(), claim, text);
    agreesWithSolve(new DrawnModel(panel, picture.get().agents()), model, random);
    covers("arrows", panel.figure().edges().stream().anyMatch(Picture.Edge::isArrow));
    covers("frames", !panel.figure().bands().isEmpty());
    covers("unreal", panel.nodes().stream().anyMatch(node -> !node.real()));
    covers("histories", panel.nodes().stream().anyMatch(node -> node.lines().size() > 1));
  }

  @Property(tries = 120, seed = "12", shrinking = ShrinkingMode.OFF)
  void aNeighbourhoodIsWholeWhereItDoesNotSayOtherwise(@ForAll long seed) {
    RandomKen ken = ken(seed);
    DrawnModel.Claim claim = DrawnModel.random(new Random(seed), 1);
    String model = small(ken, seed) + "model later = small after { " + ken.steps(2) + " }\n";
    Assume.that(last(model + "solve true") instanceof Solved all && !all.solutions().isEmpty());
    String text = model + "show where " + claim.text() + " at true";
    Optional<Picture> picture = picture(last(text));
    Assume.that(picture.isPresent());
    Picture.Panel panel = picture.get().panels().get(0);
    assertThat(panel.nodes().get(panel.standpoint()).real()).isTrue();
    boolean settled = marksAgree(picture.get(), claim, text);
    covers("partial", settled && panel.nodes().stream().anyMatch(Picture.Node::open));
  }

  @Property(tries = 80, seed = "13", shrinking = ShrinkingMode.OFF)
  void aTraceEndsInTheModelAfterItsProgram(@ForAll long seed) {
    RandomKen ken = ken(seed);
    String model = small(ken, seed);
    String steps = ken.steps(2);
    Result result = last(model + "trace { " + steps + " }");
    Optional<Picture> picture = picture(result);
    Assume.that(
        picture.isPresent()
            && picture.get().panels().size() == ((Traced) result).trace().stages().size() + 1);
    List<Picture.Panel> panels = picture.get().panels();
    agreesWithSolve(
        new DrawnModel(panels.get(panels.size() - 1), picture.get().agents()),
        model + "model later = small after { " + steps + " }",
        new Random(seed));
    List<Trace.Stage> stages = ((Traced) result).trace().stages();
    for (int i = 0; i < stages.size(); i++) {
      List<Picture.Node> nodes = panels.get(i + 1).nodes();
      assertThat(nodes).extracting(Picture.Node::lines).doesNotHaveDuplicates();
      if (stages.get(i).step() instanceof Program.Announce && stages.get(i).turn() == 0) {
        Set<String> struck = realValues(nodes, Picture.Standing.STRUCK);
        struck.removeAll(realValues(nodes, Picture.Standing.PRESENT));
        assertThat(stages.get(i).removed().worlds().stream().map(WorldText::named))
            .as(model + steps)
            .containsExactlyInAnyOrderElementsOf(struck);
      }
    }
    covers("loops", stages.stream().anyMatch(stage -> stage.turn() > 0));
    covers("removals", stages.stream().anyMatch(stage -> !stage.losses().stopped().isEmpty()));
  }

  private static Set<String> realValues(List<Picture.Node> nodes, Picture.Standing standing) {
    return nodes.stream()
        .filter(node -> node.real() && node.standing() == standing)
        .map(Picture.Node::values)
        .collect(Collectors.toCollection(HashSet::new));
  }

  @Property(tries = 80, seed = "14", shrinking = ShrinkingMode.OFF)
  void eachWitnessIsPossibleOrBelievedPossible(@ForAll long seed) {
    RandomKen ken = ken(seed);
    String model = small(ken, seed) + "model later = small after { " + ken.steps(2) + " }\n";
    Assume.that(last(model + "solve true") instanceof Solved all && !all.solutions().isEmpty());
    String doubts =
        List.of("K[a] B[b]", "B[c] K[a] B[b]", "B[b] B[c]").get(Math.floorMod(seed / 3, 3));
    Optional<Picture> picture = picture(last(model + "why " + doubts + " (p xor q xor x = 0)"));
    Assume.that(picture.isPresent());
    Picture.Panel panel = picture.get().panels().get(0);
    IntFunction<String> values = i -> panel.nodes().get(i).values().replace(", ", " and ");
    for (Picture.Edge edge : panel.figure().edges()) {
      String query =
          String.format(
              "solve %s and not %s[%s] not (%s)",
              values.apply(edge.from()),
              edge.isArrow() ? "B" : "K",
              picture.get().agents().get(edge.agent()),
              values.apply(edge.to()));
      if (panel.nodes().get(edge.from()).real()) {
        assertThat(((Solved) last(model + query)).solutions().isEmpty())
            .as(model + query)
            .isFalse();
      }
    }
    covers("arrows", panel.figure().edges().stream().anyMatch(Picture.Edge::isArrow));
  }
}
