package ken.internal.source;

/** A fault in the user's input. It stops the statement that it stands in. */
public final class InputError extends RuntimeException {
  private static final long serialVersionUID = 1;

  private final transient Diagnostic diagnostic;

  public InputError(Span span, String message, String hint) {
    super(message, null, false, false);
    this.diagnostic = new Diagnostic(span, message, hint);
  }

  public Diagnostic diagnostic() {
    return diagnostic;
  }
}
