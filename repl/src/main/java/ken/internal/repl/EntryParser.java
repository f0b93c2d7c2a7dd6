package ken.internal.repl;

import java.util.List;
import ken.internal.workbench.Workbench;
import org.jline.reader.CompletingParsedLine;
import org.jline.reader.EOFError;
import org.jline.reader.ParsedLine;
import org.jline.reader.Parser;

/** Tells JLine when an entry needs another line, and which word is being completed. */
final class EntryParser implements Parser {
  private record Line(String line, int cursor, String word) implements CompletingParsedLine {
    @Override
    public int wordCursor() {
      return word.length();
    }

    @Override
    public int wordIndex() {
      return 0;
    }

    @Override
    public List<String> words() {
      return List.of(word);
    }

    @Override
    public CharSequence escape(CharSequence candidate, boolean complete) {
      return candidate;
    }

    @Override
    public int rawWordCursor() {
      return rawWordLength();
    }

    @Override
    public int rawWordLength() {
      return word.codePointCount(0, word.length());
    }
  }

  private final Workbench workbench;
  private final Repl repl;

  EntryParser(Workbench workbench, Repl repl) {
    this.repl = repl;
    this.workbench = workbench;
  }

  @Override
  public ParsedLine parse(String line, int codePoints, ParseContext context) {
    if (context == ParseContext.ACCEPT_LINE && repl.isUnfinished(line)) {
      throw new EOFError(-1, -1, "unfinished");
    }
    int cursor =
        line.offsetByCodePoints(0, Math.min(codePoints, line.codePointCount(0, line.length())));
    return new Line(
        line,
        cursor,
        context == ParseContext.COMPLETE
            ? line.substring(workbench.complete(line, cursor).start(), cursor)
            : "");
  }

  @Override
  public boolean isEscapeChar(char c) {
    return false;
  }
}
