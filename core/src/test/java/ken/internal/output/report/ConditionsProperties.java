package ken.internal.output.report;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonObject;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import ken.internal.logic.Origin;
import ken.internal.output.PlainText;
import ken.internal.query.common.Result;
import ken.internal.query.solve.Solved;
import ken.internal.testing.Ken;
import ken.internal.testing.RandomLinear;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

/** Whatever condition Ken prints can be pasted back after {@code expect}, and is met. */
class ConditionsProperties {
  private static final Pattern PRINTED = Pattern.compile("those where `([^`]*)`");

  private static void assertPastesBack(String model, String formula) {
    String query = model + "\nsolve " + formula;
    Result result = Ken.last(query);
    JsonObject answer = Ken.json(result);
    assertThat(answer.get("result").getAsString()).as("%s: %s", query, answer).isEqualTo("solved");
    if (!answer.get("count").getAsString().equals("infinite")) {
      return;
    }
    String condition = answer.get("condition").getAsString();
    Matcher printed = PRINTED.matcher(PlainText.of(result));
    if (printed.find()) {
      assertThat(printed.group(1)).isEqualTo(condition);
    }
    JsonObject again = Ken.json(Ken.last(query + " expect " + condition));
    assertThat(again.toString())
        .as("%s expect %s", query, condition)
        .contains("\"expect\":\"met\"");
  }

  @Property(seed = "10", tries = 40)
  void conditionsOnModelsPasteBack(@ForAll long seed) {
    RandomLinear random = new RandomLinear(seed);
    assertPastesBack(random.model(random.fact()), random.formula(2));
  }

  @Property(seed = "11", tries = 40)
  void conditionsAfterProgramsPasteBack(@ForAll long seed) {
    RandomLinear random = new RandomLinear(seed);
    String model = random.model(random.fact()) + "model later = m after { " + random.steps() + " }";
    assertPastesBack(model, random.fact());
    assertPastesBack(model, random.formula(1));
  }

  @Example
  void anOldValueDoesNotCaptureTheCurrentOne() {
    String model =
        """
        model m { agents a, x1  var x, y, x2: int seen by a  init y = x * x }
        model later = m after { new k: 0..1 seen by a; x := x + k; x := x + 1 }
        """;
    assertThat(Ken.text(model + "solve x > 3")).contains("exists");
    assertPastesBack(model, "x > 3");
  }

  @Example
  void worldsThatDifferInHistoryAreComparedByTheirValues() {
    String model =
        """
        model m { agents a  var h: int seen by none  var l: int seen by a }
        model later = m after { tell a: h > l; l := 0 }
        """;
    assertPastesBack(model, "K[a] h > 5");
    assertThat(Ken.json(Ken.last(model + "solve K[a] h > 5 expect h > 6")).toString())
        .contains("\"expect\"")
        .doesNotContain("\"expect\":\"met\"");
  }

  @Example
  void aConditionIsWholeOrAbsent() {
    Solved solved = (Solved) Ken.last("model m { var x: int seen by all } solve x > 12345");
    Origin origin = solved.model().origin();
    assertThat(Conditions.text(solved.solutions(), origin, 80)).contains("x >= 12346");
    assertThat(Conditions.text(solved.solutions(), origin, 6)).isEmpty();
  }
}
