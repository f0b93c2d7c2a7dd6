package ken.internal.engine.smt;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import ken.internal.base.budget.Budget;
import ken.internal.engine.solver.Solver;
import ken.internal.engine.solver.Traits;
import ken.internal.logic.Expr;
import ken.internal.logic.Exprs;
import ken.internal.logic.FreeVariables;
import ken.internal.logic.Valuation;
import ken.internal.logic.Variable;

/** Says without ∃ where a formula can hold, by whichever way of projecting gets there. */
final class Shadows {
  private static final int MOST_CASES = 48;
  private static final int SHARE_OF_FIRST_STYLE = 4;

  private final Solver solver;
  private final Projector projector;
  private final FreeVariables free;
  private final Effort effort;

  Shadows(Solver solver, Projector projector, FreeVariables free, Effort effort) {
    this.solver = solver;
    this.projector = projector;
    this.free = free;
    this.effort = effort;
  }

  /** Empty if it takes more effort. Outside the context the result may miss some values. */
  Optional<Expr> of(Expr context, Expr formula, List<Variable> kept, Budget budget) {
    Expr both = Exprs.and(context, formula);
    Function<CubeStyle, Optional<List<Cube>>> inStyle =
        style ->
            solver.assuming(
                both,
                budget,
                () ->
                    projector.covering(
                        formula, kept, style, effort.cubes(), cube -> false, budget));
    Traits traits = solver.traits(both);
    Optional<List<Cube>> cubes =
        !traits.unbounded() || traits.nonlinear()
            ? inStyle.apply(CubeStyle.RESIDUES)
            : solver
                .unlessStalled(
                    effort.patience().dividedBy(SHARE_OF_FIRST_STYLE),
                    () ->
                        caseByCase(formula, kept, budget)
                            .or(() -> inStyle.apply(CubeStyle.RESIDUES)))
                .or(
                    () ->
                        solver.unlessStalled(
                            effort.patience(), () -> inStyle.apply(CubeStyle.FLOORS)));
    return cubes.map(found -> Cube.anyOf(Holes.bridged(found, budget), kept));
  }

  /** Keeps many disequations from the solver, if the rest has few cases that equations settle. */
  private Optional<List<Cube>> caseByCase(Expr formula, List<Variable> kept, Budget budget) {
    return Disequations.in(formula)
        .flatMap(
            parts ->
                solver.assuming(
                    parts.rest(),
                    budget,
                    () -> cases(parts, List.copyOf(free.of(formula)), Set.copyOf(kept), budget)));
  }

  private Optional<List<Cube>> cases(
      Disequations.Split parts, List<Variable> all, Set<Variable> kept, Budget budget) {
    List<Cube> cubes = new ArrayList<>();
    for (int tried = 0; tried < MOST_CASES; tried++) {
      Optional<Valuation> solution = solver.find(all, budget);
      if (solution.isEmpty()) {
        return Optional.of(cubes);
      }
      Optional<Implicant.Case> found = Implicant.exactly(parts, solution.get(), kept, budget);
      if (found.isEmpty()) {
        break;
      }
      Cube shadow = found.get().shadow();
      // A constant hole is 0 ≠ 0.
      if (shadow.holes().stream().noneMatch(hole -> hole.term().isConstant())) {
        cubes.add(shadow);
      }
      solver.assume(Exprs.not(found.get().whole().toExpr(all)), budget);
    }
    return Optional.empty();
  }
}
