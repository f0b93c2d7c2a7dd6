package ken.internal.engine;

/** An engine cannot answer. The message tells the user why, and what to try. */
public final class Undecided extends RuntimeException {
  private static final long serialVersionUID = 1;

  public Undecided(String reason) {
    super(reason, null, false, false);
  }

  public String reason() {
    return String.valueOf(getMessage());
  }
}
