package ken.internal.repl;

import java.io.IOError;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Objects;
import java.util.logging.LogManager;
import ken.internal.base.files.UserFolders;
import ken.internal.workbench.Version;
import ken.internal.workbench.Workbench;
import ken.internal.workbench.frontend.Completion;
import org.jline.keymap.KeyMap;
import org.jline.reader.Candidate;
import org.jline.reader.EndOfFileException;
import org.jline.reader.LineReader;
import org.jline.reader.LineReaderBuilder;
import org.jline.reader.Reference;
import org.jline.reader.UserInterruptException;
import org.jline.reader.impl.LineReaderImpl;
import org.jline.terminal.Terminal;
import org.jline.terminal.TerminalBuilder;
import org.jline.utils.InfoCmp;

/** The REPL on a terminal, with editing, history, completion and help. */
final class JLineRepl {
  private static final int HISTORY_ENTRIES = 5000;
  private static final long PASTE_MILLIS = 10;

  private JLineRepl() {}

  private static TerminalBuilder terminal() {
    return TerminalBuilder.builder()
        .system(true)
        .encoding(StandardCharsets.UTF_8)
        .systemOutput(TerminalBuilder.SystemOutput.SysOut)
        .ffm(false)
        .dumb(true);
  }

  static boolean isOnTerminal() {
    try (Terminal terminal = terminal().build()) {
      return !terminal.getType().startsWith(Terminal.TYPE_DUMB);
    } catch (IOException e) {
      return false;
    }
  }

  static void run(Workbench workbench) throws IOException {
    // JLine logs such things as an unwritable history file with a stack trace.
    LogManager.getLogManager().reset();
    try (Terminal terminal = terminal().build()) {
      terminal.handle(Terminal.Signal.INT, signal -> workbench.interrupt());
      Console console = new Console(terminal.writer(), true);
      Repl repl = new Repl(workbench, console);
      LineReader reader = reader(terminal, workbench, repl);
      console.say("Ken " + Version.number() + ". Enter :help to begin, Ctrl-D to leave.");
      boolean going = true;
      while (going) {
        try {
          console.whilePrompting(reader::printAbove);
          String entry = reader.readLine(workbench.currentModel().orElse("ken") + "> ");
          console.whilePrompting(null);
          going = repl.enter(entry);
        } catch (UserInterruptException e) {
          // Ctrl-C at the prompt drops what was typed.
        } catch (EndOfFileException | IOError e) {
          going = false;
        }
      }
    }
  }

  private static LineReader reader(Terminal terminal, Workbench workbench, Repl repl) {
    LineReaderBuilder builder =
        LineReaderBuilder.builder()
            .terminal(terminal)
            .parser(new EntryParser(workbench, repl))
            .completer(
                (reader, line, candidates) ->
                    workbench
                        .complete(line.line(), line.cursor())
                        .candidates()
                        .forEach(
                            text ->
                                candidates.add(
                                    new Candidate(text, text, null, null, null, null, false))))
            // Otherwise JLine rewrites `!p` from history, and drops backslashes.
            .option(LineReader.Option.DISABLE_EVENT_EXPANSION, true)
            .option(LineReader.Option.HISTORY_IGNORE_SPACE, false)
            .option(LineReader.Option.HISTORY_REDUCE_BLANKS, false)
            .option(LineReader.Option.COMPLETE_MATCHER_TYPO, false)
            .variable(LineReader.SECONDARY_PROMPT_PATTERN, "%P.. ")
            // The pause on a closing bracket would slow typing and pasting.
            .variable(LineReader.BLINK_MATCHING_PAREN, 0)
            .variable(LineReader.HISTORY_FILE, UserFolders.state().resolve("history"))
            .variable(LineReader.HISTORY_SIZE, HISTORY_ENTRIES);
    if (Console.wantsColour()) {
      builder.highlighter(new Highlighting());
    } else {
      builder
          .variable(LineReader.COMPLETION_STYLE_STARTING, "")
          .variable(LineReader.COMPLETION_STYLE_LIST_STARTING, "")
          .variable(LineReader.COMPLETION_STYLE_LIST_BACKGROUND, "");
    }
    LineReader reader = builder.build();
    bind(reader, "ken-complete", () -> complete(reader, workbench), "\t");
    String f1 = KeyMap.key(terminal, InfoCmp.Capability.key_f1);
    for (String keys : f1 == null ? List.of(KeyMap.alt('h')) : List.of(KeyMap.alt('h'), f1)) {
      bind(
          reader,
          "ken-help",
          () ->
              reader.printAbove(
                  workbench
                      .helpAt(reader.getBuffer().toString(), cursor(reader))
                      .orElse("there is no help on this")),
          keys);
    }
    return reader;
  }

  private static void bind(LineReader reader, String name, Runnable action, String keys) {
    reader
        .getWidgets()
        .put(
            name,
            () -> {
              action.run();
              return true;
            });
    Objects.requireNonNull(reader.getKeyMaps().get(LineReader.MAIN))
        .bind(new Reference(name), keys);
  }

  /** JLine's buffer counts code points. */
  private static int cursor(LineReader reader) {
    return reader.getBuffer().upToCursor().length();
  }

  /** JLine offers only candidates that look like what was typed, which {@code ∀} does not. */
  private static void complete(LineReader reader, Workbench workbench) {
    String before = reader.getBuffer().upToCursor();
    // A tab whose next key is there already was pasted, unless it follows the likes of `\forall`.
    if (reader instanceof LineReaderImpl keys
        && keys.peekCharacter(PASTE_MILLIS) >= 0
        && !before.matches("(?s).*\\\\[a-zA-Z]+")) {
      reader.getBuffer().write('\t');
      return;
    }
    if (before.substring(before.lastIndexOf('\n') + 1).isBlank()) {
      reader.getBuffer().write("  ");
      return;
    }
    Completion completion = workbench.complete(reader.getBuffer().toString(), before.length());
    if (completion.candidates().size() == 1) {
      reader.getBuffer().backspace(before.codePointCount(completion.start(), before.length()));
      reader.getBuffer().write(completion.candidates().get(0));
    } else {
      reader.callWidget(LineReader.COMPLETE_WORD);
    }
  }
}
