package ken.internal.logic;

/**
 * What reasons call one branch of a choice. It holds formulas and programs as they were written.
 */
public sealed interface BranchName {
  /** The values that a {@code choose} gave its names, such as {@code i = 2}. */
  record Values(String text) implements BranchName {}

  /**
   * How a test came out: an {@code if}'s, or a loop's after {@code turns} turns if that is not
   * negative.
   */
  record Test(Expr test, boolean holds, int turns) implements BranchName {}

  /** A branch that is known by its steps. */
  record Steps(Program steps) implements BranchName {}

  /** That the steps were done in secret, or that they were not. */
  record Secret(Program steps, boolean done) implements BranchName {}
}
