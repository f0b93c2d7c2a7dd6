package ken.internal.query.plan;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import ken.internal.base.budget.Budget;
import ken.internal.base.source.Source;
import ken.internal.base.source.Span;
import ken.internal.language.Reading;
import ken.internal.output.PlainText;
import ken.internal.query.common.Result;
import ken.internal.query.common.Settings;
import ken.internal.session.Interpreter;
import ken.internal.session.Outcome;
import ken.internal.testing.Ken;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PlanQueryTest {
  private static final String UNBOUNDED =
      """
      model u { agents a, b  var x: int seen by b  var lamp = false seen by all  var c = 0 seen by all }
      program below(k) { tell a: x < k }
      program flip { lamp := not lamp }
      program inc { c := c + 1 }
      program double { c := 2 * c }
      program skim { secretly seen by b { x := x - 1 } }
      program down { while x > 0 { x := x - 1 } }
      program lose { forget a }
      """;
  private static final String FRIENDS =
      """
      model friends(n) { agents f[1..n]  var s[i in 1..n]: bool seen by f[i] }
      def experts = forall i in 1..n: Kv[f[i]] s
      program push(i, j) { for k in 1..n { tell f[j]: K[f[i]] s[k] } }
      program call(i, j) { push(i, j); push(j, i) }
      program leak(i, j) { secretly seen by f[i], f[j] { announce s[i] } }
      """;

  /** The plan runs when it is pasted back, and each claim is true after its step and not before. */
  private static void assertPastesBack(
      String given, String goal, String moves, String at, int length) {
    String query = given + "\nplan " + goal + " using " + moves + " at " + at;
    Planned planned = (Planned) Ken.last(query);
    List<Planned.PlanStep> steps = planned.steps().orElseThrow();
    assertThat(steps).hasSize(length);
    String text = PlainText.of(planned);
    StringBuilder checks =
        new StringBuilder(
            given + "\n" + text.substring(text.indexOf("program "), text.lastIndexOf('}') + 1));
    checks.append(
        "\ncheck <solution> true and [solution] (%s) at %s expect valid".formatted(goal, at));
    String before = "skip";
    for (Planned.PlanStep step : steps) {
      String after = before + "; " + step.call();
      for (String claim : step.achieved()) {
        checks.append("\ncheck [%s] (%s) at %s expect valid".formatted(after, claim, at));
        checks.append("\ncheck [%s] (%s) at %s expect invalid".formatted(before, claim, at));
      }
      before = after;
    }
    assertThat(Ken.run(checks.toString(), "auto"))
        .hasSizeGreaterThan(2)
        .allSatisfy(
            result -> assertThat(Ken.json(result).toString()).contains("\"expect\":\"met\""));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      Kv[a] x | {below(k) for k in 0..5} | x = 3 | 2
      c = 11 | inc, double, flip | true | 6
      B[a] x >= 0 and x = -2 | skim, below(0) | x = 0 | 3
      K[a] x = 0 | below(0), down | x = 3 | 1
      Kw[a] x < 1 and [lose] not Kw[a] x < 1 | lose, below(1) | true | 1
      """)
  void plansOnAnUnboundedModel(String goal, String moves, String at, int length) {
    assertPastesBack(UNBOUNDED, goal, moves, at, length);
  }

  @Test
  void anyArgumentPastesBack() {
    assertPastesBack(
        """
        model m { agents a, b, c  var p, q: bool seen by a  var r: bool seen by b }
        program say(G, f) { tell G: f }
        program twice(P) { P; P }
        def offers(i) = {say({j for j in agents where j != i}, Kw[i] p and (exists b in {1}: p)), twice(say(i, (q, r)))}
        """,
        "Kv[c] (p, q, r) and Kw[b] p", "{offers(i) for i in agents}", "true", 2);
  }

  @Test
  void aMirrorImageStandsInOnlyIfItDoesTheSame() {
    assertPastesBack(
        FRIENDS + "use friends(5)",
        "experts",
        "{call(i, j) for i in 1..n, j in 1..n where i < j}",
        "true",
        6);
    // At first each does the same as its mirror image, which is nothing.
    String relay =
        FRIENDS
            + """
        program relay(i, j) { if i != 1 and j != 1 { tell f[j]: K[f[i]] s[1] } }
        program start { tell f[3]: s[1] }
        use friends(6)
        plan Kw[f[2]] s[1] using start, {relay(i, j) for i in 2..n, j in 2..n where i < j}""";
    assertThat(Ken.text(relay)).startsWith("none");
  }

  @Test
  void noneIsFoundWhereOnlyOldStatesAreLeft() {
    assertThat(
            Ken.text(
                UNBOUNDED
                    + "program peek { tell a: lamp and x > 0 } plan Kv[a] x using flip, peek, below(3)"))
        .contains("no plan of any length");
    assertThat(Ken.text(FRIENDS + "use friends(3) plan B[f[3]] s[1] using leak(1, 2) at s[1]"))
        .contains("no plan of any length");
    assertThat(Ken.text(UNBOUNDED + "plan c = 9 using inc within 4"))
        .contains("no plan works within 4 steps");
  }

  @Test
  void aLongerPlanWillDoOnlyWhenAskedFor() {
    String query =
        "use friends(4) plan experts using {call(i, j) for i in 1..n, j in 1..n where i < j}";
    assertThat(Ken.text(FRIENDS + query)).contains("in 4 steps; no plan is shorter");
    assertThat(Ken.text(FRIENDS + "set plans any " + query)).contains("a shorter plan may exist");
    assertThat(Ken.text(FRIENDS + "set plans any " + query + " within 4")).contains("in 4 steps");
  }

  @Test
  void aMoveThatLeavesARangeIsAnError() {
    String model =
        "model m { agents a  var x = 0 seen by a  var y: 0..2 seen by a  var on[i in 0..1]: bool seen by a  init y = 0 } ";
    assertThat(Ken.text(model + "program up { y := y + 1 } plan y = 7 using up"))
        .contains("outside its domain");
    assertThat(Ken.text(model + "program up { on[x] := true; x := x + 1 } plan x = 3 using up"))
        .contains("index out of range");
  }

  @Test
  void anEndlessSearchSaysHowFarItCame() {
    assertThat(Ken.text(UNBOUNDED + "set timeout 2 plan c < 0 using inc"))
        .matches("unknown: timed out after 2 s(, at depth \\d+, \\d+ states?)?;.*");
  }

  @Test
  @Timeout(120)
  void anEndlessSearchShowsProgressAndCanBeInterrupted() {
    Budget budget = Budget.unlimited();
    List<Result> results = new ArrayList<>();
    try (Interpreter interpreter =
            new Interpreter(Settings.DEFAULT.with("timeout", "0", Span.NOWHERE));
        Budget.Registration watching =
            budget.watch(
                () -> {
                  if (budget.activity().matches("depth \\d+, \\d+ states")) {
                    budget.interrupt();
                  }
                })) {
      assertThat(
              interpreter.run(
                  Source.typed("test", UNBOUNDED + "plan c < 0 using inc"),
                  Reading.FILE,
                  budget,
                  (result, alone, rendering) -> results.add(result)))
          .isEqualTo(Outcome.INTERRUPTED);
    }
    assertThat(results).noneMatch(Planned.class::isInstance);
  }
}
