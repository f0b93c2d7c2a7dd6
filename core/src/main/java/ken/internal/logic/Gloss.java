package ken.internal.logic;

import java.util.List;
import ken.internal.logic.values.Rational;
import ken.internal.logic.values.Truth;
import ken.internal.logic.values.Value;

/** What a variable that Ken made stands for, in the user's terms. */
public sealed interface Gloss {
  /**
   * Where the step that it records ran, in the sight of its observers. Elsewhere it is a constant.
   */
  Expr when();

  /** The value that {@code what} had when it was told. */
  record Told(Expr what, Expr when) implements Gloss {}

  /** A value that a variable had. */
  record Held(Variable variable, Expr when) implements Gloss {}

  /** Which branch ran: true for the first of two, or a number from 1. */
  record Branch(List<BranchName> names, Expr when) implements Gloss {
    public BranchName nameOf(Value value) {
      return names.get(
          value instanceof Truth truth
              ? (truth.holds() ? 0 : 1)
              : (int) ((Rational) value).smallValue() - 1);
    }
  }

  /** Whether an {@code assume} failed. */
  record Broken(DerivedStep.Assume assumption, Expr when) implements Gloss {}
}
