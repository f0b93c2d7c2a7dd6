package ken.internal.engine.translate;

import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.function.Function;
import ken.internal.base.budget.Budget;
import ken.internal.logic.Expr;
import ken.internal.logic.Exprs;
import ken.internal.logic.Program;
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
  private final class Renaming {
    private final @Nullable Renaming outer;
    private final IdentityHashMap<Expr, Expr> images = new IdentityHashMap<>();
    private final IdentityHashMap<Program, Renaming> successors = new IdentityHashMap<>();

    private @Nullable Expr equation;

    Renaming(@Nullable Renaming outer) {
      this.outer = outer;
    }

    /** This with a fresh variable for {@code x}: the same one whenever the same step follows. */
    Renaming after(Program step, Variable x) {
      Renaming next = successors.get(step);
      if (next == null) {
        next = new Renaming(this);
        next.images.put(x, x.copy());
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

    Variable of(Variable variable) {
      return (Variable) apply(variable);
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

  private final boolean mergesBranches;
  private final Renaming identity = new Renaming(null);
  private final IdentityHashMap<Program, Program> straightened = new IdentityHashMap<>();
  private Budget budget = Budget.unlimited();

  private WeakestPrecondition(boolean mergesBranches) {
    this.mergesBranches = mergesBranches;
  }

  /** The equations as published: a choice copies the formula after it into each branch. */
  public static WeakestPrecondition asPublished() {
    return new WeakestPrecondition(false);
  }

  /** The same equations, after {@link Straightener} has turned each choice into guarded steps. */
  public static WeakestPrecondition withMergedBranches() {
    return new WeakestPrecondition(true);
  }

  /** Equal input gives identical output, for as long as this object is kept. */
  public Expr removePrograms(Expr formula, Budget allowed) {
    budget = allowed;
    return identity.apply(formula);
  }

  private Program prepared(Program program) {
    return !mergesBranches
        ? program
        : straightened.computeIfAbsent(
            program, key -> new Program.Sequence(Straightener.steps(key, false, budget)));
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
            Renaming next = names.after(program, x);
            Variable k = next.of(x);
            return new Expr.Quantified(
                always, k, announced(next.equation(k, names.apply(e)), alpha.apply(next)));
          }

          // wp(new k · P, α) = ∀k·wp(P, α)
          @Override
          public Expr widen(Program.New step) {
            if (step.variable().domain().isEmpty()) {
              return Exprs.truth(always);
            }
            Renaming next = names.after(step, step.variable());
            return new Expr.Quantified(always, next.of(step.variable()), alpha.apply(next));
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
