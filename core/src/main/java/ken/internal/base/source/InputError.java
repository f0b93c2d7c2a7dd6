package ken.internal.base.source;

/** A fault in the user's input. It stops the statement that it stands in. */
public final class InputError extends RuntimeException {
  private static final long serialVersionUID = 1;
  private static final String REACHED = " (reached from ";

  private final transient Diagnostic diagnostic;

  public InputError(Span span, String message, String hint) {
    super(message, null, false, false);
    this.diagnostic = new Diagnostic(span, message, hint);
  }

  public Diagnostic diagnostic() {
    return diagnostic;
  }

  /** This error in a definition, saying also which use of it was being unrolled. */
  public InputError reachedFrom(Span use) {
    Span culprit = diagnostic.span();
    boolean sameSource = culprit.source().equals(use.source());
    if ((sameSource && culprit.line() == use.line()) || diagnostic.message().contains(REACHED)) {
      return this;
    }
    String place = (sameSource ? "" : use.source().name() + ", ") + "line " + use.line();
    return new InputError(
        culprit,
        diagnostic.message() + REACHED + "`" + use.excerpt() + "` at " + place + ")",
        diagnostic.hint());
  }
}
