package ken.internal.engine.solver;

/** A solver had no answer in the time that its caller chose to wait. It can still be used. */
public final class Stalled extends RuntimeException {
  private static final long serialVersionUID = 1;

  Stalled() {
    super(null, null, false, false);
  }
}
