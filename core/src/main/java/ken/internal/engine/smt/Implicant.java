package ken.internal.engine.smt;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import ken.internal.base.budget.Budget;
import ken.internal.logic.Expr;
import ken.internal.logic.Exprs;
import ken.internal.logic.Relation;
import ken.internal.logic.Valuation;
import ken.internal.logic.Variable;
import ken.internal.logic.values.Rational;
import ken.internal.logic.values.Truth;
import ken.internal.logic.values.Value;

/**
 * Given a solution of a formula without quantifiers, finds a cube around it that implies the
 * formula.
 */
final class Implicant {
  private final Evaluation evaluation;
  private final Set<Variable> kept;
  private final Map<Variable, Value> values;
  private final Set<Expr> explained = Collections.newSetFromMap(new IdentityHashMap<>());
  private final IdentityHashMap<Expr, Linear> linearised = new IdentityHashMap<>();
  private final Map<Variable, Value> fixed = new LinkedHashMap<>();
  private final List<Constraint> constraints = new ArrayList<>();
  private final List<Constraint> holes = new ArrayList<>();
  private final Set<Variable> dropped = new LinkedHashSet<>();
  private final boolean leavesHoles;
  private final Budget budget;

  private Implicant(Valuation solution, Set<Variable> kept, boolean leavesHoles, Budget budget) {
    this.leavesHoles = leavesHoles;
    this.evaluation = new Evaluation(solution);
    this.values = evaluation.values();
    this.kept = kept;
    this.budget = budget;
  }

  /**
   * A cube over {@code kept}, true of the solution, where the other variables can satisfy the
   * formula.
   */
  static Cube projected(
      Expr formula, Valuation solution, Set<Variable> kept, CubeStyle style, Budget budget) {
    Implicant implicant = new Implicant(solution, kept, style != CubeStyle.READABLE, budget);
    implicant.explain(formula);
    return ModelBasedProjection.without(
        implicant.dropped, implicant.whole(), implicant.values, style, budget);
  }

  private Cube whole() {
    return new Cube(fixed, constraints, holes);
  }

  /** One case of a formula, over all its variables, and just where that case can hold. */
  record Case(Cube whole, Cube shadow) {}

  /** The case that a solution of the formula's rest is in, if equations project it exactly. */
  static Optional<Case> exactly(
      Disequations.Split formula, Valuation solution, Set<Variable> kept, Budget budget) {
    Implicant implicant = new Implicant(solution, kept, true, budget);
    implicant.explain(formula.rest());
    List<Constraint> more = new ArrayList<>();
    for (Expr.Compare pair : formula.pairs()) {
      more.add(new Constraint(Constraint.Kind.ZERO, implicant.difference(pair)));
    }
    if (more.stream().anyMatch(hole -> !hole.term().floors().isEmpty())) {
      return Optional.empty();
    }
    Cube whole = implicant.whole();
    more.addAll(whole.holes());
    return ModelBasedProjection.byEquations(
            implicant.dropped,
            new Cube(whole.fixed(), whole.constraints(), more),
            implicant.values,
            budget)
        .map(shadow -> new Case(whole, shadow));
  }

  private Linear difference(Expr.Compare compare) {
    return linear(compare.left()).minus(linear(compare.right()));
  }

  private Value value(Expr expr) {
    return evaluation.of(expr);
  }

  private boolean holds(Expr formula) {
    return value(formula) == Truth.TRUE;
  }

  /** Adds what keeps the expression at the value that it has in the solution. */
  private void explain(Expr expr) {
    budget.checkpoint();
    if (!explained.add(expr)) {
      return;
    }
    if (expr.sort().isNumber()) {
      pin(expr);
    } else if (expr instanceof Variable variable) {
      if (kept.contains(variable)) {
        fixed.put(variable, value(variable));
      }
    } else if (expr instanceof Expr.Connective connective) {
      decisive(connective).forEach(this::explain);
    } else if (expr instanceof Expr.Conditional conditional) {
      explain(conditional.test());
      explain(holds(conditional.test()) ? conditional.whenTrue() : conditional.whenFalse());
    } else if (expr instanceof Expr.Compare compare && compare.left().sort().isNumber()) {
      order(compare);
    } else if (expr instanceof Expr.Member member && !holds(member)) {
      member.rows().forEach(row -> differ(member.operands(), row));
    } else if (expr instanceof Expr.Whole whole) {
      Linear term = linear(whole.operand());
      constraints.add(
          holds(whole)
              ? Constraint.whole(term)
              : new Constraint(Constraint.Kind.NEGATIVE, term.floor().minus(term)));
    } else {
      expr.operands().forEach(this::explain);
    }
  }

  /** One operand that settles a connective, or else all of them. */
  private List<Expr> decisive(Expr.Connective connective) {
    List<Expr> operands = connective.operands();
    Expr chosen = null;
    for (int i = 0; i < operands.size(); i++) {
      boolean settles =
          switch (connective.op()) {
            case AND -> !holds(operands.get(i));
            case OR -> holds(operands.get(i));
            case IMPLIES -> holds(operands.get(i)) == (i == 1);
            case XOR, IFF -> false;
          };
      if (settles && (chosen == null || explained.contains(operands.get(i)))) {
        chosen = operands.get(i);
      }
    }
    return chosen == null ? operands : List.of(chosen);
  }

  private void differ(List<Expr> operands, List<Value> row) {
    for (int i = 0; i < row.size(); i++) {
      if (!value(operands.get(i)).equals(row.get(i))) {
        explain(Exprs.equal(operands.get(i), Exprs.constant(row.get(i))));
        return;
      }
    }
  }

  private void order(Expr.Compare compare) {
    Linear difference = difference(compare);
    Relation relation = holds(compare) ? compare.op() : compare.op().negated();
    if (relation == Relation.NE && leavesHoles && difference.floors().isEmpty()) {
      holes.add(new Constraint(Constraint.Kind.ZERO, difference));
      return;
    }
    boolean flip =
        relation == Relation.GT
            || relation == Relation.GE
            || (relation == Relation.NE && difference.at(values).signum() > 0);
    add(
        relation == Relation.EQ
            ? Constraint.Kind.ZERO
            : relation.holdsFor(0) ? Constraint.Kind.AT_MOST_ZERO : Constraint.Kind.NEGATIVE,
        flip ? difference.negate() : difference);
  }

  private void add(Constraint.Kind kind, Linear term) {
    constraints.add(new Constraint(kind, term));
  }

  private Rational pin(Expr term) {
    Rational value = (Rational) value(term);
    add(Constraint.Kind.ZERO, linear(term).plus(value.negate()));
    return value;
  }

  /** A linear term that equals {@code term} throughout the cube. */
  private Linear linear(Expr term) {
    Linear result = linearised.get(term);
    if (result == null) {
      result = linearise(term);
      linearised.put(term, result);
      if (term instanceof Variable variable && !kept.contains(variable)) {
        dropped.add(variable);
        explain(Exprs.within(variable, variable.domain()));
      }
    }
    return result;
  }

  private Linear linearise(Expr term) {
    if (term instanceof Variable variable) {
      return Linear.of(variable);
    }
    if (term instanceof Expr.Conditional conditional) {
      explain(conditional.test());
      return linear(holds(conditional.test()) ? conditional.whenTrue() : conditional.whenFalse());
    }
    if (!(term instanceof Expr.Arithmetic arithmetic)) {
      term.operands().forEach(this::explain);
      return Linear.of((Rational) value(term));
    }
    List<Expr> operands = arithmetic.operands();
    Linear first = linear(operands.get(0));
    return switch (arithmetic.op()) {
      case ADD -> operands.stream().map(this::linear).reduce(Linear::plus).orElseThrow();
      case NEGATE -> first.negate();
      case MULTIPLY ->
          prefersPinned(first, linear(operands.get(1)))
              ? linear(operands.get(1)).times(pin(operands.get(0)))
              : first.times(pin(operands.get(1)));
      case DIVIDE -> first.times(Rational.ONE.dividedBy(pin(operands.get(1))));
      case DIV -> quotient(first, pin(operands.get(1)));
      case MOD ->
          first.minus(
              quotient(first, pin(operands.get(1))).times((Rational) value(operands.get(1))));
      case ABS -> greatest(List.of(first, first.negate()));
      case MAX -> greatest(operands.stream().map(this::linear).toList());
      case MIN ->
          greatest(operands.stream().map(operand -> linear(operand).negate()).toList()).negate();
    };
  }

  /** Fixing a factor costs least if it is constant, and next least if its variables go anyway. */
  private boolean prefersPinned(Linear factor, Linear other) {
    return factor.isConstant()
        || (!other.isConstant() && Collections.disjoint(factor.variables(), kept));
  }

  private Linear quotient(Linear dividend, Rational divisor) {
    if (divisor.signum() == 0) {
      return Linear.of(Rational.ZERO);
    }
    return dividend.over(divisor.abs()).floor().times(Rational.of(divisor.signum()));
  }

  private Linear greatest(List<Linear> terms) {
    Linear greatest = Collections.max(terms, Comparator.comparing(term -> term.at(values)));
    terms.forEach(term -> add(Constraint.Kind.AT_MOST_ZERO, term.minus(greatest)));
    return greatest;
  }
}
