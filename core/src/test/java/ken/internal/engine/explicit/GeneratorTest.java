package ken.internal.engine.explicit;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigInteger;
import ken.internal.base.budget.Budget;
import ken.internal.engine.Question;
import ken.internal.testing.Questions;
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
}
