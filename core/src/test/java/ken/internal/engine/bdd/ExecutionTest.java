package ken.internal.engine.bdd;

import static org.assertj.core.api.Assertions.assertThat;

import ken.internal.testing.Ken;
import org.junit.jupiter.api.Test;

class ExecutionTest {
  @Test
  void aModalityInARepeatIsRunAfreshAtEachTurn() {
    String text =
        "model m { agents a  var x: 0..3 seen by a } solve <repeat 2 { announce <announce x < 2> true; x := (x + 1) mod 4 }> true";
    assertThat(Ken.json(Ken.run(text, "bdd").get(0)).get("worlds").toString())
        .isEqualTo("[{\"x\":0}]");
  }
}
