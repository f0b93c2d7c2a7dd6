package ken.internal.solver;

import ken.internal.work.Budget;
/** A running solver. After any failure it is closed and never used again. */
interface Backend extends AutoCloseable {
  /** Runs the commands and returns what they print. It ends early if the budget does. */
  String run(String commands, Budget budget);

  /** The command that checks the assertions. */
  String checkCommand(boolean quantified);

  @Override
  void close();
}
