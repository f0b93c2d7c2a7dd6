package ken.internal.source;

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
    int stop = Math.min(end, start + EXCERPT_LENGTH);
    if (stop < end && Character.isLowSurrogate(source.text().charAt(stop))) {
      stop--;
    }
    return source.text().substring(start, stop).replaceAll("\\s+", " ") + (stop < end ? "..." : "");
  }

  /** From the start of this span to the end of {@code last}. */
  public Span to(Span last) {
    return new Span(source, start, last.end);
  }
}
