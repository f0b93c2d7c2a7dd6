package ken.internal.session;

import ken.internal.query.common.Result;

/** How running some text went. Later ones outrank earlier ones. */
public enum Outcome {
  ANSWERED(0),
  UNKNOWN(3),
  INTERRUPTED(3),
  EXPECT_FAILED(1),
  ERROR(2);

  private final int exitStatus;

  Outcome(int exitStatus) {
    this.exitStatus = exitStatus;
  }

  public int exitStatus() {
    return exitStatus;
  }

  public Outcome and(Outcome other) {
    return compareTo(other) >= 0 ? this : other;
  }

  static Outcome of(Result result) {
    if (result instanceof Result.Answered answered
        && answered.heading().expectation().isPresent()
        && !answered.heading().expectation().get().met()) {
      return EXPECT_FAILED;
    }
    return result instanceof Result.Failed
        ? ERROR
        : result instanceof Result.Unknown ? UNKNOWN : ANSWERED;
  }
}
