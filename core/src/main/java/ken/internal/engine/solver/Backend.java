package ken.internal.engine.solver;

import java.time.Duration;
import java.util.List;
import ken.internal.base.budget.Budget;
import ken.internal.engine.Undecided;
import ken.internal.logic.values.Sort;
import org.jspecify.annotations.Nullable;

/** A running solver. Its declarations outlive their scope. After any failure it is only closed. */
interface Backend extends AutoCloseable {
  /** Takes SMT-LIB declarations, definitions and assertions. */
  void tell(String commands, Budget budget);

  void push(Budget budget);

  void pop();

  /**
   * Whether the assertions, which have these traits, can hold. Throws {@link Undecided} if the
   * solver cannot tell, and {@link Stalled} if it has not in about the time of {@code patience}.
   */
  boolean isSatisfiable(Traits traits, @Nullable Duration patience, Budget budget);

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
