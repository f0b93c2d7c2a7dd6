package ken.internal.logic.rewrite;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import ken.internal.base.budget.Budget;
import ken.internal.logic.Branching;
import ken.internal.logic.Expr;
import ken.internal.logic.Exprs;
import ken.internal.logic.Gloss;
import ken.internal.logic.Junctor;
import ken.internal.logic.Observers;
import ken.internal.logic.Program;
import ken.internal.logic.Variable;
import ken.internal.logic.values.Domain;
import ken.internal.logic.values.Domains;
import ken.internal.logic.values.Rational;

/**
 * Rewrites a program as single steps with no choice, so that n choices in a row cost n steps and
 * not 2ⁿ runs. A variable records each choice, and each branch's steps take effect only where it
 * names that branch. With perfect recall all see it, which keeps the branches' worlds apart.
 */
public final class Straightener {
  /** Single steps, and the guard of each. */
  public record GuardedSteps(List<Program> steps, List<Expr> guards) {}

  private final List<Expr> guards = new ArrayList<>();
  private final Observers branchObservers;
  private final Budget budget;
  private final List<Program> steps = new ArrayList<>();

  private Straightener(boolean memoryless, Budget budget) {
    this.branchObservers = memoryless ? Observers.NONE : Observers.ALL;
    this.budget = budget;
  }

  /** A variable may be introduced again, and then stands for the newer one. */
  public static List<Program> steps(Program program, boolean memoryless, Budget budget) {
    return run(program, memoryless, budget).steps();
  }

  /** As {@link #steps}, with the condition under which each step's branch is the one that runs. */
  public static GuardedSteps run(Program program, boolean memoryless, Budget budget) {
    Straightener straightener = new Straightener(memoryless, budget);
    straightener.add(program, Exprs.TRUE);
    return new GuardedSteps(straightener.steps, straightener.guards);
  }

  private void emit(Program step, Expr guard) {
    steps.add(step);
    guards.add(guard);
  }

  private void add(Program program, Expr guard) {
    budget.checkpoint();
    if (program instanceof Program.Sequence sequence) {
      for (Program step : sequence.steps()) {
        if (step instanceof Program.New widening
            && widening.variable().domain().isEmpty()
            && !Exprs.is(guard, true)) {
          emit(guarded(new Program.Announce(Exprs.FALSE), guard), guard);
          return;
        }
        add(step, guard);
      }
    } else if (program instanceof Program.Choice choice) {
      choose(choice, guard);
    } else {
      emit(Exprs.is(guard, true) ? program : guarded(program, guard), guard);
    }
  }

  private void choose(Program.Choice choice, Expr guard) {
    List<Program> branches = choice.branches();
    Optional<Branching> branching = Branching.of(choice);
    if (branches.isEmpty()) {
      emit(guarded(new Program.Announce(Exprs.FALSE), guard), guard);
    } else if (branching.isPresent()) {
      Variable taken =
          new Variable("test", Domains.BOOL, branchObservers, Variable.Role.BRANCH)
              .glossed(new Gloss.Branch(choice.names(), guard));
      emit(new Program.Define(taken, Exprs.and(guard, branching.get().test())), guard);
      add(branching.get().whenTrue(), taken);
      add(branching.get().whenFalse(), Exprs.and(guard, Exprs.not(taken)));
    } else {
      Variable branch =
          new Variable(
                  "branch",
                  new Domain.Range(Rational.ONE, Rational.of(branches.size())),
                  branchObservers,
                  Variable.Role.BRANCH)
              .glossed(new Gloss.Branch(choice.names(), guard));
      emit(new Program.New(branch), guard);
      if (!Exprs.is(guard, true)) {
        // Outside its branch the choice must not multiply the worlds.
        emit(new Program.Announce(Exprs.or(guard, Exprs.equal(branch, Exprs.number(1)))), guard);
      }
      for (int i = 0; i < branches.size(); i++) {
        add(branches.get(i), Exprs.and(guard, Exprs.equal(branch, Exprs.number(i + 1L))));
      }
    }
  }

  private static Program guarded(Program step, Expr guard) {
    if (step instanceof Program.Announce announce) {
      return new Program.Announce(
          new Expr.Connective(Junctor.IMPLIES, List.of(guard, announce.formula())));
    }
    if (step instanceof Program.Assign assign) {
      return new Program.Assign(
          assign.variable(),
          Exprs.conditional(guard, assign.value(), assign.variable()),
          assign.span());
    }
    if (step instanceof Program.Define define) {
      Expr silence = Exprs.constant(define.variable().domain().sample());
      return new Program.Define(
          define.variable(), Exprs.conditional(guard, define.value(), silence));
    }
    return step;
  }
}
