package ken.internal.output;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.IntFunction;
import javax.xml.parsers.DocumentBuilderFactory;
import ken.internal.base.budget.Budget;
import ken.internal.base.source.SourceFiles;
import ken.internal.output.picture.Picture;
import ken.internal.output.picture.Pictures;
import ken.internal.query.common.Settings;
import ken.internal.query.show.Shown;
import ken.internal.query.trace.Traced;
import ken.internal.testing.Ken;
import ken.internal.testing.RandomKen;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What {@code show}, {@code trace}, {@code why} and {@code translate} put before people. */
class ViewsTest {
  private static final String AWKWARD =
      """
      model my_model { agents ödön, a_b var my_var: {x_1, größe} seen by ödön var abs, Bool: 0..1 seen by a_b }
      """;

  private static String form(String text, String type) {
    return Display.of(Ken.last(text), true, Budget.unlimited()).stream()
        .map(display -> display.forms().get(type))
        .filter(Objects::nonNull)
        .findFirst()
        .orElseThrow();
  }

  private static int count(Picture.Panel panel, Picture.Standing standing) {
    return (int) panel.nodes().stream().filter(node -> node.standing() == standing).count();
  }

  @Test
  void anInvalidIsExplainedInTheUsersNames() {
    assertThat(Ken.text(Ken.CHERYL + "check K[albert] not Kv[bernard] month"))
        .isEqualTo(
            """
        invalid, for example at month = May, day = 15
          - at (May, 15) albert considers (May, 19) possible, where bernard knows month
            - at (May, 19) bernard sees day = 19, and in every world that looks the same month = May""");
  }

  @Test
  void reasonsFollowBranchesAnnouncementsAndChains() {
    assertThat(
            Ken.text(
                Ken.SMALL
                    + "check [choose { skip } or { if x > 1 { x := 0 } }] (x = 2 -> K[b] x > 0) and [choose { skip } or { x := 1 }] x != 1"))
        .contains("the branch `x := 1` ran");
    assertThat(Ken.text(Ken.CHERYL + "why <dialogue> true at month = August and day = 15"))
        .contains("after 2 announcements", "albert considers (August, 17) possible");
    assertThat(Ken.text(Ken.CHERYL + "why C[all] day != 18 at month = July"))
        .contains("bernard considers (August, 14)", "albert considers (June, 18) possible");
  }

  @Test
  void reasonsWorkOnLargeAndUnboundedModels() {
    assertThat(
            Ken.text(
                "model m { agents o[1..300] var d[i in 1..300]: bool hidden from o[i] } check Kw[o[7]] d[7]"))
        .contains("d: all false", "d[7] = true");
    assertThat(
            Ken.text(
                "model m { agents o var a: int seen by o var b: int seen by none init abs(a - b) = 1 } why Kv[o] b at a = 1000"))
        .contains("(a = 1000, b = 1001) possible");
  }

  @Test
  void cherylsDialogueGoesTenFiveThreeOne() {
    Traced traced = (Traced) Ken.last(Ken.CHERYL + "trace dialogue");
    Picture picture =
        Pictures.of(traced.trace(), traced.model().origin(), Budget.unlimited()).orElseThrow();
    assertThat(picture.panels())
        .extracting(panel -> count(panel, Picture.Standing.PRESENT))
        .containsExactly(10, 5, 3, 1);
    assertThat(picture.panels())
        .extracting(panel -> count(panel, Picture.Standing.STRUCK))
        .containsExactly(0, 5, 2, 2);
    assertThat(picture.panels().get(0).figure().labels())
        .extracting(Picture.Label::text)
        .contains("month", "May", "day", "19");
  }

  @Test
  void aWorldThatSurvivesInOneHistoryIsNotRemoved() {
    Traced traced =
        (Traced)
            Ken.last(
                Ken.SMALL
                    + "trace { new r: bool seen by none; announce r or x = 0; announce x < 3 }");
    assertThat(traced.trace().stages())
        .extracting(stage -> stage.removed().count().orElseThrow().intValue())
        .containsExactly(0, 0, 4);
  }

  @Test
  void labelsNeverOverlap() {
    for (int seed = 0; seed < 25; seed++) {
      Shown shown =
          (Shown)
              Ken.last(
                  new RandomKen(seed, Set.of()).model()
                      + "model few = m after { announce hue = red and y < 1 } show");
      List<Picture.Box> nodes =
          Pictures.of(shown, Budget.unlimited())
              .map(picture -> picture.panels().get(0).figure().boxes())
              .orElse(List.of());
      assertThat(nodes.stream().map(Picture.Box::node).distinct())
          .hasSize(shown.snapshot().solutions().count().orElseThrow().intValue());
      for (int i = 0; i < nodes.size(); i++) {
        for (Picture.Box other : nodes.subList(0, i)) {
          Picture.Box node = nodes.get(i);
          assertThat(
                  Math.abs(node.x() - other.x()) > (node.width() + other.width()) / 2
                      || Math.abs(node.y() - other.y()) > 26)
              .as("%s and %s", node, other)
              .isTrue();
        }
      }
    }
  }

  @Test
  void longLabelsAreCutToTheInitialsThatTellWorldsApart() {
    assertThat(
            Ken.text(
                "model m { agents alice, bob var owner[k in 1..6]: agents seen by alice var last = owner[6] seen by bob } show as dot"))
        .contains("label=\"aaaaab\"", "cut to initials");
  }

  @Test
  void aLargeModelGetsASummaryAndASample() {
    assertThat(
            Ken.text("model m { agents o[1..500] var d[i in 1..500]: bool hidden from o[i] } show"))
        .contains("500 cells in all", "true only at [500]", "`set limit", "too large to draw")
        .hasSizeLessThan(2500);
  }

  @Test
  void usersTextStaysText() throws Exception {
    String svg = Ken.text(AWKWARD + "trace { announce abs < 1 } as svg");
    String drawn =
        DocumentBuilderFactory.newInstance()
            .newDocumentBuilder()
            .parse(new ByteArrayInputStream(svg.getBytes(StandardCharsets.UTF_8)))
            .getDocumentElement()
            .getTextContent();
    assertThat(drawn).contains("announce abs < 1", "ödön", "my_var");
    assertThat(form(AWKWARD + "check abs<Bool # <b>", "text/html"))
        .contains("abs&lt;Bool")
        .doesNotContain("<Bool");
    assertThat(form(AWKWARD + "translate K[ödön] my_var = x_1", "text/latex"))
        .contains("\\mathit{my}\\_\\mathit{var}", "\\textit{ö}");
    assertThat(Ken.text(AWKWARD + "show as tikz"))
        .contains("{a\\_b}", "x\\_1")
        .doesNotContainPattern("[a-z]_");
    assertThat(Ken.text(AWKWARD + "show as dot")).contains("[label=\"ödön\"");
  }

  @Test
  void picturesAreSavedBesideTheFile(@TempDir Path folder) throws IOException {
    Path file =
        Files.writeString(
            folder.resolve("a.ken"),
            Ken.CHERYL + "show to \"c.svg\" show cheryl to \"c.dot\" trace dialogue to \"c.tex\"");
    Ken.run(SourceFiles.read(file.toString()), Settings.DEFAULT);
    assertThat(folder.resolve("c.svg")).content().startsWith("<svg");
    assertThat(folder.resolve("c.dot")).content().startsWith("graph");
    assertThat(folder.resolve("c.tex")).content().startsWith("\\begin{tikzpicture}");
  }

  @Test
  void translateShowsWpAndTauWithNamedContexts() {
    assertThat(
            Ken.text(
                "model m { agents a var p: bool seen by a var h: bool seen by none } translate [p := h] K[a] h"))
        .isEqualTo(
            """
        α   ≝  [p := h] K[a] h
        wp  ≝  ∀p₁ ∈ bool seen by a: [p₁ ↔ h] K[a] h
        φ₀  ≝  ⊤
        φ₁  ≝  φ₀ ∧ (p₁ ↔ h)
        τ   ≝  ∀p₁ ((p₁ ↔ h) → ∀h (φ₁ → h))
        α is valid exactly when φ₀ ∧ ¬τ is unsatisfiable.""");
    assertThat(Ken.text(Ken.CHERYL + "translate <dialogue> true")).hasLineCount(14);
    assertThat(Ken.text(Ken.CHERYL + "translate C[all] day > 1"))
        .contains("no first-order translation");
  }

  @Test
  void manyChoicesInARowDoNotDoubleTheTranslation() {
    assertThat(Ken.text(Ken.SMALL + "translate [repeat 40 { if p[0] { x := 0 } }] K[a] p[0]"))
        .contains("α is valid exactly when", "Long parts are cut");
  }

  @Test
  void smtLibGrowsLinearlyWithAnnouncements() {
    IntFunction<Integer> size =
        n ->
            Ken.text(
                    Ken.CHERYL
                        + "translate [repeat "
                        + n
                        + " { announce not Kv[albert] day }] day > 14 as smtlib")
                .length();
    assertThat(size.apply(200)).isLessThan(size.apply(100) * 21 / 10);
  }

  @ParameterizedTest
  @ValueSource(strings = {"z3", "cvc5"})
  void solversFindTheScriptUnsatisfiableExactlyWhenTheFormulaIsValid(
      String solver, @TempDir Path folder) throws Exception {
    Ken.requireProgram(solver);
    Map<String, String> verdicts = new LinkedHashMap<>();
    verdicts.put(Ken.CHERYL + "translate [dialogue] (month = July and day = 16)", "unsat");
    verdicts.put(Ken.CHERYL + "translate [dialogue] false", "sat");
    verdicts.put(
        AWKWARD + "translate [tell ödön: abs(abs - Bool)] Kw[ödön] abs = Bool and Kv[ödön] my_var",
        "unsat");
    verdicts.put(AWKWARD + "translate [abs := 1 - abs] Kv[ödön] abs", "sat");
    verdicts.put(
        "model m { memoryless agents a var h: int seen by none var l: int seen by a } translate [l := h; l := 0] Kv[a] h",
        "sat");
    verdicts.put(
        "model m { agents a var t: real seen by none var r: real seen by a init abs(t - r) <= 0.5 } translate K[a] t > 20 <-> r > 20.5",
        "unsat");
    for (Map.Entry<String, String> entry : verdicts.entrySet()) {
      String script = Ken.text(entry.getKey() + " as smtlib");
      assertThat(script).endsWith("(check-sat)").matches("\\p{ASCII}*");
      Process process =
          new ProcessBuilder(
                  solver,
                  solver.equals("z3") ? "-T:60" : "--tlimit=60000",
                  Files.writeString(folder.resolve("f.smt2"), script).toString())
              .redirectErrorStream(true)
              .start();
      assertThat(
              new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8).strip())
          .as(entry.getKey())
          .isEqualTo(entry.getValue());
    }
  }
}
