package ken.internal.engine.laws;

import java.time.Duration;
import java.util.Optional;
import ken.internal.base.budget.Budget;
import ken.internal.base.budget.Stopped;
import ken.internal.engine.Engine;
import ken.internal.engine.Undecided;
import ken.internal.engine.solver.Solver;
import ken.internal.engine.solver.SolverName;

/** Decides a law by {@link Elimination}, and looks for its smallest countermodel with a solver. */
public final class Prover {
  /**
   * No countermodel has fewer worlds than the one found, if that has at most one more than this.
   */
  public static final int SIZES_TRIED = 6;

  private static final Duration HEAD_START = Duration.ofSeconds(1);

  private Prover() {}

  /** Empty just if the law is valid. */
  public static Optional<Countermodel> refute(
      Law law, Engine engine, SolverName solverName, Budget budget) {
    Elimination types = new Elimination(law, engine);
    try (Budget brief = budget.within(HEAD_START)) {
      if (types.refuter(brief).isEmpty()) {
        return Optional.empty();
      }
    } catch (Stopped | Undecided hard) {
      // A law with many modalities may still have a small countermodel.
      budget.checkpoint();
    }
    try (Solver solver = new Solver(solverName)) {
      for (int size = 1; size <= SIZES_TRIED; size++) {
        budget.report("looking for a countermodel of size " + size);
        Optional<Countermodel> found = ModelFinder.find(law, size, solver, budget);
        if (found.isPresent()) {
          return Optional.of(found.get().pruned(budget));
        }
      }
    }
    return types
        .refuter(budget)
        .map(refuter -> Witnesses.around(refuter, types, budget).pruned(budget));
  }
}
