package ken.internal.output.report;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import ken.internal.base.budget.Budget;
import ken.internal.base.source.Source;
import ken.internal.language.Reading;
import ken.internal.output.Display;
import ken.internal.output.picture.Picture;
import ken.internal.query.common.Result;
import ken.internal.query.common.Settings;
import ken.internal.session.Interpreter;
import ken.internal.testing.Ken;
import org.junit.jupiter.api.Test;

/** What {@code show} and {@code trace} say of histories, secrets, loops and drawn models. */
class ShowAndTraceTest {
  private static final String PLAIN = "model m { agents a, b  var x: 0..2 seen by none }\n";
  private static final String ROOM =
      """
      model room { agents sally, anne  var marble: {basket, box} seen by none  init marble = basket }
      program move { secretly hidden from sally { marble := box } }
      """;

  private static Picture picture(String text) {
    return Reports.of(Ken.last(text)).picture(Budget.unlimited()).orElseThrow();
  }

  private static Map<String, String> forms(Result result) {
    List<Display> displays = Display.of(result, false, Budget.unlimited());
    assertThat(displays).hasSize(1);
    return displays.get(0).forms();
  }

  @Test
  void worldsThatDifferInHistoryAreApartAndSayHow() {
    assertThat(
            Ken.text(
                PLAIN
                    + "model n = m after { tell a: x = 0; x := min(x, 1) - min(x div 2, 1) } show"))
        .contains(
            """
            a cannot tell apart the worlds in each line:
              (0: told: x != 0) (1)
              (0: told: x = 0)
            """,
            "count once");
  }

  @Test
  void bisimilarWorldsAreOne() {
    assertThat(
            picture(PLAIN + "model n = m after { tell a: x; x := 0 } show").panels().get(0).nodes())
        .hasSize(1);
  }

  @Test
  void falseBeliefIsAnArrowToAnUnrealWorld() {
    assertThat(Ken.text(ROOM + "model later = room after move show where B[anne] marble = box"))
        .contains("*(box) => [basket]", "also 1 unreal world");
    assertThat(Ken.text(ROOM + "model later = room after move show as dot"))
        .containsPattern("w0_1 -- w0_0 \\[label=\"sally\".*dir=forward");
  }

  @Test
  void aTraceCountsUnrealWorldsApartAndDrawsWhatForgettingJoins() {
    String trace = ROOM + "trace { move; tell sally: marble; forget sally; announce marble = box }";
    assertThat(Ken.text(trace)).containsPattern("forget sally +1 +1\n.* box +1\n");
    List<Picture.Panel> panels = picture(trace).panels();
    assertThat(panels)
        .extracting(panel -> panel.figure().edges().size())
        .containsExactly(0, 1, 0, 1, 0);
    assertThat(panels.get(4).nodes())
        .filteredOn(node -> node.standing() == Picture.Standing.STRUCK)
        .extracting(Picture.Node::values)
        .containsExactly("marble = basket");
  }

  @Test
  void aWorldThatIsStillSupposedIsNotStruckOut() {
    assertThat(
            picture(PLAIN + "trace { secretly seen by a { announce x = 0 } }")
                .panels()
                .get(1)
                .nodes())
        .hasSize(4)
        .allMatch(node -> node.standing() == Picture.Standing.PRESENT);
  }

  @Test
  void aLoopIsTracedTurnByTurn() {
    String trace = PLAIN + "trace { while x > 0 { x := x - 1 } }";
    assertThat(Ken.text(trace))
        .startsWith(
            """
                 step                        worlds  then leave the loop
                 start                       3
              1  while x > 0 { x := x - 1 }          (x = 0)
                 turn 1                      2       (x = 0)
                 turn 2                      1       (x = 0)
                 after the loop              1
            the loop of step 1 ran 0 to 2 turns, depending on the run
            """);
    assertThat(picture(trace).panels())
        .extracting(Picture.Panel::title)
        .containsExactly(
            "start: 3 worlds",
            "1. turn 1 of the loop: 2 worlds",
            "1. turn 2 of the loop: 1 world",
            "1. after the loop: 1 world");
  }

  @Test
  void turnsAreThoseOfRealRuns() {
    assertThat(
            Ken.text(
                PLAIN
                    + "trace { x := 2; secretly seen by a { x := 1 }; while x > 0 { x := x - 1 } }"))
        .contains("the loop of step 3 ran 1 turn\n");
    assertThat(Ken.text(PLAIN + "trace { while true { skip } }"))
        .contains("no run of the loop of step 1 ends");
    assertThat(Ken.text(PLAIN + "trace { while x = 0 { choose { skip } or { x := 1 } } }"))
        .contains("others were still going");
    assertThat(
            Ken.text(
                "model m { agents a var n: 0..50 seen by a init n = 0 } trace { while n < 50 { n := n + 1 } }"))
        .contains("...", "turn 50", "ran 50 turns")
        .doesNotContain("turn 20");
  }

  @Test
  void aDrawnModelReadsAsDrawn() {
    String drawn =
        "model d { agents a, b  world s: p, q  world t: p  world u  link a: s, t  assume a: q } show";
    assertThat(Ken.text(drawn))
        .startsWith(
            """
            model d, drawn, with agents a, b
              world  true atoms
              s      p, q
              t      p
              u
            a links {s, t}
            b links no worlds
            `assume a: q`
            3 worlds
            """);
    assertThat(picture(drawn).panels().get(0).nodes())
        .extracting(Picture.Node::lines)
        .containsExactly(List.of("s", "p, q"), List.of("t", "p"), List.of("u"));
  }

  @Test
  void indicesThatVaryAreShownAsWritten() {
    assertThat(
            Ken.text(
                "model k { agents a var i: 0..2 seen by a var c[j in 0..1]: bool seen by a var z = c[i] seen by a init i < 2 and c[i] } show"))
        .contains("starts as c[i]", "init `i < 2 and c[i]`")
        .doesNotContain("after");
  }

  @Test
  void anInfiniteModelIsDrawnAroundOneWorld() {
    Picture.Panel panel =
        picture(
                "model m { agents a, b var x: int seen by a var y: int seen by b init abs(x - y) = 1 } show at x = 9 and y = 10")
            .panels()
            .get(0);
    assertThat(panel.nodes()).hasSize(7);
    assertThat(panel.nodes().get(panel.standpoint()).values()).isEqualTo("x = 9, y = 10");
    assertThat(panel.nodes())
        .filteredOn(Picture.Node::open)
        .extracting(Picture.Node::values)
        .containsExactly("x = 7, y = 6", "x = 13, y = 12");
    assertThat(Ken.text(PLAIN + "show at x > 2")).contains("there is no world where `x > 2` holds");
  }

  @Test
  void thirtyTwoWorldsAreFramedAndLeaveOutWhatIsSettled() {
    Picture picture =
        picture(
            """
            model dining {
              agents d[0..2]
              var paid[i in 0..2]: bool seen by d[i]
              var coin[i in 0..2]: bool seen by d[i], d[(i + 1) mod 3]
              var odd = xor(paid[i] for i in 0..2) seen by all
              init count(paid) <= 1
            }
            show""");
    assertThat(picture.panels().get(0).figure().bands()).hasSize(36);
    assertThat(picture.panels().get(0).nodes().get(9).lines()).containsExactly("001 001");
    assertThat(picture.notes()).contains("Among these worlds, that settles odd.");
  }

  @Test
  void whyDrawsItsChain() {
    Picture.Panel panel =
        picture(Ken.CHERYL + "why C[all] day != 18 at month = July").panels().get(0);
    assertThat(panel.nodes())
        .extracting(node -> node.lines().get(0))
        .containsExactly("July, 14", "August, 14", "August, 17", "June, 17", "June, 18");
    assertThat(panel.figure().edges()).extracting(Picture.Edge::agent).containsExactly(1, 0, 1, 0);
  }

  @Test
  void aCellSaysLittle() {
    Result met = Ken.last(PLAIN + "check x < 3 expect valid");
    assertThat(forms(met).get("text/plain")).isEqualTo("valid (as expected)");
    assertThat(forms(met).get("text/html")).contains("valid</strong> (as expected)</div>");
    Map<String, String> shown = forms(Ken.last(Ken.CHERYL + "show"));
    assertThat(shown).containsOnlyKeys("text/plain", "text/html", "text/latex");
    assertThat(shown.get("text/html"))
        .containsSubsequence("<img", "<script>", "<details>", "<table")
        .hasSizeLessThan(16_000);
    List<String> said = new ArrayList<>();
    try (Interpreter interpreter = new Interpreter(Settings.DEFAULT)) {
      interpreter.run(
          Source.typed("cell", "def f(i) = i > 0 program p { skip }"),
          Reading.FILE,
          Budget.unlimited(),
          (result, alone, budget) -> said.add(forms(result).get("text/plain")));
    }
    assertThat(said).containsExactly("defined `f(i)`", "defined the program `p`");
  }

  @Test
  void aTranslationExplainsItsHelpersAndKeepsThemApartFromTheUsersNames() {
    assertThat(Ken.text(ROOM + "translate [move; forget sally] B[sally] marble = basket"))
        .contains("branch is which branch ran", "sally₁ is sally after a `forget`");
    assertThat(Ken.text(PLAIN + "translate [x := 0] K[a] x = 0")).doesNotContain("helpers");
    assertThat(Ken.text("model g { agents a var φ, θ: bool seen by a } translate [φ := θ] K[a] φ"))
        .contains("φ₁  ≝", "∀φ₃")
        .doesNotContain("∀φ₁");
  }
}
