package ken.internal.language.print;

import java.util.ArrayList;
import java.util.List;

/** Text in a monospaced font. */
public final class Columns {
  private Columns() {}

  /** How many cells the text takes: two for East Asian characters, none for accents. */
  public static int width(String text) {
    int width = 0;
    for (int i = 0; i < text.length(); i += Character.charCount(text.codePointAt(i))) {
      int c = text.codePointAt(i);
      width +=
          c < 0x300
              ? 1
              : Character.getType(c) == Character.NON_SPACING_MARK ? 0 : isWide(c) ? 2 : 1;
    }
    return width;
  }

  private static boolean isWide(int c) {
    return (c >= 0x2E80 && c <= 0xA4CF)
        || (c >= 0xAC00 && c <= 0xD7A3)
        || (c >= 0xF900 && c <= 0xFAFF)
        || (c >= 0xFF01 && c <= 0xFF60)
        || (c >= 0x1F300 && c <= 0x3FFFD);
  }

  /** The rows as lines, with each column aligned. */
  public static List<String> aligned(List<List<String>> rows) {
    int[] widths = new int[rows.get(0).size()];
    for (List<String> row : rows) {
      for (int i = 0; i < widths.length; i++) {
        widths[i] = Math.max(widths[i], width(row.get(i)));
      }
    }
    List<String> lines = new ArrayList<>();
    for (List<String> row : rows) {
      StringBuilder line = new StringBuilder();
      for (int i = 0; i < widths.length; i++) {
        line.append(row.get(i)).append(" ".repeat(widths[i] - width(row.get(i)) + 2));
      }
      lines.add(line.toString().stripTrailing());
    }
    return lines;
  }

  /** The text in lines of at most {@code columns}, broken at spaces where there are any. */
  public static List<String> wrapped(String text, int columns) {
    return filled(List.of(text.split(" ", -1)), columns);
  }

  /** The words, with a space between them, in lines of at most {@code columns} where they fit. */
  public static List<String> filled(List<String> words, int columns) {
    List<String> lines = new ArrayList<>();
    StringBuilder line = new StringBuilder();
    int used = 0;
    for (String word : words) {
      if (used > 0 && used + 1 + width(word) > columns) {
        lines.add(line.toString());
        line.setLength(0);
        used = 0;
      }
      line.append(used > 0 ? " " : "").append(word);
      used += width(word) + (used > 0 ? 1 : 0);
    }
    lines.add(line.toString());
    return lines;
  }
}
