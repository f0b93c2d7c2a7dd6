package ken.internal.engine.solver;

import java.util.List;
import ken.internal.base.budget.Budget;
import ken.internal.engine.Undecided;
import ken.internal.logic.values.Sort;

/** A running solver. Its declarations outlive their scope. After any failure it is only closed. */
interface Backend extends AutoCloseable {
  /** Takes SMT-LIB declarations, definitions and assertions. */
  void tell(String commands, Budget budget);

  void push(Budget budget);

  void pop();

  /** Whether the assertions can hold; throws {@link Undecided} if the solver cannot tell. */
  boolean isSatisfiable(boolean quantified, Budget budget);

  /** After a yes, the values of declared constants, as a reply to {@code get-value} has them. */
  String values(List<String> names, List<Sort> sorts, Budget budget);

  @Override
  void close();

  static Undecided gaveUp(String solver, String reason) {
    return new Undecided(
        solver
            + " gave up ("
            + reason
            + "); ranges in place of `int`, or linear arithmetic, may help");
  }
}
