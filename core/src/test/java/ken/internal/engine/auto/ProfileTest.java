package ken.internal.engine.auto;

import static org.assertj.core.api.Assertions.assertThat;

import ken.internal.base.budget.Budget;
import ken.internal.engine.Question;
import ken.internal.testing.Questions;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ProfileTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          explicit | var x: 0..9 seen by a | x > 3
          explicit | var p[i in 1..40]: bool seen by a  init count(p) = 2 | Kv[a] p
          bdd      | var p[i in 1..40]: bool seen by a  init count(p) = 20 | Kv[a] p
          bdd      | var x: 0..9 seen by a | [repeat 9 { new r: 0..255 seen by a }] x > 3
          explicit | var x, y: 1..999 seen by none  var p = x * y seen by a | Kv[a] x
          explicit | var x: real seen by a  init x in {0.5, 2} | x > 1
          explicit | var x: 0..9 seen by a | exists v in int: K[a] x = v
          smt      | var x: 0..9 seen by a | exists v in int: x < v
          smt      | var x: int seen by a | x > 3
          """)
  void theFirstChoiceSuitsTheQuestion(String engine, String items, String formula) {
    Question question = Questions.of("model m { agents a " + items + " } check " + formula);
    Budget budget = Budget.unlimited();
    assertThat(new Profile(question.model().origin(), budget).lineup(question, budget).engines())
        .startsWith(engine);
  }
}
