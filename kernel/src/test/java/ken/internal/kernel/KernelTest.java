package ken.internal.kernel;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.google.gson.JsonObject;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** One kernel in this process, spoken to over its sockets. */
@Timeout(value = 120, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class KernelTest {
  private static WireClient client;

  @BeforeAll
  static void start(@TempDir Path folder) throws Exception {
    client = new WireClient(folder);
    assertThat(status(execute("model m { agents a var p: bool seen by a }"))).isEqualTo("ok");
  }

  @AfterAll
  static void shutDown() throws Exception {
    client.shutDown();
  }

  private static String execute(String code) {
    return client.send("execute_request", Map.of("code", code, "stop_on_error", false));
  }

  private static String status(String request) {
    return client.reply(request).get("status").getAsString();
  }

  @Test
  void anAnswerComesBetweenBusyAndIdle() {
    String request = execute("Kw[a] p");
    List<WireClient.Message> published = client.published(request);
    assertThat(published)
        .extracting(WireClient.Message::type)
        .containsExactly("status", "execute_input", "execute_result", "status");
    assertThat(published.get(2).content().getAsJsonObject("data").get("text/plain").getAsString())
        .isEqualTo("valid");
    assertThat(status(request)).isEqualTo("ok");
  }

  @Test
  void errorsAndFailedExpectsAreErrors() {
    JsonObject error = client.reply(execute("check q"));
    assertThat(error.get("ename").getAsString()).isEqualTo("KenError");
    assertThat(error.get("traceback").toString()).containsPattern("In\\[\\d+]:1:7: error");
    assertThat(client.reply(execute("check p expect valid")).get("ename").getAsString())
        .isEqualTo("ExpectFailed");
  }

  @Test
  void completesInspectsAndJudgesEntries() {
    assertThat(
            client.reply(client.send("complete_request", Map.of("code", "𝕂 or annou"))).toString())
        .contains("\"matches\":[\"announce\"]", "\"cursor_start\":5");
    assertThat(client.reply(client.send("inspect_request", Map.of("code", "p"))).toString())
        .contains("var p: bool seen by a");
    assertThat(status(client.send("is_complete_request", Map.of("code", "check p and"))))
        .isEqualTo("incomplete");
  }

  @Test
  void anInterruptEndsACellAndKeepsTheModel() {
    String request =
        execute("set timeout 0\n" + "check forall i in 1..500000: i + i > i\n".repeat(100_000));
    client.interruptUntilAnswered(request);
    assertThat(client.reply(request).toString()).contains("\"status\":\"error\"", "interrupted");
    assertThat(status(execute("check Kw[a] p expect valid"))).isEqualTo("ok");
  }

  @Test
  void wronglySignedAndMalformedRequestsRunNothing() {
    client.sendWronglySigned("execute_request", Map.of("code", "def intruded = true"));
    assertThat(client.reply(client.send("execute_request", Map.of("code", 7))).toString())
        .contains("MalformedRequest");
    assertThat(client.reply(execute("intruded")).toString()).contains("unknown name");
  }

  @Test
  void aBadConnectionFileIsNamed(@TempDir Path folder) throws Exception {
    Path file =
        Files.writeString(
            folder.resolve("k.json"),
            """
            {"ip": "127.0.0.1", "transport": "pigeon", "shell_port": 1, "key": ""}""");
    assertThatThrownBy(() -> Kernel.connect(file)).hasMessageContainingAll("k.json", "tcp or ipc");
    Files.writeString(file, "{}");
    assertThatThrownBy(() -> Kernel.connect(file)).hasMessageContaining("not a Jupyter connection");
  }
}
