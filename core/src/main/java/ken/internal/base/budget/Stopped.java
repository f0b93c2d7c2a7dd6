package ken.internal.base.budget;

/** Unwinds work whose {@link Budget} has ended. */
public final class Stopped extends RuntimeException {
  private static final long serialVersionUID = 1;

  /** Why the work ended. */
  public enum Why {
    INTERRUPTED,
    TIMED_OUT
  }

  private final Why why;

  Stopped(Why why) {
    super(why.name(), null, false, false);
    this.why = why;
  }

  public Why why() {
    return why;
  }
}
