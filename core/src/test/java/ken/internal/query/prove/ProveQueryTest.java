package ken.internal.query.prove;

import static org.assertj.core.api.Assertions.assertThat;

import ken.internal.base.budget.Budget;
import ken.internal.output.Display;
import ken.internal.query.common.Result;
import ken.internal.testing.Ken;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ProveQueryTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      K[a] K[b] p -> K[b] K[a] p | 3
      B[a] p -> [q] B[a] p | 2
      D[a, b] p -> K[a] p or K[b] p | 3
      false | 1
      w1 or K[w2] w3 or B[w2] not w3 | 2
      K[link] world -> K[b] world and assume | 1
      M[world] p and B[b] q -> K[world] p or q | 2
      E[a, b] E[a, b] E[a, b] E[a, b] E[a, b] E[a, b] E[a, b] p -> C[a, b] p | 9
      """)
  void aCountermodelPastesBackWithItsQuestion(String law, int size) {
    Proved.Refutation found = ((Proved) Ken.last("prove " + law)).refutation().orElseThrow();
    assertThat(found.size()).isEqualTo(size);
    assertThat(found.reasons()).isNotEmpty();
    assertThat(Ken.text(found.text() + "\n" + found.question())).startsWith("false at");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "B[a] p and not B[a] not q -> [q] B[a] p",
        "[p] [q] B[a] r <-> [p and q] B[a] r",
        "C[a, b] (p -> q) -> [p] C[a, b] q",
        "[announce p; q] K[a] (p and q)",
        "D[a, b] p -> D[a, b, c] p"
      })
  void beliefAndCommonKnowledgeAreDecidedUnderAnnouncements(String law) {
    assertThat(Ken.text("prove " + law)).startsWith("valid");
  }

  @Test
  void definitionsOutsideModelsCountAndTheCurrentModelDoesNot() {
    String text =
        """
        def knows(i, f) = K[i] f
        def twice(op, i, f) = op(i, op(i, f))
        model m { agents a  var p: bool seen by a  def q = p }
        """;
    assertThat(Ken.text(text + "prove knows(a, p) -> twice(knows, a, p)")).startsWith("valid");
    assertThat(Ken.text(text + "prove p -> K[a] p")).startsWith("invalid");
    assertThat(Ken.text(text + "prove p -> q")).startsWith("invalid");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      prove K[a] x + 1 > x | use `check`
      prove [tell a: p] Kw[a] p | is not an announcement
      prove C[all] p -> p | list them
      prove K[a] a | both an agent and an atom
      prove p[1] | has an index
      prove p at q | takes no `at`
      def f = K[a] f prove f | defined through itself
      check K[a] p -> p | write `prove K[a] p -> p`
      check x > 1 | a law about atoms needs none
      """)
  void whatNeedsAModelIsAnErrorWithAHint(String text, String hint) {
    assertThat(Ken.json(Ken.last(text)).get("error").getAsString()).contains(hint);
  }

  @Test
  void aCountermodelIsDrawn() {
    Result result = Ken.last("prove p -> K[a] p expect valid");
    assertThat(Display.of(result, false, Budget.unlimited()).get(0).forms().get("text/html"))
        .contains("image/svg+xml", "link a: w1, w2", "expect failed");
  }
}
