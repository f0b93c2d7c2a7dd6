package ken.internal.bench;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class BenchmarkTest {
  private static final Path TOP = Path.of("..");

  @Test
  void wordsSelectGroupsAndStartsOfNames() throws IOException {
    assertThat(Benchmark.chosen(TOP, List.of("cards", "wizards")))
        .extracting(Row::name)
        .containsExactly("cards_4_4_2", "wizards", "cards_11_11_1");
    assertThat(Benchmark.chosen(TOP, List.of("plans")))
        .isNotEmpty()
        .allMatch(row -> row.group().equals("plans") && row.peer().isEmpty());
  }

  @Test
  void badArgumentsAreNamed() {
    assertThatThrownBy(() -> Benchmark.chosen(TOP, List.of("wizzards")))
        .hasMessageContainingAll("`wizzards`", "wizards");
    assertThatThrownBy(() -> Benchmark.chosen(TOP, List.of("--plank")))
        .hasMessageContaining("--plank needs the path of a program");
  }

  @Test
  void aWrongAnswerIsNotTimed(@TempDir Path scratch) throws Exception {
    List<String> command =
        List.of(Path.of(System.getProperty("java.home"), "bin", "java").toString(), "--version");
    assertThat(Timing.of(command, out -> !out.isEmpty(), scratch)).isPresent();
    assertThatThrownBy(() -> Timing.of(command, out -> out.equals("valid"), scratch))
        .isInstanceOf(Timing.WrongAnswer.class);
  }
}
