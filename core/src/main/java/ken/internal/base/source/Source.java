package ken.internal.base.source;

import java.nio.file.Path;
import java.text.Normalizer;
import java.util.Arrays;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The text of one file, cell or REPL entry. Lines end in {@code \n}. */
public final class Source {
  private final String name;
  private final String text;
  private final @Nullable Path file;
  private int @Nullable [] lineStarts;

  /** {@code name} is what messages call it; {@code load} resolves paths beside {@code file}. */
  public static Source cleaned(String name, String text, @Nullable Path file) {
    return new Source(name, plain(text), file);
  }

  /** Text whose offsets must stay as they are: Java code, or an entry with a cursor in it. */
  public static Source verbatim(String name, String text) {
    return new Source(name, text, null);
  }

  private Source(String name, String text, @Nullable Path file) {
    this.name = name;
    this.text = text;
    this.file = file;
  }

  /** Removes what editors add unseen: other line ends, invisible characters, loose accents. */
  private static String plain(String text) {
    for (int i = 0; i < text.length(); i++) {
      if (text.charAt(i) == '\r' || text.charAt(i) > '~') {
        String visible =
            text.replaceAll("\\p{Cf}", "").replaceAll("\r*\n|[\r\\u0085\\u2028\\u2029]", "\n");
        return Normalizer.normalize(visible, Normalizer.Form.NFC);
      }
    }
    return text;
  }

  /** Text that was typed, whose paths are relative to the working directory. */
  public static Source typed(String name, String text) {
    return cleaned(name, text, null);
  }

  public String name() {
    return name;
  }

  public String text() {
    return text;
  }

  public Optional<Path> file() {
    return Optional.ofNullable(file);
  }

  /** The line of a UTF-16 offset, from 1. */
  public int lineOf(int offset) {
    int found = Arrays.binarySearch(lineStarts(), offset);
    return found >= 0 ? found + 1 : -found - 1;
  }

  /** The column of a UTF-16 offset in code points, from 1. */
  public int columnOf(int offset) {
    return text.codePointCount(lineStarts()[lineOf(offset) - 1], offset) + 1;
  }

  /** The text of a line, without its line break. */
  public String line(int number) {
    int[] starts = lineStarts();
    int end = number < starts.length ? starts[number] - 1 : text.length();
    return text.substring(starts[number - 1], end);
  }

  private int[] lineStarts() {
    if (lineStarts == null) {
      int lines = 1;
      for (int at = text.indexOf('\n'); at >= 0; at = text.indexOf('\n', at + 1)) {
        lines++;
      }
      int[] starts = new int[lines];
      for (int line = 1; line < lines; line++) {
        starts[line] = text.indexOf('\n', starts[line - 1]) + 1;
      }
      lineStarts = starts;
    }
    return lineStarts;
  }
}
