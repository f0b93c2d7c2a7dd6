package ken.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.errorprone.annotations.CanIgnoreReturnValue;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The REPL on a real terminal, typed at through a tmux server of the test's own. */
class TerminalIT {
  @TempDir Path folder;

  @BeforeEach
  void requireTmux() throws Exception {
    new Command("tmux", "-V").require("tmux");
  }

  @AfterEach
  void endServer() throws Exception {
    if (Files.exists(folder.resolve("socket"))) {
      tmux("kill-server");
    }
  }

  @CanIgnoreReturnValue
  private String tmux(Object... arguments) throws Exception {
    return new Command(
            Stream.concat(
                    Stream.of("tmux", "-u", "-f", "/dev/null", "-S", folder.resolve("socket")),
                    Stream.of(arguments))
                .toArray())
        .with("XDG_STATE_HOME", folder)
        .output();
  }

  private void open(String environment) throws Exception {
    tmux(
        "new-session",
        "-d",
        "-x",
        120,
        "-y",
        200,
        "while " + environment + " '" + Command.KEN + "'; do echo left; done; sleep 600");
    await("ken> ?$");
  }

  private void type(String text, String key) throws Exception {
    tmux("send-keys", "-l", text);
    tmux("send-keys", key);
  }

  private void await(String pattern) throws Exception {
    Pattern wanted = Pattern.compile(pattern, Pattern.DOTALL);
    for (int polls = 0;
        polls < 600 && !wanted.matcher(tmux("capture-pane", "-p").strip()).find();
        polls++) {
      Thread.sleep(100);
    }
    assertThat(tmux("capture-pane", "-p").strip()).containsPattern(wanted);
  }

  @Test
  void solvesCherylPastedOrTypedAndRemembersHistory() throws Exception {
    open("");
    tmux("load-buffer", Command.CHERYL);
    tmux("paste-buffer", "-p");
    type("", "Enter");
    await("July   16.*cheryl>$");
    assertThat(tmux("capture-pane", "-p", "-e")).containsPattern("\u001b\\[34mmodel");
    type("check \\forall", "Tab");
    type(" d in 1..2: K[alb", "Tab");
    await("K\\[albert$");
    type("] (", "Enter");
    type("!(day = d))", "Enter");
    await("check ∀ d in 1..2: K\\[albert] \\(\n\\.+ !\\(day = d\\)\\)\nvalid");
    type("Kv[albert] month", "M-h");
    await("var month: \\{May");
    type("", "C-c");
    await("cheryl>$");
    type("", "C-d");
    await("left.*ken>$");
    type("", "Up");
    await("left.*!\\(day = d\\)\\)$");
  }

  @Test
  void aTabInAPlainPasteIsWhiteSpace() throws Exception {
    open("");
    tmux("set-buffer", "model m {\n\tagents\ta\n\tvar p: bool\tseen by\ta\n}\nKw[a]\tp\n");
    tmux("paste-buffer");
    await("seen by a.*\nvalid\nm>$");
  }

  @Test
  void aJavaThreadPrintsAboveThePromptAndOutlivesControlC() throws Exception {
    open("");
    Path signal = folder.resolve("signal");
    type(
        ":java new Thread(() -> { while (!Files.exists(Path.of(\"%s\"))) Thread.yield(); System.out.println(6 * 7); }).start(); 1 + 1"
            .formatted(signal),
        "Enter");
    await("\n2\nken>$");
    tmux("send-keys", "-l", "dropped");
    await("dropped$");
    type("", "C-c");
    await("dropped.*\nken>$");
    tmux("send-keys", "-l", "half typed");
    await("ken> half typed$");
    Files.createFile(signal);
    await("\n42\nken> half typed$");
  }

  @Test
  void controlCStopsWorkAndKeepsTheModels() throws Exception {
    open("NO_COLOR=1");
    type(Command.FERMAT, "Enter");
    await("working for \\d s");
    type("", "C-c");
    await("unknown: interrupted\nhard>$");
    type(":java while (true) {}", "Enter");
    await("working for \\d s");
    type("", "C-c");
    await("error: interrupted.*hard>$");
    type("x + y > 1", "Enter");
    await("\nvalid\nhard>$");
    assertThat(tmux("capture-pane", "-p", "-e")).doesNotContain("\u001b", "working for");
  }
}
