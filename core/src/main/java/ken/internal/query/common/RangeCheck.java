package ken.internal.query.common;

import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import ken.internal.base.budget.Budget;
import ken.internal.base.source.InputError;
import ken.internal.engine.Engine;
import ken.internal.engine.Question;
import ken.internal.language.print.WorldText;
import ken.internal.logic.Expr;
import ken.internal.logic.Exprs;
import ken.internal.logic.Intervals;
import ken.internal.logic.Model;
import ken.internal.logic.Observers;
import ken.internal.logic.Program;
import ken.internal.logic.Programs;
import ken.internal.logic.Valuation;
import ken.internal.logic.Variable;
import ken.internal.logic.values.Domain;
import ken.internal.logic.values.Interval;
import ken.internal.logic.values.Sort;

/**
 * Makes sure that no assignment leaves its variable's domain, in any world at that point. Taken
 * literally, wp would block such a run and so make every claim about it true.
 */
public final class RangeCheck {
  private final Engine engine;
  private final Budget budget;
  private final Intervals intervals = Intervals.declared();
  private final IdentityHashMap<Object, Boolean> risky = new IdentityHashMap<>();

  public RangeCheck(Engine engine, Budget budget) {
    this.engine = engine;
    this.budget = budget;
  }

  void formula(Model model, Expr formula) {
    formula(model, formula, Collections.newSetFromMap(new IdentityHashMap<>()));
  }

  private void formula(Model model, Expr expr, Set<Expr> checked) {
    if (!isRisky(expr) || !checked.add(expr)) {
      return;
    }
    if (expr instanceof Expr.After after) {
      program(model, after.program());
      formula(model.after(List.of(after.program())), after.body());
    } else if (expr instanceof Expr.Quantified quantified) {
      formula(model.after(List.of(new Program.New(quantified.variable()))), quantified.body());
    } else {
      expr.operands().forEach(operand -> formula(model, operand, checked));
    }
  }

  public void program(Model model, Program program) {
    if (!isRisky(program)) {
      return;
    }
    Programs.expressions(program).forEach(expr -> formula(model, expr));
    if (program instanceof Program.Assign assign && mayLeaveDomain(assign)) {
      assignment(model, assign);
    }
    Model reached = model;
    for (Program part : Programs.parts(program)) {
      program(reached, part);
      if (part instanceof Program.New widening && widening.variable().domain().isEmpty()) {
        return;
      }
      reached = program instanceof Program.Sequence ? reached.after(List.of(part)) : reached;
    }
  }

  private void assignment(Model model, Program.Assign assign) {
    Variable x = assign.variable();
    Expr outside = Exprs.not(Exprs.within(assign.value(), x.domain()));
    if (engine.first(new Question(model, outside, List.of()), budget).isEmpty()) {
      return;
    }
    Set<Variable> shown = new LinkedHashSet<>(model.variables());
    model
        .history()
        .forEach(
            step ->
                Programs.introduced(step)
                    .filter(local -> local.role() != Variable.Role.TOLD)
                    .ifPresent(shown::add));
    Variable value =
        new Variable("value", Exprs.valuesOf(assign.value()), Observers.NONE, Variable.Role.FRESH);
    shown.add(value);
    Valuation world =
        engine
            .first(
                new Question(
                    model.after(List.of(new Program.Define(value, assign.value()))),
                    outside,
                    List.copyOf(shown)),
                budget)
            .orElseThrow();
    throw new InputError(
        assign.span(),
        "`"
            + assign.span().excerpt()
            + "` gives `"
            + x.name()
            + "` the value "
            + world.valueOf(value)
            + ", outside its domain "
            + x.domain()
            + ", at "
            + WorldText.named(world.keeping(variable -> !variable.equals(value))),
        "widen the domain, wrap the value with `mod`, or `announce` a condition first");
  }

  private boolean isRisky(Expr expr) {
    Boolean known = expr.operands().isEmpty() ? Boolean.FALSE : risky.get(expr);
    if (known == null) {
      budget.checkpoint();
      known = expr instanceof Expr.After after && isRisky(after.program());
      for (Expr operand : expr.operands()) {
        known = known || isRisky(operand);
      }
      risky.put(expr, known);
    }
    return known;
  }

  private boolean isRisky(Program program) {
    Boolean known = risky.get(program);
    if (known == null) {
      budget.checkpoint();
      known = program instanceof Program.Assign assign && mayLeaveDomain(assign);
      for (Expr expr : Programs.expressions(program)) {
        known = known || isRisky(expr);
      }
      for (Program part : Programs.parts(program)) {
        known = known || isRisky(part);
      }
      risky.put(program, known);
    }
    return known;
  }

  /** False only where bounds alone show that the value fits. */
  private boolean mayLeaveDomain(Program.Assign assign) {
    Domain domain = assign.variable().domain();
    Expr value = assign.value();
    if (value instanceof Expr.Constant constant) {
      return !domain.contains(constant.value());
    }
    if (domain instanceof Domain.Listed listed) {
      Domain possible =
          value instanceof Variable variable ? variable.domain() : Exprs.valuesOf(value);
      return !(possible instanceof Domain.Listed values
          && values.values().stream().allMatch(listed::contains));
    }
    return (domain.sort() == Sort.INT && value.sort() == Sort.REAL)
        || !Interval.of(domain).covers(intervals.of(value));
  }
}
