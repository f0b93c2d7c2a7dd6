package ken.internal.logic.rewrite;

import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import ken.internal.base.budget.Budget;
import ken.internal.logic.DerivedStep;
import ken.internal.logic.Expr;
import ken.internal.logic.Program;
import ken.internal.logic.Valuation;
import ken.internal.logic.Variable;

/**
 * Replaces variables by expressions and works out what becomes constant, so it also evaluates.
 * Whatever does not change stays the same object. A variable that a step introduces or assigns may
 * be replaced only by a variable; one that a quantifier in the input binds may not be replaced.
 */
@SuppressWarnings("ReferenceEquality")
public final class Substitution implements Program.Visitor<Program> {
  private final Map<Variable, ? extends Expr> replacements;
  private final Budget budget;
  private final IdentityHashMap<Expr, Expr> done = new IdentityHashMap<>();

  public Substitution(Map<Variable, ? extends Expr> replacements, Budget budget) {
    this.replacements = replacements;
    this.budget = budget;
  }

  /** Puts the world's values for its variables, in formulas with no modality. */
  public static Substitution at(Valuation world, Budget budget) {
    return new Substitution(world.asConstants(), budget);
  }

  public Expr apply(Expr expr) {
    if (expr instanceof Variable variable) {
      Expr replaced = replacements.get(variable);
      return replaced == null ? variable : replaced;
    }
    Expr result = replacements.isEmpty() ? expr : done.get(expr);
    if (result == null) {
      budget.checkpoint();
      result = expr instanceof Expr.After after ? after(after) : Rebuild.mapping(expr, this::apply);
      done.put(expr, result);
    }
    return result;
  }

  private Expr after(Expr.After expr) {
    Program program = expr.program().accept(this);
    Expr body = apply(expr.body());
    return program == expr.program() && body == expr.body()
        ? expr
        : new Expr.After(expr.always(), program, body);
  }

  private Variable renamed(Variable variable) {
    return (Variable) apply(variable);
  }

  @Override
  public Program announce(Program.Announce program) {
    Expr formula = apply(program.formula());
    return formula == program.formula() ? program : new Program.Announce(formula);
  }

  @Override
  public Program assign(Program.Assign program) {
    Variable variable = renamed(program.variable());
    Expr value = apply(program.value());
    return variable == program.variable() && value == program.value()
        ? program
        : new Program.Assign(variable, value, program.span());
  }

  @Override
  public Program widen(Program.New program) {
    Variable variable = renamed(program.variable());
    return variable == program.variable() ? program : new Program.New(variable);
  }

  @Override
  public Program define(Program.Define program) {
    Variable variable = renamed(program.variable());
    Expr value = apply(program.value());
    return variable == program.variable() && value == program.value()
        ? program
        : new Program.Define(variable, value);
  }

  @Override
  public Program sequence(Program.Sequence program) {
    List<Program> steps = applyAll(program.steps());
    return steps == program.steps() ? program : new Program.Sequence(steps);
  }

  @Override
  public Program choice(Program.Choice program) {
    List<Program> branches = applyAll(program.branches());
    return branches == program.branches() ? program : new Program.Choice(branches, program.names());
  }

  @Override
  public Program derived(DerivedStep program) {
    return program instanceof DerivedStep.Forget forget
        ? new DerivedStep.Forget(
            forget.agents(), forget.kept().stream().map(this::renamed).toList())
        : Program.Visitor.super.derived(program);
  }

  private List<Program> applyAll(List<Program> programs) {
    List<Program> results = new ArrayList<>(programs.size());
    boolean changed = false;
    for (Program program : programs) {
      Program result = program.accept(this);
      results.add(result);
      changed |= result != program;
    }
    return changed ? results : programs;
  }
}
