package ken.internal.query.translate;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import ken.internal.testing.Ken;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TranslateQueryTest {
  private static final String MODEL =
      """
      model start { agents a, b  var x: 0..2 seen by b  var cell[i in 0..2]: bool seen by none  assume a: x < 2 }
      model m = start after { secretly seen by b { cell[x] := true } }
      """;

  @ParameterizedTest
  @CsvSource(
      delimiter = '§',
      textBlock =
          """
      cell[x] § unsat
      B[a] cell[x] § sat
      B[a] x < 2 § unsat
      [choose seen by none { tell a: x } or { skip }] Kv[a] x § sat
      [tell a: x; if cell[0] { forget a }] (Kv[a] x xor cell[0]) § unsat
      [tell a: x; forget a] Kv[a] x § sat
      (x xor 1) != 2^x § sat
      """)
  void theExportIsUnsatisfiableJustIfTheFormulaIsValid(String formula, String answer)
      throws Exception {
    Ken.requireProgram("z3");
    assertThat(Ken.text(MODEL + "check " + formula))
        .startsWith(answer.equals("unsat") ? "valid" : "invalid");
    Process z3 = new ProcessBuilder("z3", "-in").redirectErrorStream(true).start();
    try (OutputStream input = z3.getOutputStream()) {
      input.write(
          Ken.text(MODEL + "translate " + formula + " as smtlib").getBytes(StandardCharsets.UTF_8));
    }
    assertThat(new String(z3.getInputStream().readAllBytes(), StandardCharsets.UTF_8).strip())
        .isEqualTo(answer);
  }
}
