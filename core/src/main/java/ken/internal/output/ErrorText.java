package ken.internal.output;

import ken.internal.base.source.Diagnostic;
import ken.internal.base.source.Span;
import ken.internal.language.print.Columns;
import ken.internal.output.report.Part;

/** An error with its place, the line, a caret under the culprit, and the hint. */
public final class ErrorText {
  private static final int CONTEXT = 60;

  private ErrorText() {}

  public static String of(Diagnostic diagnostic, Colours colours) {
    Span span = diagnostic.span();
    String error = colours.toned(Part.Tone.BAD, "error") + ": " + printable(diagnostic.message());
    if (span.source().text().isEmpty()) {
      return error + (diagnostic.hint().isEmpty() ? "" : "; " + diagnostic.hint());
    }
    String line = span.source().line(span.line());
    int start = line.offsetByCodePoints(0, span.column() - 1);
    int from = characterStart(line, Math.max(0, start - CONTEXT));
    int to = characterStart(line, Math.min(line.length(), start + CONTEXT));
    String before = (from > 0 ? "..." : "") + printable(line.substring(from, start));
    String culprit =
        printable(line.substring(start, Math.min(to, start + span.end() - span.start())));
    String gutter = " ".repeat(Integer.toString(span.line()).length() + 2);
    return span.source().name()
        + ":"
        + span.line()
        + ":"
        + span.column()
        + ": "
        + error
        + "\n  "
        + span.line()
        + " | "
        + before
        + printable(line.substring(start, to))
        + (to < line.length() ? "..." : "")
        + "\n"
        + gutter
        + " | "
        + " ".repeat(Columns.width(before))
        + colours.toned(Part.Tone.BAD, "^".repeat(Math.max(1, Columns.width(culprit))))
        + (diagnostic.hint().isEmpty() ? "" : "\n  hint: " + printable(diagnostic.hint()));
  }

  private static int characterStart(String line, int offset) {
    return offset > 0 && offset < line.length() && Character.isLowSurrogate(line.charAt(offset))
        ? offset - 1
        : offset;
  }

  /** Tabs would misplace the caret, and other control characters could drive the terminal. */
  private static String printable(String text) {
    return text.replace("\t", "  ").replaceAll("\\p{Cc}", "\uFFFD");
  }
}
