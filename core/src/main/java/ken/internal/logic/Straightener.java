package ken.internal.logic;

import java.util.ArrayList;
import ken.internal.work.Budget;
import java.util.List;
import java.util.Optional;
/**
 * Rewrites a program as single steps with no choice, so that n choices in a row cost n steps and
 * not 2ⁿ runs. A variable records each choice, and each branch's steps take effect only where it
 * names that branch. With perfect recall all see it, which keeps the branches' worlds apart.
 */
public final class Straightener {
  private final Observers branchObservers;
  private final Budget budget;
  private final List<Program> steps = new ArrayList<>();

  private Straightener(boolean memoryless, Budget budget) {
    this.branchObservers = memoryless ? Observers.NONE : Observers.ALL;
    this.budget = budget;
  }

  /** A variable may be introduced again, and then stands for the newer one. */
  public static List<Program> steps(Program program, boolean memoryless, Budget budget) {
    Straightener straightener = new Straightener(memoryless, budget);
    straightener.add(program, Exprs.TRUE);
    return straightener.steps;
  }

  private void add(Program program, Expr guard) {
    budget.checkpoint();
    if (program instanceof Program.Sequence sequence) {
      for (Program step : sequence.steps()) {
        if (step instanceof Program.New widening && widening.variable().domain().isEmpty() && !Exprs.is(guard, true)) {
          steps.add(new Program.Announce(Exprs.not(guard)));
          return;
        }
        add(step, guard);
      }
    } else if (program instanceof Program.Choice choice) {
      choose(choice, guard);
    } else {
      steps.add(Exprs.is(guard, true) ? program : guarded(program, guard));
    }
  }

  private void choose(Program.Choice choice, Expr guard) {
    List<Program> branches = choice.branches();
    Optional<Branching> branching = Branching.of(choice);
    if (branches.isEmpty()) {
      steps.add(new Program.Announce(Exprs.not(guard)));
    } else if (branching.isPresent()) {
      Variable taken = new Variable("test", Domain.BOOL, branchObservers, Variable.Role.BRANCH);
      steps.add(new Program.Define(taken, Exprs.and(guard, branching.get().test())));
      add(branching.get().whenTrue(), taken);
      add(branching.get().whenFalse(), Exprs.and(guard, Exprs.not(taken)));
    } else {
      Variable branch = new Variable("branch", new Domain.Range(Rational.ONE, Rational.of(branches.size())), branchObservers, Variable.Role.BRANCH);
      steps.add(new Program.New(branch));
      if (!Exprs.is(guard, true)) {
        steps.add(new Program.Announce(Exprs.or(guard, Exprs.equal(branch, Exprs.number(1)))));
      }
      for (int i = 0; i < branches.size(); i++) {
        add(branches.get(i), Exprs.and(guard, Exprs.equal(branch, Exprs.number(i + 1L))));
      }
    }
  }

  private static Program guarded(Program step, Expr guard) {
    if (step instanceof Program.Announce announce) {
      return new Program.Announce(Exprs.implies(guard, announce.formula()));
    }
    if (step instanceof Program.Assign assign) {
      return new Program.Assign(assign.variable(), Exprs.conditional(guard, assign.value(), assign.variable()), assign.span());
    }
    if (step instanceof Program.Define define) {
      Expr silence = Exprs.constant(define.variable().domain().sample());
      return new Program.Define(define.variable(), Exprs.conditional(guard, define.value(), silence));
    }
    return step;
  }
}
