package ken.internal.engine.smt;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import ken.internal.base.budget.Budget;
import ken.internal.engine.solver.Solver;
import ken.internal.engine.solver.Traits;
import ken.internal.logic.Expr;
import ken.internal.logic.Exprs;
import ken.internal.logic.FreeVariables;
import ken.internal.logic.Junctor;
import ken.internal.logic.QuantifierRun;
import ken.internal.logic.Relation;
import ken.internal.logic.Variable;
import ken.internal.logic.rewrite.Rebuild;
import ken.internal.logic.rewrite.Substitution;
import ken.internal.logic.values.Domain;
import ken.internal.logic.values.Value;

/**
 * Removes quantifiers. An ∃ that only has to be satisfied is opened, its variables left free for
 * the solver. Any other is eliminated, innermost first; where that fails it is left to the solver.
 */
final class Eliminator {
  private static final int MOST_EXPANDED_CASES = 16;
  private static final int LARGEST_EXPANSION = 5000;

  /** τ puts a variable's range first and its equation second. */
  private static final int EQUATION_DEPTH = 2;

  final Effort effort;
  private final Solver solver;
  private final Shadows shadows;
  private final Viewpoints viewpoints;
  private final FreeVariables free;
  private final IdentityHashMap<Expr, Expr> eliminated = new IdentityHashMap<>();
  private final IdentityHashMap<Expr, Map<Map<Variable, Value>, Expr>> focused =
      new IdentityHashMap<>();
  private final IdentityHashMap<Expr, Expr> contexts = new IdentityHashMap<>();

  Eliminator(Solver solver, Projector projector, FreeVariables free, Effort effort) {
    this.solver = solver;
    this.viewpoints = new Viewpoints(solver, free);
    this.shadows = new Shadows(solver, projector, free, effort);
    this.free = free;
    this.effort = effort;
  }

  boolean hasQuantifier(Expr expr) {
    return solver.traits(expr).quantified();
  }

  /** Notes that a quantified formula's value matters only where the context holds. */
  Expr askedOnlyIn(Expr context, Expr quantified) {
    if (quantified instanceof Expr.Quantified) {
      contexts.put(quantified, context);
    }
    return quantified;
  }

  /** An equivalent expression. Any quantifier left in it binds a variable used nowhere else. */
  Expr eliminate(Expr expr, Budget budget) {
    Expr result = hasQuantifier(expr) ? eliminated.get(expr) : expr;
    if (result == null) {
      budget.checkpoint();
      result =
          expr instanceof Expr.Quantified quantifier
              ? eliminateBlock(quantifier, Focus.NONE, budget)
              : Rebuild.mapping(expr, operand -> eliminate(operand, budget));
      eliminated.put(expr, result);
      eliminated.put(result, result);
    }
    return result;
  }

  /** As {@link #eliminate}, for what a step announces. What it has under a guard costs less. */
  Expr eliminateFromStep(Expr expr, Budget budget) {
    if (!hasQuantifier(expr)) {
      return expr;
    }
    if (isEquation(expr) && expr.operands().get(0) instanceof Variable) {
      return Rebuild.mapping(expr, side -> underGuard(side, budget));
    }
    return underGuard(expr, budget);
  }

  private Expr underGuard(Expr expr, Budget budget) {
    boolean isGuarded =
        expr instanceof Expr.Conditional
            || (expr instanceof Expr.Connective connective
                && (connective.op() == Junctor.AND || connective.op() == Junctor.IMPLIES));
    if (!isGuarded) {
      return eliminate(expr, budget);
    }
    List<Expr> operands = new ArrayList<>(expr.operands());
    Focus guard = Focus.of(operands.get(0));
    for (int i = 0; i < operands.size(); i++) {
      operands.set(i, eliminate(operands.get(i), i == 1 ? guard : Focus.NONE, budget));
    }
    return Rebuild.with(expr, operands);
  }

  /** An expression that is equivalent within the focus. */
  private Expr eliminate(Expr expr, Focus focus, Budget budget) {
    if (focus.isEmpty() || !hasQuantifier(expr) || eliminated.containsKey(expr)) {
      return eliminate(expr, budget);
    }
    Focus relevant =
        expr instanceof Expr.Quantified ? focus.keeping(free.of(expr)::contains) : focus;
    if (relevant.isEmpty()) {
      return eliminate(expr, budget);
    }
    Map<Map<Variable, Value>, Expr> known = focused.computeIfAbsent(expr, key -> new HashMap<>());
    Expr result = known.get(relevant.values());
    if (result == null) {
      budget.checkpoint();
      result =
          expr instanceof Expr.Quantified quantifier
              ? eliminateBlock(quantifier, relevant, budget)
              : Rebuild.mapping(expr, operand -> eliminate(operand, focus, budget));
      known.put(relevant.values(), result);
      eliminated.put(result, result);
    }
    return result;
  }

  /** A formula with more free variables that has the same solutions for the old ones. */
  Expr open(Expr formula, Budget budget) {
    return new Opening(Map.of(), Focus.NONE, budget).apply(formula, true);
  }

  /** As {@link #open}, for a formula that is unlikely to be met again with other values fixed. */
  Expr openQuestion(Expr formula, Budget budget) {
    return new Opening(Map.of(), Focus.of(formula), budget).apply(formula, true);
  }

  private Expr eliminateBlock(Expr.Quantified quantifier, Focus focus, Budget budget) {
    QuantifierRun block = QuantifierRun.of(quantifier);
    Expr body = quantifier.universal() ? Exprs.not(block.body()) : block.body();
    Expr some =
        onePoint(block.variables(), body, budget)
            .or(
                () ->
                    contexts.containsKey(quantifier)
                        ? byCases(block.variables(), body, budget)
                        : Optional.empty())
            .orElseGet(
                () ->
                    project(
                        free.of(quantifier),
                        open(body, budget),
                        Exprs.and(contextOf(quantifier, block), focus.asFormula()),
                        budget));
    return quantifier.universal() ? Exprs.not(some) : some;
  }

  /** A run that reaches into a K binds the context's own variables again, and has no use for it. */
  private Expr contextOf(Expr.Quantified quantifier, QuantifierRun block) {
    Expr context = contexts.getOrDefault(quantifier, Exprs.TRUE);
    return hasQuantifier(context) || !Collections.disjoint(free.of(context), block.variables())
        ? Exprs.TRUE
        : context;
  }

  private Optional<Expr> byCases(List<Variable> bound, Expr body, Budget budget) {
    long cases = QuantifierRun.combinations(bound, MOST_EXPANDED_CASES);
    if (cases > MOST_EXPANDED_CASES) {
      return Optional.empty();
    }
    Expr plain = eliminate(body, budget);
    return cases * Exprs.size(plain, LARGEST_EXPANSION) <= LARGEST_EXPANSION
        ? Optional.of(expanded(bound, plain, budget))
        : Optional.empty();
  }

  /** ∃k·(k = e ∧ ψ) is ψ[k\e], which is how each assignment goes. */
  private Optional<Expr> onePoint(List<Variable> variables, Expr body, Budget budget) {
    if (variables.size() != 1) {
      return Optional.empty();
    }
    Variable k = variables.get(0);
    Optional<Expr> value =
        valueOf(k, body, true, EQUATION_DEPTH)
            .filter(e -> e.sort() == k.sort() && !hasQuantifier(e) && !free.of(e).contains(k));
    return value.map(
        e ->
            Exprs.and(
                Exprs.within(e, k.domain()),
                new Substitution(Map.of(k, e), budget).apply(eliminate(body, budget))));
  }

  private static boolean isEquation(Expr formula) {
    return (formula instanceof Expr.Compare compare && compare.op() == Relation.EQ)
        || (formula instanceof Expr.Connective iff && iff.op() == Junctor.IFF);
  }

  /** An e such that the formula's having the given truth value forces k = e. */
  private static Optional<Expr> valueOf(Variable k, Expr formula, boolean holds, int depth) {
    if (formula instanceof Expr.Not not) {
      return valueOf(k, not.operand(), !holds, depth);
    }
    for (int side = 0; isEquation(formula) && holds && side < 2; side++) {
      if (k.equals(formula.operands().get(side))) {
        return Optional.of(formula.operands().get(1 - side));
      }
    }
    if (depth > 0
        && formula instanceof Expr.Connective connective
        && connective.op() == (holds ? Junctor.AND : Junctor.IMPLIES)) {
      return valueOf(k, connective.operands().get(0), true, depth - 1)
          .or(() -> valueOf(k, connective.operands().get(1), holds, depth - 1));
    }
    return Optional.empty();
  }

  private Expr project(Set<Variable> outside, Expr opened, Expr context, Budget budget) {
    Expr body =
        solver.traits(opened).nonlinear()
            ? Isolation.applied(opened, outside, free, budget)
            : opened;
    List<Variable> kept = new ArrayList<>();
    List<Variable> bound = new ArrayList<>();
    free.of(body).forEach(variable -> (outside.contains(variable) ? kept : bound).add(variable));
    if (bound.isEmpty()) {
      return body;
    }
    if (Viewpoints.areFew(kept)) {
      return viewpoints.allowing(body, kept, !hasQuantifier(body), budget);
    }
    Traits traits = solver.traits(body);
    Optional<Expr> plain = byCases(bound, body, budget);
    if (plain.isEmpty() && !traits.quantified()) {
      plain = shadows.of(context, body, kept, budget);
    }
    if (plain.isPresent()) {
      return plain.get();
    }
    if (!traits.quantified() && !traits.nonlinear()) {
      solver.stallOnQuantifiersAfter(effort.patience());
    }
    Map<Variable, Variable> apart = new LinkedHashMap<>();
    bound.forEach(variable -> apart.put(variable, variable.copy()));
    return Exprs.quantified(
        false, List.copyOf(apart.values()), new Substitution(apart, budget).apply(body));
  }

  private static Expr expanded(List<Variable> bound, Expr body, Budget budget) {
    Expr result = body;
    for (Variable variable : bound) {
      Domain.Finite domain = (Domain.Finite) variable.domain();
      List<Expr> cases = new ArrayList<>();
      for (int i = 0; i < domain.cappedSize(); i++) {
        cases.add(
            new Substitution(Map.of(variable, Exprs.constant(domain.get(i))), budget)
                .apply(result));
      }
      result = Exprs.or(cases);
    }
    return result;
  }

  /** Opens the quantifiers under one renaming of the variables opened so far. */
  private final class Opening {
    private final Map<Variable, Variable> renaming;
    private final Focus focus;
    private final Substitution substitution;
    private final Budget budget;
    private final IdentityHashMap<Expr, Expr> positive = new IdentityHashMap<>();
    private final IdentityHashMap<Expr, Expr> negative = new IdentityHashMap<>();

    Opening(Map<Variable, Variable> renaming, Focus focus, Budget budget) {
      this.focus = focus.keeping(variable -> !renaming.containsKey(variable));
      this.renaming = renaming;
      this.substitution = new Substitution(renaming, budget);
      this.budget = budget;
    }

    Expr apply(Expr formula, boolean wanted) {
      Map<Expr, Expr> done = wanted ? positive : negative;
      Expr result = done.get(formula);
      if (result == null) {
        budget.checkpoint();
        result = hasQuantifier(formula) ? opened(formula, wanted) : substitution.apply(formula);
        done.put(formula, result);
      }
      return result;
    }

    private Expr opened(Expr formula, boolean wanted) {
      if (formula instanceof Expr.Not || formula instanceof Expr.Named) {
        return Rebuild.mapping(
            formula, operand -> apply(operand, wanted == (formula instanceof Expr.Named)));
      }
      if (formula instanceof Expr.Connective connective && connective.op() == Junctor.IMPLIES) {
        return Exprs.implies(
            apply(connective.operands().get(0), !wanted),
            apply(connective.operands().get(1), wanted));
      }
      if (formula instanceof Expr.Connective connective
          && (connective.op() == Junctor.AND || connective.op() == Junctor.OR)) {
        return Rebuild.mapping(formula, operand -> apply(operand, wanted));
      }
      if (formula instanceof Expr.Connective && focus.isEmpty()) {
        return substitution.apply(
            Rebuild.mapping(formula, side -> eliminate(side, Focus.of(side), budget)));
      }
      if (formula instanceof Expr.Quantified quantifier && quantifier.universal() != wanted) {
        QuantifierRun block = QuantifierRun.of(quantifier);
        Map<Variable, Variable> wider = new HashMap<>(renaming);
        block.variables().forEach(variable -> wider.put(variable, variable.copy()));
        return new Opening(wider, focus, budget).apply(block.body(), wanted);
      }
      return substitution.apply(eliminate(formula, focus, budget));
    }
  }
}
