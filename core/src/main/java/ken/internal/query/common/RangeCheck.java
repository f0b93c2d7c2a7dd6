package ken.internal.query.common;

import java.util.ArrayList;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import ken.internal.base.budget.Budget;
import ken.internal.base.source.InputError;
import ken.internal.engine.Engine;
import ken.internal.engine.Question;
import ken.internal.language.print.WorldText;
import ken.internal.logic.DerivedExpr;
import ken.internal.logic.DerivedStep;
import ken.internal.logic.Expr;
import ken.internal.logic.Exprs;
import ken.internal.logic.Intervals;
import ken.internal.logic.Model;
import ken.internal.logic.Observers;
import ken.internal.logic.Program;
import ken.internal.logic.Programs;
import ken.internal.logic.Valuation;
import ken.internal.logic.Variable;
import ken.internal.logic.rewrite.Occurrences;
import ken.internal.logic.rewrite.Rebuild;
import ken.internal.logic.rewrite.Rewriter;
import ken.internal.logic.values.Domain;
import ken.internal.logic.values.Domains;
import ken.internal.logic.values.Interval;
import ken.internal.logic.values.Sort;

/**
 * Makes sure that no assignment leaves its variable's domain, in any world at that point, and that
 * no index is out of range where it is needed. Taken literally, wp would block such a run and so
 * make every claim about it true.
 */
final class RangeCheck {
  private static final Set<Variable.Role> ROLES_SHOWN =
      Set.of(Variable.Role.LOCAL, Variable.Role.BOUND, Variable.Role.COPY);

  private final Engine engine;
  private final Budget budget;
  private final Intervals intervals = Intervals.declared();
  private final Occurrences demands = Occurrences.of(DerivedExpr.Demand.class);
  private final Occurrences risks = new Occurrences(this::isRisky);

  RangeCheck(Engine engine, Budget budget) {
    this.engine = engine;
    this.budget = budget;
  }

  /** Where there are loops it does nothing: it is called again once they are unrolled. */
  void check(Model model, Expr formula) {
    Occurrences loops = Occurrences.of(DerivedStep.While.class);
    if (risks.in(formula) && !loops.in(formula) && !loops.in(model.history())) {
      Rewriter rewriter = new Rewriter(model.origin(), true, budget);
      Model rewritten =
          model.atStart().after(rewriter.steps(model.history())).after(rewriter.prepare(formula));
      formula(rewritten, rewriter.formula(formula), Exprs.TRUE);
    }
  }

  private void formula(Model model, Expr formula, Expr needed) {
    formula(model, formula, needed, Collections.newSetFromMap(new IdentityHashMap<>()));
  }

  private void formula(Model model, Expr expr, Expr where, Set<Expr> checked) {
    budget.checkpoint();
    if (!risks.in(expr) || checked.contains(expr)) {
      return;
    }
    Expr needed = demands.in(expr) ? where : Exprs.TRUE;
    if (Exprs.is(needed, true)) {
      checked.add(expr);
    }
    if (expr instanceof Expr.After after) {
      program(model, after.program());
      body(model, after.program(), after.body(), needed);
    } else if (expr instanceof Expr.Quantified quantified) {
      body(model, new Program.New(quantified.variable()), quantified.body(), needed);
    } else if (expr instanceof DerivedExpr.Demand demand) {
      formula(model, demand.condition(), needed, checked);
      demand(model, demand, needed);
      formula(model, demand.value(), needed, checked);
    } else {
      List<Expr> operands = expr.operands();
      for (int i = 0; i < operands.size(); i++) {
        formula(
            model,
            operands.get(i),
            demands.in(operands.get(i)) ? neededAt(expr, i, needed) : Exprs.TRUE,
            checked);
      }
    }
  }

  private void body(Model model, Program program, Expr body, Expr needed) {
    if (Exprs.is(needed, true)) {
      formula(model.after(List.of(program)), body, needed);
    } else {
      Variable wasNeeded =
          new Variable("needed", Domains.BOOL, Observers.NONE, Variable.Role.FRESH);
      formula(
          model.after(List.of(new Program.Define(wasNeeded, needed), program)), body, wasNeeded);
    }
  }

  /** Where an operand is needed, given where the whole is. */
  private static Expr neededAt(Expr whole, int position, Expr needed) {
    List<Expr> earlier = whole.operands().subList(0, position);
    if (whole instanceof Expr.Connective connective) {
      return switch (connective.op()) {
        case AND, IMPLIES -> Exprs.and(needed, Exprs.and(earlier));
        case OR -> Exprs.and(needed, Exprs.not(Exprs.or(earlier)));
        case XOR, IFF -> needed;
      };
    }
    if (whole instanceof Expr.Conditional conditional && position > 0) {
      return Exprs.and(needed, position == 1 ? conditional.test() : Exprs.not(conditional.test()));
    }
    if (!Exprs.isModal(whole) || Exprs.is(needed, true)) {
      return needed;
    }
    return Exprs.not(
        whole instanceof Expr.KnowsValue known
            ? new Expr.Knows(known.agents(), Exprs.not(needed))
            : Rebuild.with(whole, List.of(Exprs.not(needed))));
  }

  private void program(Model model, Program program) {
    if (!risks.in(program)) {
      return;
    }
    Programs.expressions(program).forEach(expr -> formula(model, expr, Exprs.TRUE));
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

  private void demand(Model model, DerivedExpr.Demand demand, Expr needed) {
    Expr fails = Exprs.and(needed, Exprs.not(demand.condition()));
    if (engine.first(new Question(model, fails, List.of()), budget).isPresent()) {
      Valuation world =
          engine.first(new Question(model, fails, inScope(model)), budget).orElseThrow();
      throw new InputError(
          demand.span(),
          "`"
              + demand.span().excerpt()
              + "` "
              + demand.complaint()
              + " at "
              + WorldText.named(world),
          "what is not constant must be in range wherever it is needed: put a condition to its left, with `and`, `->` or `if`");
    }
  }

  private void assignment(Model model, Program.Assign assign) {
    Variable x = assign.variable();
    Expr outside = Exprs.not(Exprs.within(assign.value(), x.domain()));
    if (engine.first(new Question(model, outside, List.of()), budget).isEmpty()) {
      return;
    }
    List<Variable> shown = inScope(model);
    Variable value =
        new Variable("value", Exprs.valuesOf(assign.value()), Observers.NONE, Variable.Role.FRESH);
    shown.add(value);
    Valuation world =
        engine
            .first(
                new Question(
                    model.after(List.of(new Program.Define(value, assign.value()))),
                    outside,
                    shown),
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

  /** The user's variables. An inner one, or an unseen block's copy, stands in for its namesake. */
  private static List<Variable> inScope(Model model) {
    Map<String, Variable> named = new LinkedHashMap<>();
    model.variables().forEach(variable -> named.put(variable.name(), variable));
    for (Program step : model.history()) {
      Programs.introduced(step)
          .filter(local -> ROLES_SHOWN.contains(local.role()))
          .ifPresent(local -> named.put(local.name(), local));
    }
    return new ArrayList<>(named.values());
  }

  private boolean isRisky(Object node) {
    budget.checkpoint();
    return (node instanceof Program.Assign assign && mayLeaveDomain(assign))
        || node instanceof DerivedStep.AssignCell
        || node instanceof DerivedExpr.Lookup
        || node instanceof DerivedExpr.Bitwise
        || node instanceof DerivedExpr.Demand;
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
