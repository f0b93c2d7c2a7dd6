package ken.api;

/** An error in Ken text, or an interrupt. The message shows the place, the culprit and a hint. */
public final class KenException extends RuntimeException {
  private static final long serialVersionUID = 1;

  private final String file;
  private final int line;
  private final int column;

  public KenException(String message, String file, int line, int column) {
    super(message);
    this.file = file;
    this.line = line;
    this.column = column;
  }

  /** The file, or a name for text that came from none. */
  public String file() {
    return file;
  }

  /** Counted from 1. */
  public int line() {
    return line;
  }

  /** Counted in code points from 1. */
  public int column() {
    return column;
  }
}
