package ken.internal.language;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonObject;
import java.math.BigInteger;
import java.util.List;
import ken.internal.query.check.Checked;
import ken.internal.query.common.Result;
import ken.internal.testing.Ken;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Corners of the language that the cases do not reach, on every engine. */
class LanguageTest {
  private static void assertOnEveryEngine(String text) {
    for (String engine : List.of("explicit", "bdd", "smt")) {
      assertThat(Ken.run(text, engine))
          .isNotEmpty()
          .allSatisfy(
              result ->
                  assertThat(Ken.json(result).toString())
                      .as(engine)
                      .contains("\"expect\":\"met\""));
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "<p[0]> x > 1 <-> p[0] and x > 1",
        "<x >= 1> true <-> x != 0",
        "(p[0] -> x > 0 -> x > 1 -> p[0] -> x > 0 -> x > 1 -> p[0] -> x > 0 -> x > 1 -> p[1]) <-> (p[0] and x > 1 -> p[1])",
        "p[0] <-> p[1] <-> p[0] <-> p[1] <-> x = 1 <-> x = 1 <-> p[0] <-> p[0] <-> p[1] <-> p[1]",
        "not (p[0] <-> p[1] <-> p[0] <-> p[1] <-> x = 1 <-> x = 1 <-> p[0] <-> p[0] <-> x > 3)",
        "[tell b: (x, Kv[b] x); announce true] Kv[b] x",
        "[new k = Kv[b] x seen by none; tell a: (p, Kv[a] p)] Kv[a] p",
        "[choose i in 1..0 { skip }] false",
        "[x < 3] [x := x + 1] x > 0",
        "[for i in 0..2 { if i < 2 { p[i] := true } }] p = (true, true)",
        "forall i in 0..2: (if i < 2 then p[i] or not p[i] else true)",
        "x in {0, 2..3} <-> x != 1",
        "(if p[0] then (x, 1) else (1, x)) in {(x, 1), (1, x)}",
        "distinct((x, 0), (x, 1)) and not distinct(x, x)",
        "x * 10000000000000000000000 mod 7 = x * 4 mod 7",
        "[repeat 40 { if p[0] { p[1] := not p[1] } }] Kw[a] p[0]",
      })
  void isValid(String formula) {
    assertOnEveryEngine(Ken.SMALL + "check " + formula + " expect valid");
  }

  @Test
  void namesAndItems() {
    assertOnEveryEngine(
        """
        def apply(f, u) = f(f(u))
        def double(u) = 2 * u
        program twice(q) { q; q }
        model m {
          var K, sum: 0..1 seen by all
          var holder: {ann, kid[1], nobody} hidden from ann
          var edge[i in 0..2, j in 0..i where i != j]: bool seen by team
          def team = {ann, kid}
          agents ann, kid[1..2]
          program flip { K := 1 - K }
        }
        check apply(double, K) = 4 * K and sum(sum, K) = sum + K expect valid
        check K = 1 -> [twice(flip)] K = 1 expect valid
        check C[team] Kv[kid[2]] edge and not Kv[ann] holder expect valid
        solve true expect 96
        """);
  }

  @Test
  void expectComparesCurrentValuesOnly() {
    assertOnEveryEngine(
        Ken.SMALL
            + """
        model later = m after { new heard: bool seen by b; tell b: if heard then x else 0; announce x < 2 }
        solve Kv[b] x expect x < 2
        solve not Kv[b] x expect 8
        """);
  }

  @Test
  void symbolsAreOrderedAsTheirOwnDomainListsThem() {
    String text =
        "model m { type T = {u, v, w} var s: {w, u} seen by all var t = if s = w then v else u seen by all } solve true";
    for (String engine : List.of("explicit", "bdd", "smt")) {
      assertThat(Ken.json(Ken.run(text, engine).get(0)).get("worlds"))
          .hasToString("[{\"s\":\"w\",\"t\":\"v\"},{\"s\":\"u\",\"t\":\"u\"}]");
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '§',
      textBlock =
          """
      a >= 3 and b > a and b < a + 2 § a >= 3 and b = a + 1
      b > 3 and b = a + 1            § a >= 3 and b = a + 1
          a mod 2 = 1 and b = 0          § a mod 2 = 1 and b = 0
      a = 0 and not K[i] b != 7      § a = 0
      b = a * a                      § b = a * a
      """)
  void infinitelyManyWorldsGetACondition(String formula, String condition) {
    JsonObject answer =
        Ken.json(
            Ken.last(
                "model m { agents i var a: int seen by i var b: int seen by none } solve "
                    + formula));
    assertThat(answer.get("count").getAsString()).isEqualTo("infinite");
    assertThat(answer.get("condition").getAsString()).isEqualTo(condition);
    assertThat(answer.getAsJsonArray("worlds")).hasSize(5);
  }

  @Test
  void manyWorldsOverIntegersAreCountedExactly() {
    assertThat(
            Ken.text(
                "model m { var a, b: int seen by all } solve 0 <= a < 1000000000 and abs(a - b) = 1"))
        .startsWith("2000000000 worlds");
    assertThat(Ken.text("model m { var p[i in 1..200]: bool seen by all } solve xor(p)"))
        .startsWith(BigInteger.TWO.pow(199) + " worlds");
  }

  @Test
  void emptyModelsAndBlockedProgramsAreWarnedOf() {
    assertThat(Ken.text("model m { var x: 0..1 seen by all init x > 1 } check false"))
        .contains("valid", "the model has no worlds");
    assertThat(Ken.text(Ken.SMALL + "check [x > 1] [x < 1] false"))
        .contains("valid", "can never run");
    assertThat(Ken.text(Ken.SMALL + "check [x > 1] x > 0")).isEqualTo("valid");
  }

  @Test
  void anEngineThatCannotDecideSaysWhy() {
    String text = "model m { agents i var a: int seen by i } check K[i] a > 0";
    assertThat(((Result.Unknown) Ken.run(text, "bdd").get(0)).reason())
        .contains("`a` ranges over int");
    assertThat(((Result.Unknown) Ken.run(text, "explicit").get(0)).reason())
        .contains("`a` ranges over int");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '§',
      textBlock =
          """
      var x: int seen by all init x >= 0 and 2 * x < 9             § explicit
      var x: int seen by all init 0 <= x < 1000000000000           § bdd
      var x: int seen by all init x >= 0                           § smt
      var x, y: 1..500 seen by all var z = x * y seen by all       § explicit
          var z, x, y: int seen by all init 0 < x < y < 500 and z = x * y § explicit
      var x: 0..9 seen by all var p[i in 1..90]: bool seen by all  § bdd
      """)
  void autoPicksAnEngineThatSuits(String items, String engine) {
    assertThat(
            ((Result.Answered) Ken.last("model m { " + items + " } check x >= 0"))
                .heading()
                .engine())
        .isEqualTo(engine);
  }

  @Test
  void autoFallsBackWhenItsFirstChoiceGivesUp() {
    Checked result =
        (Checked)
            Ken.last(
                "model m { var x: 0..1000000000000 seen by all } check x + "
                    + BigInteger.TWO.pow(5000)
                    + " > x");
    assertThat(result.counterexample()).isEmpty();
    assertThat(result.heading().engine()).isEqualTo("smt");
  }

  @Test
  void diagramsDoNotDependOnTheOrderOfDeclarations() {
    String text =
        """
        model m { agents o var u[i in 1..60], v[i in 1..60]: bool seen by o }
        check u[1] or not u[1] expect valid
        solve forall i in 1..60: u[i] = v[61 - i] expect 1152921504606846976
        """;
    assertThat(Ken.run(text, "bdd"))
        .hasSize(2)
        .allSatisfy(result -> assertThat(Ken.json(result).toString()).contains("\"met\""));
  }

  @Test
  void tablesApplyInitWhileWorldsAreGenerated() {
    String text =
        """
        model m { var p[i in 1..80]: bool seen by all var x, y: 0..1000000000 seen by all init count(p) <= 1 and (x, y) in {(1, 2), (999999999, 0)} }
        solve true
        """;
    assertThat(Ken.json(Ken.run(text, "explicit").get(0)).get("count").getAsInt()).isEqualTo(162);
  }
}
