package ken.internal.base.source;

/** What is wrong, where, and what to try. The hint may be empty. */
public record Diagnostic(Span span, String message, String hint) {
  public String messageWithHint() {
    return hint.isEmpty() ? message : message + ". Hint: " + hint;
  }
}
