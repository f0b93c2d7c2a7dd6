package ken.internal.base.source;

/** A stretch of a source, as UTF-16 offsets; {@code end} is exclusive. */
public record Span(Source source, int start, int end) {
  /** The place of syntax that Ken made and nobody typed. */
  public static final Span NOWHERE = new Span(Source.typed("", ""), 0, 0);

  private static final int EXCERPT_LENGTH = 60;

  public int line() {
    return source.lineOf(start);
  }

  public int column() {
    return source.columnOf(start);
  }

  public String text() {
    return source.text().substring(start, end);
  }

  /** The text on one line, cut short enough to quote in a message. */
  public String excerpt() {
    return excerpt(EXCERPT_LENGTH);
  }

  public String excerpt(int length) {
    int stop = Math.min(end, start + length);
    if (stop < end && Character.isLowSurrogate(source.text().charAt(stop))) {
      stop--;
    }
    StringBuilder line = new StringBuilder();
    for (int at = start; at < stop; at++) {
      char c = source.text().charAt(at);
      if (!Character.isWhitespace(c) && !Character.isSpaceChar(c)) {
        line.append(c);
      } else if (line.isEmpty() || line.charAt(line.length() - 1) != ' ') {
        line.append(' ');
      }
    }
    return line + (stop < end ? "..." : "");
  }

  /** From the start of this span to the end of {@code last}. */
  public Span to(Span last) {
    return new Span(source, start, last.end);
  }
}
