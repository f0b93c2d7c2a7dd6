package ken.internal.logic.rewrite;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import ken.internal.base.budget.Budget;
import ken.internal.logic.Expr;
import ken.internal.logic.Exprs;
import ken.internal.logic.Model;
import ken.internal.logic.Observers;
import ken.internal.logic.Program;
import ken.internal.logic.Programs;
import ken.internal.logic.Valuation;
import ken.internal.logic.Variable;

/**
 * A model whose history is written down in variables, so that any engine can name a world in full:
 * each overwritten value, local variable and choice stays in scope.
 *
 * @param variables the declared variables, then the recorded ones
 * @param overwritten for each variable that the latest steps assigned, what holds its value from
 *     before them
 */
public record Recording(
    Model model, List<Variable> variables, Map<Variable, Variable> overwritten) {
  public static Recording of(Model model, Budget budget) {
    Recording origin = new Recording(model.atStart(), model.variables(), Map.of());
    return origin.after(origin.straightened(new Program.Sequence(model.history()), budget).steps());
  }

  /** The program with no choices, and with no variable introduced twice. */
  public Straightener.GuardedSteps straightened(Program program, Budget budget) {
    Straightener.GuardedSteps run = Straightener.run(program, model.origin().memoryless(), budget);
    Set<Variable> taken = new HashSet<>(variables);
    Map<Variable, Variable> renamed = new HashMap<>();
    List<Program> steps = new ArrayList<>();
    for (Program step : run.steps()) {
      Optional<Variable> introduced = Programs.introduced(step);
      if (introduced.isPresent() && !taken.add(introduced.get())) {
        renamed.put(introduced.get(), introduced.get().copy());
      }
      steps.add(step.accept(new Substitution(renamed, budget)));
    }
    return new Straightener.GuardedSteps(steps, run.guards());
  }

  public Recording after(List<Program> singleSteps) {
    List<Program> recorded = new ArrayList<>();
    List<Variable> all = new ArrayList<>(variables);
    Map<Variable, Variable> earlier = new HashMap<>();
    for (Program step : singleSteps) {
      if (step instanceof Program.Assign assign) {
        Variable x = assign.variable();
        Variable old =
            new Variable(
                "an earlier " + x.name(),
                x.domain(),
                model.origin().memoryless() ? Observers.NONE : x.observers(),
                Variable.Role.FRESH);
        recorded.add(new Program.Define(old, x));
        all.add(old);
        earlier.putIfAbsent(x, old);
      }
      Programs.introduced(step).ifPresent(all::add);
      recorded.add(step);
    }
    return new Recording(model.after(recorded), all, earlier);
  }

  /** That a world here came from {@code start}, a world from before the latest steps. */
  public Expr cameFrom(Valuation start) {
    return Exprs.haveValues(
        start.variables().stream()
            .map(variable -> overwritten.getOrDefault(variable, variable))
            .toList(),
        start.values());
  }
}
