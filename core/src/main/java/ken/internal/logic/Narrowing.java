package ken.internal.logic;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import ken.internal.base.budget.Budget;
import ken.internal.logic.values.Domain;
import ken.internal.logic.values.Interval;
import ken.internal.logic.values.Rational;
import ken.internal.logic.values.Sort;
import ken.internal.logic.values.Value;
import org.jspecify.annotations.Nullable;

/** Finds the bounds that {@code init} and the definitions put on a model's integer variables. */
final class Narrowing {
  private static final int MOST_ROUNDS = 40;

  private final @Nullable Narrowing outer;
  private final Budget budget;
  private final Map<Variable, Interval> bounds = new HashMap<>();
  private boolean changed;

  private Narrowing(@Nullable Narrowing outer, Budget budget) {
    this.outer = outer;
    this.budget = budget;
  }

  static Map<Variable, Domain> startingDomains(Origin origin, Budget budget) {
    Narrowing narrowing = new Narrowing(null, budget);
    List<Expr> facts = Exprs.conjuncts(origin.init());
    for (Map.Entry<Variable, Expr> definition : origin.definitions().entrySet()) {
      if (definition.getKey().sort() == Sort.INT) {
        facts.add(Exprs.equal(definition.getKey(), definition.getValue()));
      }
    }
    int rounds = 0;
    do {
      narrowing.changed = false;
      for (int i = 0; i < facts.size(); i++) {
        // Both directions in turn, so that bounds run the length of a chain a < b < c at once.
        narrowing.assume(facts.get(rounds % 2 == 0 ? i : facts.size() - 1 - i), true);
      }
    } while (narrowing.changed && ++rounds < MOST_ROUNDS);
    Map<Variable, Domain> domains = new HashMap<>();
    for (Map.Entry<Variable, Interval> entry : narrowing.bounds.entrySet()) {
      Optional<Domain.Range> range = entry.getValue().integers();
      if (range.isPresent() && !(entry.getKey().domain() instanceof Domain.Listed)) {
        domains.put(entry.getKey(), range.get());
      }
    }
    return domains;
  }

  private Interval boundsOf(Variable variable) {
    Interval own = bounds.get(variable);
    return own != null
        ? own
        : outer != null ? outer.boundsOf(variable) : Interval.of(variable.domain());
  }

  private void assume(Expr named, boolean holds) {
    budget.checkpoint();
    Expr formula = Exprs.bare(named);
    if (formula instanceof Expr.Not not) {
      assume(not.operand(), !holds);
    } else if (formula instanceof Expr.Connective connective
        && (connective.op() == Junctor.AND || connective.op() == Junctor.OR)) {
      if ((connective.op() == Junctor.AND) == holds) {
        for (Expr operand : connective.operands()) {
          assume(operand, holds);
        }
      } else {
        assumeOneOf(connective.operands(), holds);
      }
    } else if (formula instanceof Expr.Compare compare && compare.left().sort().isNumber()) {
      Relation relation = holds ? compare.op() : compare.op().negated();
      relate(compare.left(), relation, compare.right());
      relate(compare.right(), relation.flipped(), compare.left());
    } else if (formula instanceof Expr.Member member && holds) {
      for (int i = 0; i < member.operands().size(); i++) {
        if (member.operands().get(i).sort().isNumber()) {
          confine(member.operands().get(i), column(member, i), new Intervals(this::boundsOf));
        }
      }
    }
  }

  private static Interval column(Expr.Member member, int position) {
    Interval hull = Interval.point((Rational) member.rows().get(0).get(position));
    for (List<Value> row : member.rows()) {
      hull = hull.hull(Interval.point((Rational) row.get(position)));
    }
    return hull;
  }

  private void assumeOneOf(List<Expr> cases, boolean holds) {
    Map<Variable, Interval> shared = null;
    for (Expr alternative : cases) {
      Narrowing branch = new Narrowing(this, budget);
      branch.assume(alternative, holds);
      if (shared == null) {
        shared = branch.bounds;
      } else {
        shared.replaceAll((variable, interval) -> interval.hull(branch.boundsOf(variable)));
      }
      if (branch.bounds.isEmpty()) {
        return;
      }
    }
    if (shared != null) {
      shared.forEach(this::narrow);
    }
  }

  private void relate(Expr term, Relation relation, Expr other) {
    Intervals intervals = new Intervals(this::boundsOf);
    boolean strictIntegers =
        (relation == Relation.LT || relation == Relation.GT)
            && term.sort() == Sort.INT
            && other.sort() == Sort.INT;
    Rational gap =
        !strictIntegers ? Rational.ZERO : relation == Relation.LT ? Rational.of(-1) : Rational.ONE;
    Interval limit = intervals.of(other).plus(Interval.point(gap));
    confine(
        term,
        switch (relation) {
          case EQ -> limit;
          case LT, LE -> new Interval(null, limit.high());
          case GT, GE -> new Interval(limit.low(), null);
          case NE -> Interval.ALL;
        },
        intervals);
  }

  private void confine(Expr term, Interval allowed, Intervals intervals) {
    budget.checkpoint();
    if (term instanceof Variable variable) {
      narrow(variable, allowed);
    } else if (term instanceof Expr.Arithmetic arithmetic && !allowed.covers(Interval.ALL)) {
      List<Expr> operands = arithmetic.operands();
      Interval atMost = new Interval(null, allowed.high());
      switch (arithmetic.op()) {
        case ADD -> confineSummands(operands, allowed, intervals);
        case NEGATE -> confine(operands.get(0), allowed.negate(), intervals);
        case ABS -> confine(operands.get(0), atMost.meet(atMost.negate()), intervals);
        case MAX -> operands.forEach(operand -> confine(operand, atMost, intervals));
        case MIN ->
            operands.forEach(
                operand -> confine(operand, new Interval(allowed.low(), null), intervals));
        case MULTIPLY -> {
          confineFactor(operands.get(0), operands.get(1), allowed, intervals);
          confineFactor(operands.get(1), operands.get(0), allowed, intervals);
        }
        case DIVIDE, DIV, MOD -> {}
      }
    }
  }

  private void confineSummands(List<Expr> summands, Interval allowed, Intervals intervals) {
    Interval[] later = new Interval[summands.size() + 1];
    later[summands.size()] = Interval.point(Rational.ZERO);
    for (int i = summands.size() - 1; i >= 0; i--) {
      later[i] = later[i + 1].plus(intervals.of(summands.get(i)));
    }
    Interval earlier = Interval.point(Rational.ZERO);
    for (int i = 0; i < summands.size(); i++) {
      confine(summands.get(i), allowed.plus(earlier.plus(later[i + 1]).negate()), intervals);
      earlier = earlier.plus(intervals.of(summands.get(i)));
    }
  }

  private void confineFactor(Expr factor, Expr cofactor, Interval product, Intervals intervals) {
    Interval other = intervals.of(cofactor);
    Rational least = other.abs().low();
    if (other.low() != null && other.low().equals(other.high()) && other.low().signum() != 0) {
      confine(factor, product.scaled(Rational.ONE.dividedBy(other.low())), intervals);
    } else if (least != null && least.signum() > 0) {
      Interval size =
          product
              .meet(intervals.of(factor).times(other))
              .abs()
              .scaled(Rational.ONE.dividedBy(least));
      confine(factor, size.hull(size.negate()), intervals);
    }
  }

  private void narrow(Variable variable, Interval allowed) {
    Interval before = boundsOf(variable);
    if (variable.sort() != Sort.INT || before.isEmpty()) {
      return;
    }
    Interval whole =
        new Interval(
            allowed.low() == null ? null : allowed.low().ceiling(),
            allowed.high() == null ? null : allowed.high().floor());
    if (!whole.covers(before)) {
      bounds.put(variable, before.meet(whole));
      changed = true;
    }
  }
}
