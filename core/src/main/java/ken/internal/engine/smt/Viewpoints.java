package ken.internal.engine.smt;

import java.util.ArrayDeque;
import java.util.Collections;
import java.util.Deque;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import ken.internal.base.budget.Budget;
import ken.internal.engine.solver.Solver;
import ken.internal.logic.Expr;
import ken.internal.logic.Exprs;
import ken.internal.logic.FreeVariables;
import ken.internal.logic.Junctor;
import ken.internal.logic.QuantifierRun;
import ken.internal.logic.Valuation;
import ken.internal.logic.Variable;
import ken.internal.logic.values.Value;

/**
 * Eliminates ∃ where the other variables have few values, by listing those that work. For K these
 * are the agent's views. Worlds found for one formula are tried on the next in the same context, so
 * an agent's hundred doubts take few more calls of the solver than one.
 */
final class Viewpoints {
  private static final int FEW = 1 << 10;
  private static final int WORLDS_KEPT_PER_VIEW = 4;

  /** Some worlds of one context, for every view that it allows. */
  private record Samples(List<Variable> kept, Map<List<Value>, Deque<Valuation>> byView) {}

  private final Solver solver;
  private final FreeVariables free;
  private final Set<Expr> metOnce = Collections.newSetFromMap(new IdentityHashMap<>());
  private final IdentityHashMap<Expr, Samples> samples = new IdentityHashMap<>();

  Viewpoints(Solver solver, FreeVariables free) {
    this.solver = solver;
    this.free = free;
  }

  static boolean areFew(List<Variable> variables) {
    return QuantifierRun.combinations(variables, FEW) <= FEW;
  }

  /** The values of {@code kept} for which the formula can hold. */
  Expr allowing(Expr formula, List<Variable> kept, boolean quantifierFree, Budget budget) {
    Set<List<Value>> views = new LinkedHashSet<>();
    long possible = QuantifierRun.combinations(kept, FEW);
    // τ(K α) is refuted by ¬(φ → α).
    if (quantifierFree
        && formula instanceof Expr.Not not
        && not.operand() instanceof Expr.Connective refuted
        && refuted.op() == Junctor.IMPLIES
        && isWorthSampling(refuted.operands().get(0), refuted.operands().get(1), kept)) {
      Expr context = refuted.operands().get(0);
      Samples known = samplesOf(context, kept, budget);
      known
          .byView()
          .forEach(
              (view, worlds) -> {
                if (worlds.stream()
                    .anyMatch(world -> !new Evaluation(world).holds(refuted.operands().get(1)))) {
                  views.add(view);
                }
              });
      list(
          formula,
          kept,
          views,
          known.byView().size(),
          List.copyOf(free.of(context)),
          world -> keep(world, known),
          budget);
    } else {
      list(formula, kept, views, possible, kept, world -> {}, budget);
    }
    return views.isEmpty() || views.size() == possible
        ? Exprs.truth(!views.isEmpty())
        : new Expr.Member(List.copyOf(kept), List.copyOf(views));
  }

  private boolean isWorthSampling(Expr context, Expr claim, List<Variable> kept) {
    Samples known = samples.get(context);
    return !metOnce.add(context)
        && (known == null || known.kept().equals(kept))
        && free.of(context).containsAll(free.of(claim));
  }

  private Samples samplesOf(Expr context, List<Variable> kept, Budget budget) {
    Samples known = samples.get(context);
    if (known == null) {
      Samples fresh = new Samples(kept, new LinkedHashMap<>());
      list(
          context,
          kept,
          new LinkedHashSet<>(),
          QuantifierRun.combinations(kept, FEW),
          List.copyOf(free.of(context)),
          world -> keep(world, fresh),
          budget);
      samples.put(context, fresh);
      known = fresh;
    }
    return known;
  }

  private static void keep(Valuation world, Samples known) {
    Deque<Valuation> worlds =
        known.byView().computeIfAbsent(view(world, known.kept()), view -> new ArrayDeque<>());
    worlds.push(world);
    if (worlds.size() > WORLDS_KEPT_PER_VIEW) {
      worlds.removeLast();
    }
  }

  private static List<Value> view(Valuation world, List<Variable> kept) {
    return kept.stream().map(world::valueOf).toList();
  }

  /** Adds the views that are missing, of {@code most} in all, and reports a world for each. */
  private void list(
      Expr formula,
      List<Variable> kept,
      Set<List<Value>> views,
      long most,
      List<Variable> reported,
      Consumer<Valuation> found,
      Budget budget) {
    if (views.size() == most) {
      return;
    }
    solver.assuming(
        formula,
        budget,
        () -> {
          views.forEach(view -> solver.assume(Exprs.not(Exprs.haveValues(kept, view)), budget));
          while (views.size() < most) {
            Optional<Valuation> world = solver.find(reported, budget);
            if (world.isEmpty()) {
              break;
            }
            found.accept(world.get());
            views.add(view(world.get(), kept));
            solver.assume(Exprs.not(Exprs.haveValues(kept, view(world.get(), kept))), budget);
          }
          return views;
        });
  }
}
