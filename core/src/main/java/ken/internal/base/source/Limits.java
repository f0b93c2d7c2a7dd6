package ken.internal.base.source;

/** The sizes past which input is refused. docs/limits.md states them for users. */
public final class Limits {
  public static final int NESTING = 1000;
  public static final int VARIABLES = 1_000_000;
  public static final int FILE_BYTES = 16 * 1024 * 1024;

  /** Terms and steps in one statement, once definitions, loops and quantifiers are unrolled. */
  public static final int UNROLLED_SIZE = 5_000_000;

  private Limits() {}

  public static InputError tooDeep(Span bracket) {
    return new InputError(
        bracket,
        "this `"
            + bracket.text()
            + "` passes the limit of "
            + NESTING
            + " levels of nested brackets",
        "name an inner part, or leave out brackets that a chain of operators does not need");
  }

  public static InputError tooManyVariables(Span culprit) {
    return new InputError(
        culprit,
        "`" + culprit.excerpt() + "` passes the limit of " + VARIABLES + " variables in a model",
        "use a smaller range of indices");
  }

  public static InputError tooLong(Span culprit, String name) {
    return new InputError(
        culprit,
        name + " is larger than the limit of 16 MB a file",
        "split it, and `load` the parts");
  }
}
