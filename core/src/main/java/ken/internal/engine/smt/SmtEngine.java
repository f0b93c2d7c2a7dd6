package ken.internal.engine.smt;

import java.util.Optional;
import java.util.function.Function;
import ken.internal.base.budget.Budget;
import ken.internal.engine.Engine;
import ken.internal.engine.Question;
import ken.internal.engine.Solutions;
import ken.internal.engine.solver.SolverName;
import ken.internal.engine.solver.Stalled;
import ken.internal.logic.Origin;
import ken.internal.logic.Valuation;
import org.jspecify.annotations.Nullable;

/**
 * Answers by the paper's method: programs go by wp, knowledge by τ, and a solver decides the rest.
 */
public final class SmtEngine implements Engine {
  private final SolverName solver;
  private final Engine counter;
  private final Effort firstEffort;
  private @Nullable Compilation compilation;

  /** {@code counter} counts the solutions of a formula without knowledge, when they are many. */
  public SmtEngine(SolverName solver, Engine counter) {
    this(solver, counter, Effort.LEAST);
  }

  SmtEngine(SolverName solver, Engine counter, Effort firstEffort) {
    this.firstEffort = firstEffort;
    this.solver = solver;
    this.counter = counter;
  }

  @Override
  public String name() {
    return "smt";
  }

  @Override
  public Optional<Valuation> first(Question question, Budget budget) {
    return answer(question, budget, Search::first);
  }

  @Override
  public Solutions solve(Question question, int limit, Budget budget) {
    return answer(question, budget, search -> search.solve(limit, counter));
  }

  private <T> T answer(Question question, Budget budget, Function<Search, T> read) {
    Origin origin = question.model().origin();
    if (compilation != null && (!compilation.origin.equals(origin) || compilation.isStale())) {
      close();
    }
    while (true) {
      Effort effort = compilation == null ? firstEffort : compilation.eliminator.effort;
      try {
        if (compilation == null) {
          compilation = new Compilation(origin, solver, effort, budget);
        }
        Compilation.Goal goal = compilation.goal(question, budget);
        budget.report("solving");
        return read.apply(new Search(compilation, goal, question.shown(), budget));
      } catch (Stalled onQuantifiers) {
        close();
        compilation = new Compilation(origin, solver, effort.raised(), budget);
      } catch (RuntimeException | Error e) {
        // The solver may have been stopped anywhere in its input.
        close();
        throw e;
      }
    }
  }

  @Override
  public void close() {
    if (compilation != null) {
      compilation.close();
      compilation = null;
    }
  }
}
