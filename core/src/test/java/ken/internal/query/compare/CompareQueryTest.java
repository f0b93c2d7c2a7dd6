package ken.internal.query.compare;

import static org.assertj.core.api.Assertions.assertThat;

import ken.internal.base.budget.Budget;
import ken.internal.output.report.Reports;
import ken.internal.query.common.Result;
import ken.internal.testing.Ken;
import org.junit.jupiter.api.Test;

class CompareQueryTest {
  private static final String MODELS =
      """
      model m { agents a, b  var x: 0..2 seen by a  var hue: {red, blue} seen by b }
      model n { agents b, a  var hue: {blue, red, green} seen by b  var x: 0..2 seen by a  var noise: bool seen by all }
      """;

  private static String answer(String text, String key) {
    return Ken.json(Ken.last(MODELS + text)).get(key).getAsString();
  }

  @Test
  void namesMatchWhateverTheirOrder() {
    assertThat(
            answer(
                "model o = n after { announce hue != green } compare m at x = 1 and hue = red with o at x = 1 and hue = red",
                "result"))
        .isEqualTo("bisimilar");
  }

  @Test
  void theFormulaUsesOnlyValuesThatBothCanName() {
    assertThat(answer("compare n at hue = green with m at true", "formula"))
        .isEqualTo("hue != red");
    assertThat(answer("compare m at true with n at hue = red", "formula"))
        .isEqualTo("K[a] (hue = red or hue = blue)");
  }

  @Test
  void beliefIsNotComparedAndOnlyRealWorldsAreStandpoints() {
    String secret = "model o = m after { secretly seen by a { x := 2 } } ";
    assertThat(answer(secret + "compare o at true with m at x = 2", "result"))
        .isEqualTo("bisimilar");
    assertThat(answer(secret + "compare o at x = 0 with m at true", "error"))
        .contains("`o` has no world where `x = 0` holds");
  }

  @Test
  void unlikeModelsAreRefused() {
    assertThat(answer("model o { agents a } compare m at true with o at true", "error"))
        .contains("same agents");
    assertThat(
            answer(
                "model o { agents a, b  var x: bool seen by a } compare m at true with o at true",
                "error"))
        .contains("same domain");
    assertThat(
            answer(
                "model o { agents a, b  var x: int seen by a } compare m at true with o at true",
                "result"))
        .isEqualTo("unknown");
  }

  @Test
  void bothModelsAreDrawn() {
    Result result = Ken.last(MODELS + "compare m at true with n at true");
    assertThat(Reports.of(result).picture(Budget.unlimited()).orElseThrow().panels()).hasSize(2);
  }
}
