package ken.internal.engine.smt;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonObject;
import java.util.List;
import ken.internal.query.common.Result;
import ken.internal.testing.Ken;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Questions about unbounded numbers, on both solvers. */
class SmtEngineTest {
  private static final String MODELS =
      """
      model plain { agents a  var x: int seen by a }
      model later = plain after { x := x + 1 }
      model residue { agents spy  var h: int seen by none  var l: int seen by spy }
      model floor { agents b  var n: int seen by none  var x: real seen by b  init n <= x < n + 1 }
      model near { agents b, c  var x: int seen by c  var y: real seen by b  init abs(x - y) <= 0.7 }
      model line { agents a  var x: real seen by a }
      model mail { agents a, b  var n: int seen by none  init n >= 0
        var got_a = n div 2 seen by a  var got_b = (n + 1) div 2 seen by b }
      model slow { agents a, b  var n: int seen by none  init n >= 0
        var got_a = n div 100 seen by a  var got_b = (n + 1) div 101 seen by b }
      model numbers { agents p, q  var a: int seen by p  var b: int seen by q
        init a >= 0 and b >= 0 and abs(a - b) = 1 }
      model steps { agents p, q  var a: real seen by p  var b: real seen by q  init abs(a - b) = 1 }
      model room { agents a, b  var t: real seen by none  var ra: real seen by a  var rb: real seen by b
        init abs(ra - t) <= 0.5 and abs(rb - t) <= 0.5 }
      model envelopes { agents p, q  var a: real seen by p  var b: real seen by q
        init a > 0 and (a = 2 * b or b = 2 * a) }
      """;

  private static JsonObject answer(String solver, String model, String query) {
    if (solver.equals("cvc5")) {
      Ken.requireProgram("cvc5");
    }
    List<Result> results =
        Ken.run(MODELS + "set solver " + solver + "\nuse " + model + "\n" + query, "smt");
    return Ken.json(results.get(results.size() - 1));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '§',
      textBlock =
          """
          later     § x div 500 > 3                                   § x >= 2000
          plain     § x > 0 and [choose i in 1..0 { skip }] false     § x >= 1
          residue   § [l := h mod 1000] K[spy] h mod 8 = 3            § h mod 8 = 3
          residue   § [l := h mod 1000000] K[spy] h mod 64 < 10       § h mod 64 <= 9
          residue   § [l := (7 * h + 3) mod 256] K[spy] h mod 2 = 0   § h mod 2 = 0
          residue   § [l := h div 1000] K[spy] h div 300 > 7          § h >= 3000
          """)
  void statesConditionsPlainly(String model, String formula, String condition) {
    assertThat(answer("z3", model, "solve " + formula).get("condition").getAsString())
        .isEqualTo(condition);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '§',
      textBlock =
          """
          residue   § solve [l := h mod 1000] K[spy] h mod 7 = 3 expect 0
          residue   § check [tell spy: h mod 3; tell spy: h mod 5] Kv[spy] h mod 15 expect valid
          residue   § check [tell spy: h mod 12; tell spy: h mod 18] Kv[spy] h mod 216 expect invalid
          residue   § solve l = 0 and h > 0 and not (exists i in int, j in int: i >= 0 and j >= 0 and h = 7 * i + 11 * j) expect 30
          residue   § check (6 * (h mod 10) - h mod 15) mod 15 = (5 * h) mod 15 expect valid
          residue   § check (h mod 10) mod 4 = h mod 4 expect invalid
          residue   § check (h mod 10) div 5 = (h div 5) mod 2 expect valid
          floor     § check K[b] n > 0 <-> x >= 1 expect valid
          floor     § solve K[b] n mod 2 = 0 expect n mod 2 = 0
          near      § solve Kv[b] x expect abs(x - y) < 0.3
          near      § solve K[c] M[b] x mod 3 = 0 expect x mod 3 = 0
          line      § solve x in int and 0 <= x <= 300 expect 301
          line      § solve 4 * x in int and -7 <= x <= 3000000 expect 12000029
          mail      § check not C[all] n >= 1 expect valid
          slow      § solve C[all] n >= 1 expect n >= 100
          numbers   § solve C[all] a != 0 expect a mod 2 = 1
          numbers   § solve C[all] a < 1000000 expect 0
          numbers   § solve <a != 50> C[all] a != 4 expect a > 50 or a mod 2 = 1
          room      § solve C[all] t > 20 expect 0
          envelopes § solve C[all] a < 100 expect 0
          envelopes § solve C[all] a > 1 expect 0
          """)
  void decidesLinearQuestions(String model, String query) {
    for (String solver : List.of("z3", "cvc5")) {
      assertThat(answer(solver, model, query).toString()).contains("\"expect\":\"met\"");
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '§',
      textBlock =
          """
          line  § x in {-1.5, 0, 2}                                  § "-3/2"
          line  § 3 * x in int and -1000.5 < x < 1000                § "-3001/3"
          line  § x * x = 4 or x = 0                                 § -2
          plain § x in {-100000000000000, -90000000000000, 0, 5}     § -100000000000000
          plain § abs(x) <= 100000000000000 and x mod 7 = 0          § -99999999999998
          """)
  void theCounterexampleIsTheFirstOfFinitelyMany(String model, String failing, String first) {
    for (String solver : List.of("z3", "cvc5")) {
      JsonObject answer = answer(solver, model, "check not (" + failing + ")");
      assertThat(answer.get("counterexample").toString()).isEqualTo("{\"x\":" + first + "}");
    }
  }

  @Test
  void followsAChainOfRealsInBothDirections() {
    assertThat(answer("z3", "steps", "solve C[all] a != 0 expect a / 2 not in int").toString())
        .contains("\"expect\":\"met\"");
  }

  /** The worlds that fail are the powers of two, which no linear condition describes. */
  @Test
  void saysUnknownWhereCommonKnowledgeHasNoLinearLimit() {
    JsonObject answer = answer("z3", "envelopes", "set timeout 2  solve C[all] a != 1");
    assertThat(answer.get("result").getAsString()).isEqualTo("unknown");
  }
}
