package ken.internal.engine.solver;

/**
 * The solver cannot be started. That is the user's to mend, so it is an error and not an unknown.
 */
public final class SolverMissing extends RuntimeException {
  private static final long serialVersionUID = 1;

  private final String hint;

  SolverMissing(String message, String hint) {
    super(message, null, false, false);
    this.hint = hint;
  }

  public String hint() {
    return hint;
  }
}
