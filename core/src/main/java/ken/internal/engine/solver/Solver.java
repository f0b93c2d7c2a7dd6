package ken.internal.engine.solver;

import java.time.Duration;
import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import ken.internal.base.budget.Budget;
import ken.internal.engine.Undecided;
import ken.internal.logic.Expr;
import ken.internal.logic.Exprs;
import ken.internal.logic.Junctor;
import ken.internal.logic.Valuation;
import ken.internal.logic.Variable;
import org.jspecify.annotations.Nullable;

/**
 * Decides first-order formulas, incrementally. Every variable keeps to its declared domain. The
 * solver starts when it is first needed.
 */
public final class Solver implements AutoCloseable {
  private static final Duration QUICK_CHECK = Duration.ofMillis(500);
  private static final Duration QUICK_WORK = Duration.ofSeconds(2);

  private final Dialogue plain;
  private final Dialogue separated;
  private final IdentityHashMap<Expr, Traits> traits = new IdentityHashMap<>();
  private final List<Expr> assumptions = new ArrayList<>();
  private Traits assumed = Traits.NONE;
  private @Nullable Duration patienceWithQuantifiers;
  private @Nullable Duration patienceWithAll;
  private @Nullable Turn allowance;

  public Solver(SolverName name) {
    this.plain = new Dialogue(name, null);
    this.separated = new Dialogue(name, new Separation());
  }

  public Traits traits(Expr expr) {
    return Traits.of(expr, traits);
  }

  /** From now on a check with quantifiers throws {@link Stalled} if it is slow or undecided. */
  public void stallOnQuantifiersAfter(Duration patience) {
    patienceWithQuantifiers = patience;
  }

  /**
   * The result of work that can be done without, unless it is slow or a check in it is undecided.
   */
  public <T> Optional<T> ifQuick(Supplier<Optional<T>> work) {
    Turn outer = allowance;
    allowance = outer == null ? new Turn(QUICK_WORK) : outer;
    try {
      return unlessStalled(QUICK_CHECK, work);
    } catch (Undecided e) {
      return Optional.empty();
    } finally {
      allowance = outer;
    }
  }

  /** The result of work for which there is another way, unless one check outlasts the patience. */
  public <T> Optional<T> unlessStalled(Duration patience, Supplier<Optional<T>> work) {
    Duration outer = patienceWithAll;
    patienceWithAll = patience;
    try {
      return work.get();
    } catch (Stalled e) {
      return Optional.empty();
    } finally {
      patienceWithAll = outer;
    }
  }

  /** Runs {@code work} with {@code formula} assumed; what it assumes in turn ends with it. */
  public <T> T assuming(Expr formula, Budget budget, Supplier<T> work) {
    int before = assumptions.size();
    Traits assumedBefore = assumed;
    try {
      assume(formula, budget);
      return work.get();
    } finally {
      assumptions.subList(before, assumptions.size()).clear();
      assumed = assumedBefore;
    }
  }

  public void assume(Expr formula, Budget budget) {
    budget.checkpoint();
    assumed = assumed.and(traits(formula));
    addInLayers(formula);
  }

  /** A context goes in as it grew, so that the solver keeps what it shares with the last one. */
  private void addInLayers(Expr formula) {
    Expr bare = Exprs.bare(formula);
    if (bare instanceof Expr.Connective both
        && both.op() == Junctor.AND
        && both.operands().get(0) instanceof Expr.Named) {
      both.operands().forEach(this::addInLayers);
    } else if (bare instanceof Expr.Not not
        && not.operand() instanceof Expr.Connective refuted
        && refuted.op() == Junctor.IMPLIES
        && refuted.operands().get(0) instanceof Expr.Named) {
      addInLayers(refuted.operands().get(0));
      assumptions.add(Exprs.not(refuted.operands().get(1)));
    } else if (!Exprs.is(bare, true)) {
      assumptions.add(formula);
    }
  }

  /** The variables' values in some solution of the assumptions, if there is one. */
  public Optional<Valuation> find(List<Variable> variables, Budget budget) {
    if (allowance != null && allowance.isOver()) {
      throw new Stalled();
    }
    Duration patience =
        patienceWithAll != null
            ? patienceWithAll
            : assumed.quantified() ? patienceWithQuantifiers : null;
    Dialogue dialogue =
        assumed.mixed() && !assumed.quantified() && !assumed.nonlinear() ? separated : plain;
    try {
      return dialogue.find(assumptions, assumed, variables, patience, budget);
    } catch (Undecided e) {
      throw patience == null || assumed.nonlinear() ? e : new Stalled();
    }
  }

  /** As {@link #find}, with one more assumption for this search alone. */
  public Optional<Valuation> findWhere(Expr formula, List<Variable> variables, Budget budget) {
    return Exprs.is(formula, false)
        ? Optional.empty()
        : assuming(formula, budget, () -> find(variables, budget));
  }

  public boolean allows(Expr formula, Budget budget) {
    return findWhere(formula, List.of(), budget).isPresent();
  }

  /** Ends the solver. This object is not used again. */
  @Override
  public void close() {
    plain.close();
    separated.close();
  }
}
