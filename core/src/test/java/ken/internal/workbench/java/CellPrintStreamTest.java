package ken.internal.workbench.java;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.PrintStream;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

class CellPrintStreamTest {
  @Test
  void aLineAndItsEndGoOutTogether() {
    List<String> sent = new ArrayList<>();
    PrintStream out = new CellPrintStream(new ScreenStream(sent::add));
    out.println("late");
    out.println(7);
    out.println(new char[] {'o', 'k'});
    out.println(List.of(true));
    out.printf("%d of %s%n", 1, "two");
    String end = System.lineSeparator();
    assertThat(sent)
        .containsExactly("late" + end, "7" + end, "ok" + end, "[true]" + end, "1 of two" + end);
  }
}
