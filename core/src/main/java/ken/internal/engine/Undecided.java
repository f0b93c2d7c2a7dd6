package ken.internal.engine;

import ken.internal.logic.Variable;
import ken.internal.logic.values.Rational;

/** An engine cannot answer. The message tells the user why, and what to try. */
public final class Undecided extends RuntimeException {
  private static final long serialVersionUID = 1;
  private static final int LONGEST_NUMBER_BITS = 1 << 20;

  public Undecided(String reason) {
    super(reason, null, false, false);
  }

  /** For an engine that needs every variable to have finitely many values. */
  public static Undecided unbounded(Variable variable, String engine) {
    return new Undecided(
        "`"
            + variable.name()
            + "` ranges over "
            + variable.domain()
            + ", and the "
            + engine
            + " engine needs finite domains; give it a range, or `set engine smt`");
  }

  /** Refuses numbers so long that one operation on them could not be interrupted in time. */
  public static void requireManageable(Rational number) {
    if (number.bitLength() > LONGEST_NUMBER_BITS) {
      throw new Undecided(
          "a number grew past " + LONGEST_NUMBER_BITS + " bits; keep it small with `mod`");
    }
  }

  public String reason() {
    return String.valueOf(getMessage());
  }
}
