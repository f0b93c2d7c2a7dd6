package ken.internal.kernel;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonObject;
import java.util.List;
import java.util.Map;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

@Timeout(120)
class CellTest {
  private final BlockingQueue<String> sent = new LinkedBlockingQueue<>();
  private final Cell cell =
      new Cell(this::record, new Request(List.of(), new JsonObject(), new JsonObject()), 1);

  private void record(String type, Map<String, ?> content) {
    Object text =
        content.get("data") instanceof Map<?, ?> forms
            ? forms.get("text/plain")
            : content.get("text");
    sent.add(text == null ? type : type + ": " + text);
  }

  @Test
  void aProgressLineAloneIsCleared() {
    cell.progress("2 s");
    cell.progress("3 s");
    cell.say("answer");
    assertThat(cell.finish()).isEmpty();
    assertThat(sent)
        .containsExactly(
            "display_data: 2 s",
            "update_display_data: 3 s",
            "clear_output",
            "display_data: answer");
  }

  @Test
  void noAnswerIsClearedOrSentTwice() {
    cell.say("quick");
    cell.progress("2 s");
    cell.say("slow");
    cell.progress("4 s");
    assertThat(cell.finish()).isEmpty();
    cell.progress("5 s");
    assertThat(sent)
        .containsExactly(
            "display_data: quick",
            "display_data: 2 s",
            "update_display_data: ",
            "display_data: slow",
            "display_data: 4 s",
            "update_display_data: ");
  }

  @Test
  void textPrintedAfterTheEndIsStillSent() throws InterruptedException {
    assertThat(cell.finish()).isEmpty();
    cell.print("late", false);
    assertThat(sent.take()).isEqualTo("stream: late");
  }

  @Test
  void aFloodIsCutWithOneNote() {
    String megabyte = "x".repeat(1 << 20);
    for (int i = 0; i < 40; i++) {
      cell.print(megabyte, false);
    }
    assertThat(cell.finish()).isEmpty();
    assertThat(sent.stream().filter(message -> message.endsWith("x")).count()).isEqualTo(15);
    assertThat(sent.stream().filter(message -> message.contains("left out"))).hasSize(1);
  }
}
