package ken.internal.repl;

import java.io.PrintWriter;
import java.nio.charset.StandardCharsets;
import java.util.function.Consumer;
import ken.internal.base.budget.Budget;
import ken.internal.output.Colours;
import ken.internal.output.PlainText;
import ken.internal.query.common.Result;
import ken.internal.workbench.frontend.Screen;
import org.jspecify.annotations.Nullable;

/** Output to a terminal or a pipe. Only a terminal gets colours and a progress line. */
public final class Console implements Screen {
  private static final String ERASE_LINE = "\r\u001b[K";
  private static final int LONGEST_PROGRESS = 70;
  private static final int PIECE_LENGTH = 8192;

  private final PrintWriter out;
  private final boolean isTerminal;
  private final Colours colours;
  private boolean showsProgress;
  private boolean inMidLine;
  private @Nullable Consumer<String> abovePrompt;
  private String heldBack = "";

  Console(PrintWriter out, boolean isTerminal) {
    this.out = out;
    this.isTerminal = isTerminal && !"dumb".equals(System.getenv("TERM"));
    this.colours = this.isTerminal && wantsColour() ? Colours.ANSI : Colours.NONE;
  }

  public static Console onStandardStreams() {
    return new Console(new PrintWriter(System.out, false, StandardCharsets.UTF_8), isOnTerminal());
  }

  /** Whether standard input and output are both a terminal. The launcher says, if it can tell. */
  static boolean isOnTerminal() {
    String told = System.getProperty("ken.terminal");
    return told != null ? told.equals("true") : JLineRepl.isOnTerminal();
  }

  static boolean wantsColour() {
    return System.getenv().getOrDefault("NO_COLOR", "").isEmpty();
  }

  @Override
  public void hear(Result result, boolean alone, Budget budget) {
    String text = PlainText.of(result, !alone, colours, budget);
    // In pieces, so that Ctrl-C can end a flood. Errors, and word of the interrupt itself, get
    // through.
    for (int start = 0, end; start <= text.length(); start = end + 1) {
      if (start > 0) {
        budget.checkpoint();
      }
      end = text.indexOf('\n', start + PIECE_LENGTH);
      end = end < 0 ? text.length() : end;
      say(text.substring(start, end));
    }
  }

  @Override
  public synchronized void say(String text) {
    endLine();
    print(text + "\n", false);
  }

  @Override
  public synchronized void print(String text, boolean isError) {
    if (abovePrompt != null) {
      String lines = heldBack + text;
      int end = lines.length() > PIECE_LENGTH ? lines.length() : lines.lastIndexOf('\n') + 1;
      heldBack = lines.substring(end);
      if (end > 0) {
        abovePrompt.accept(lines.substring(0, end));
      }
      return;
    }
    endProgress();
    out.print(text);
    out.flush();
    inMidLine = text.isEmpty() ? inMidLine : !text.endsWith("\n");
  }

  @Override
  public synchronized void progress(String line) {
    if (isTerminal && !inMidLine) {
      out.print(ERASE_LINE + line.substring(0, Math.min(line.length(), LONGEST_PROGRESS)));
      out.flush();
      showsProgress = true;
    }
  }

  public synchronized void endProgress() {
    if (showsProgress) {
      out.print(ERASE_LINE);
      out.flush();
      showsProgress = false;
    }
  }

  /** Until this is given null, what Java threads print goes above the prompt, in whole lines. */
  synchronized void whilePrompting(@Nullable Consumer<String> printAbove) {
    abovePrompt = printAbove;
    String text = heldBack;
    heldBack = "";
    print(text, false);
  }

  /** Leaves the cursor at the start of an empty line. */
  public synchronized void endLine() {
    print(inMidLine ? "\n" : "", false);
  }
}
