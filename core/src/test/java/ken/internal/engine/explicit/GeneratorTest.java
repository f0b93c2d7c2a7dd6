package ken.internal.engine.explicit;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import java.math.BigInteger;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import ken.internal.base.budget.Budget;
import ken.internal.engine.Question;
import ken.internal.testing.Ken;
import ken.internal.testing.Questions;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class GeneratorTest {
  private static final String VARIABLES =
      "model m { agents a  var k[i in 1..6]: 0..5 seen by a  var total = sum(k) seen by a"
          + " var odd = count(k[i] mod 2 = 1 for i in 1..6) seen by a ";

  @ParameterizedTest
  @ValueSource(
      strings = {
        "total <= 12",
        "20 < total and odd = 2",
        "total = 15 and k[1] = odd",
        "total != 15 and forall i in 1..5: k[i] >= k[i + 1]",
        "k[6] = k[1] and k[2] < k[3]"
      })
  void pruningKeepsJustTheWorldsOfInitAndTheCensusIsNearTheirNumber(String init) {
    Question pruned = Questions.of(VARIABLES + "init " + init + " } check true");
    Question tested = Questions.of(VARIABLES + "} check " + init);
    BigInteger worlds = Questions.solved(tested, new ExplicitEngine()).count().orElseThrow();
    assertThat(Questions.solved(pruned, new ExplicitEngine()).count()).contains(worlds);
    assertThat(Census.of(pruned.model().origin(), Budget.unlimited()).worlds())
        .isBetween(worlds.doubleValue() / 3, worlds.doubleValue() * 3);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "var x: int seen by a",
        "var p[i in 1..60]: bool seen by a",
        "var p[i in 1..60]: bool seen by a  init count(p) = 30"
      })
  void whatNoTableHoldsIsCountless(String items) {
    Question question = Questions.of("model m { agents a " + items + " } check true");
    assertThat(Census.of(question.model().origin(), Budget.unlimited())).isSameAs(Census.COUNTLESS);
  }

  @Property(seed = "31", tries = 200)
  void windowsKeepJustTheWorldsThatPassTheComparisons(@ForAll long seed) {
    Random random = new Random(seed);
    List<String> terms =
        List.of(
            "x",
            "y",
            "z",
            "-y",
            "x + y",
            "z - y",
            "x - z + 3",
            "2 * x",
            "y / 2",
            "y + y",
            "7",
            "x * 2000000000");
    List<String> relations = List.of(" < ", " <= ", " = ", " != ", " >= ", " > ");
    String init =
        Stream.generate(
                () ->
                    terms.get(random.nextInt(terms.size()))
                        + relations.get(random.nextInt(relations.size()))
                        + terms.get(random.nextInt(terms.size())))
            .limit(1 + random.nextInt(3))
            .collect(Collectors.joining(" and "));
    String variables = "model m { agents a  var x, y: -6..9 seen by a  var z: 2..30 seen by none ";
    assertThat(worlds(variables + "init " + init + " } solve true"))
        .as(init)
        .isEqualTo(worlds(variables + "} solve " + init));
  }

  @Test
  void aNarrowWindowOnAWideRangeIsListedWithoutTryingTheRange() {
    Question question =
        Questions.of(
            "model m { agents a  var x, y: 1..100000 seen by a  init x < y <= x + 2 } check true");
    assertThat(Questions.solved(question, new ExplicitEngine()).count())
        .contains(BigInteger.valueOf(2 * 100000 - 3));
  }

  private static List<JsonElement> worlds(String text) {
    JsonObject answer = Ken.essence(Ken.run(text, "explicit")).get(0);
    return List.of(answer.get("count"), answer.get("worlds"));
  }
}
