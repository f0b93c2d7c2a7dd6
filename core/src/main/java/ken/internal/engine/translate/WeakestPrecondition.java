package ken.internal.engine.translate;

import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.Supplier;
import ken.internal.base.budget.Budget;
import ken.internal.logic.Expr;
import ken.internal.logic.Exprs;
import ken.internal.logic.Program;
import ken.internal.logic.Programs;
import ken.internal.logic.Variable;
import ken.internal.logic.rewrite.Rebuild;
import ken.internal.logic.rewrite.Straightener;
import org.jspecify.annotations.Nullable;

/**
 * Removes programs from a formula of a model with perfect recall, leaving only announcements and
 * quantifiers. Each substitution α[x\k] is carried along as a {@link Renaming} and applied when α
 * is reached, inner programs included, so nothing is captured and nothing is copied twice.
 */
public final class WeakestPrecondition {
  /** The variables that stand for assigned and introduced ones, at some point of a program. */
  public final class Renaming {
    private final @Nullable Renaming outer;
    private final IdentityHashMap<Expr, Expr> images = new IdentityHashMap<>();
    private final IdentityHashMap<Program, Renaming> successors = new IdentityHashMap<>();

    private @Nullable Expr equation;

    Renaming(@Nullable Renaming outer) {
      this.outer = outer;
    }

    /** This with a stand-in for {@code x}: the same one whenever the same step follows. */
    Renaming after(Program step, Variable x, Supplier<Expr> standIn) {
      Renaming next = successors.get(step);
      if (next == null) {
        next = new Renaming(this);
        next.images.put(x, standIn.get());
        successors.put(step, next);
      }
      return next;
    }

    /**
     * {@code k = e} for this renaming's fresh variable, as one object however often it is asked
     * for.
     */
    Expr equation(Variable k, Expr e) {
      if (equation == null) {
        equation = Exprs.equal(k, e);
      }
      return equation;
    }

    /** A variable, or a constant that was folded. */
    public Expr of(Variable variable) {
      return apply(variable);
    }

    Expr apply(Expr expr) {
      Expr image = images.get(expr);
      if (image == null) {
        budget.checkpoint();
        if (expr instanceof Variable) {
          image = outer == null ? expr : outer.apply(expr);
        } else if (expr instanceof Expr.After after) {
          image =
              wp(after.always(), prepared(after.program()), this, next -> next.apply(after.body()));
        } else {
          image = Rebuild.mapping(expr, this::apply);
        }
        images.put(expr, image);
      }
      return image;
    }
  }

  /** What one step makes of the names, and its ⟨step⟩true as quantifiers and announcements. */
  public record Passage(Expr canRun, Renaming names) {}

  private final boolean mergesBranches;
  private final boolean foldsConstants;
  private final Renaming identity = new Renaming(null);
  private final IdentityHashMap<Program, List<Program>> straightened = new IdentityHashMap<>();
  private Budget budget = Budget.unlimited();

  private WeakestPrecondition(boolean mergesBranches, boolean foldsConstants) {
    this.foldsConstants = foldsConstants;
    this.mergesBranches = mergesBranches;
  }

  /** The equations as published: a choice copies the formula after it into each branch. */
  public static WeakestPrecondition asPublished() {
    return new WeakestPrecondition(false, false);
  }

  /** The same equations, after {@link Straightener} has turned each choice into guarded steps. */
  public static WeakestPrecondition withMergedBranches() {
    return new WeakestPrecondition(true, false);
  }

  /** As {@link #withMergedBranches}, but a constant needs no k: seeing it tells nobody anything. */
  public static WeakestPrecondition withConstantsFolded() {
    return new WeakestPrecondition(true, true);
  }

  /** Equal input gives identical output, for as long as this object is kept. */
  public Expr removePrograms(Expr formula, Budget allowed) {
    return removePrograms(formula, identity, allowed);
  }

  /** As above, for a formula that stands where some steps have led to these names. */
  public Expr removePrograms(Expr formula, Renaming names, Budget allowed) {
    budget = allowed;
    return names.apply(formula);
  }

  /** The names before any step, where some variables have one value in all worlds. */
  public Renaming start(Map<Variable, Expr> constants) {
    Renaming start = new Renaming(null);
    constants.forEach(start.images::put);
    return start;
  }

  /** Follows one of {@link #singleSteps}, so that a long history need be followed only once. */
  public Passage through(Program step, Renaming names, Budget allowed) {
    budget = allowed;
    List<Renaming> reached = new ArrayList<>(List.of(names));
    Expr canRun =
        wp(
            false,
            step,
            names,
            next -> {
              reached.set(0, next);
              return Exprs.TRUE;
            });
    return new Passage(canRun, reached.get(0));
  }

  /** The program without choices. The same choice gives the same steps, wherever it stands. */
  public List<Program> singleSteps(Program program, Budget allowed) {
    List<Program> steps = new ArrayList<>();
    for (Program step : Programs.flattened(program)) {
      if (step instanceof Program.Choice) {
        steps.addAll(
            straightened.computeIfAbsent(step, key -> Straightener.steps(key, false, allowed)));
      } else {
        steps.add(step);
      }
    }
    return steps;
  }

  private Program prepared(Program program) {
    return mergesBranches ? new Program.Sequence(singleSteps(program, budget)) : program;
  }

  /** wp(P, α) if {@code always}, else its dual ¬wp(P, ¬α). */
  private Expr wp(boolean always, Program program, Renaming names, Function<Renaming, Expr> alpha) {
    budget.checkpoint();
    return program.accept(
        new Program.Visitor<Expr>() {
          // wp(β?, α) = [β]α
          @Override
          public Expr announce(Program.Announce test) {
            return announced(names.apply(test.formula()), alpha.apply(names));
          }

          // wp(x := e, α) = ∀k·[k = e] α[x\k], k fresh with x's observers
          @Override
          public Expr assign(Program.Assign step) {
            return setting(step.variable(), step.value());
          }

          // new k = e is new k ; (k = e)?
          @Override
          public Expr define(Program.Define step) {
            return setting(step.variable(), step.value());
          }

          private Expr setting(Variable x, Expr e) {
            Expr value = names.apply(e);
            boolean folds =
                foldsConstants
                    && value instanceof Expr.Constant constant
                    && x.domain().contains(constant.value());
            Renaming next = names.after(program, x, () -> folds ? value : x.copy());
            return next.of(x) instanceof Variable k
                ? new Expr.Quantified(
                    always, k, announced(next.equation(k, value), alpha.apply(next)))
                : alpha.apply(next);
          }

          // wp(new k · P, α) = ∀k·wp(P, α)
          @Override
          public Expr widen(Program.New step) {
            if (step.variable().domain().isEmpty()) {
              return Exprs.truth(always);
            }
            Renaming next = names.after(step, step.variable(), step.variable()::copy);
            return new Expr.Quantified(
                always, (Variable) next.of(step.variable()), alpha.apply(next));
          }

          // wp(P ; Q, α) = wp(P, wp(Q, α))
          @Override
          public Expr sequence(Program.Sequence sequence) {
            List<Program> steps = sequence.steps();
            if (steps.size() < 2) {
              return steps.isEmpty() ? alpha.apply(names) : wp(always, steps.get(0), names, alpha);
            }
            Program p = new Program.Sequence(steps.subList(0, steps.size() / 2));
            Program q = new Program.Sequence(steps.subList(steps.size() / 2, steps.size()));
            return wp(always, p, names, next -> wp(always, q, next, alpha));
          }

          // wp(P ⊔ Q, α) = wp(P, α) ∧ wp(Q, α)
          @Override
          public Expr choice(Program.Choice choice) {
            List<Expr> each = new ArrayList<>();
            for (Program branch : choice.branches()) {
              each.add(wp(always, branch, names, alpha));
            }
            return always ? Exprs.and(each) : Exprs.or(each);
          }

          private Expr announced(Expr beta, Expr then) {
            return new Expr.After(always, new Program.Announce(beta), then);
          }
        });
  }
}
