package ken.internal.engine.smt;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import ken.internal.base.budget.Budget;
import ken.internal.engine.solver.Solver;
import ken.internal.engine.solver.Traits;
import ken.internal.logic.Expr;
import ken.internal.logic.Exprs;
import ken.internal.logic.Observers;
import ken.internal.logic.Relation;
import ken.internal.logic.Valuation;
import ken.internal.logic.Variable;
import ken.internal.logic.rewrite.Substitution;
import ken.internal.logic.values.Domains;
import ken.internal.logic.values.Rational;
import ken.internal.logic.values.Symbol;
import ken.internal.logic.values.Value;

/**
 * Extrapolates rounds of "everyone knows". One chain of doubts through the rounds so far suggests a
 * pattern, and quantifier elimination finds the worlds for which the pattern provably leads to a
 * world that is already removed. A bad guess finds too few worlds, never too many.
 */
final class Shortcuts {
  /** A stretch of the chain is worth extrapolating if it can be repeated this many times over. */
  private static final List<Integer> REPEATS_TRIED = List.of(1, 2, 3, 4, 5, 7, 11);

  private static final int LONG_CHAIN = 7;
  private static final int MOST_CUBES = 80;
  private static final int MOST_MEASURES = 4;
  private static final int MOST_NARROWINGS = 3;
  private static final Rational SMALL = Rational.ONE.dividedBy(Rational.of(1024));

  private final Solver solver;
  private final Eliminator eliminator;
  private final List<Symbol> agents;
  private final UnaryOperator<Expr> everyone;
  private final Budget budget;
  private final Expr context;
  private final List<Variable> variables;

  /** Within the context, the worlds that are not yet removed. */
  private Expr left;

  private Shortcuts(
      Compilation compilation,
      List<Symbol> agents,
      Expr context,
      List<Expr> rounds,
      UnaryOperator<Expr> everyone) {
    this.solver = compilation.solver;
    this.eliminator =
        new Eliminator(
            solver,
            compilation.projector,
            compilation.free,
            new Effort(MOST_CUBES, compilation.eliminator.effort.patience()));
    this.agents = agents;
    this.everyone = everyone;
    this.budget = compilation.budget();
    this.variables = List.copyOf(compilation.free.of(Exprs.and(context, Exprs.and(rounds))));
    this.context = Exprs.and(eliminator.eliminate(context, budget), Exprs.withinDomains(variables));
    this.left = rounds.get(rounds.size() - 1);
  }

  /** The last of the rounds less more worlds that later ones would remove, if any are found. */
  static Optional<Expr> beyond(
      List<Expr> rounds,
      Compilation compilation,
      List<Symbol> agents,
      Expr context,
      UnaryOperator<Expr> everyone) {
    Shortcuts shortcuts = new Shortcuts(compilation, agents, context, rounds, everyone);
    Traits traits = compilation.solver.traits(Exprs.and(shortcuts.context, Exprs.and(rounds)));
    if (traits.quantified() || traits.nonlinear()) {
      return Optional.empty();
    }
    List<Valuation> chain = shortcuts.chain(rounds);
    // Repeats are cheap and exact. But they may go on finding a little, so descents get a turn too.
    boolean removed = shortcuts.removeRepeats(chain);
    if (!removed || chain.size() > LONG_CHAIN) {
      removed |= shortcuts.removeDescents(chain);
    }
    return removed ? Optional.of(shortcuts.left) : Optional.empty();
  }

  /** A world that each round removed, latest first, each one doubt from the next. */
  private List<Valuation> chain(List<Expr> rounds) {
    List<Valuation> chain = new ArrayList<>();
    Expr near = rounds.get(rounds.size() - 2);
    for (int i = rounds.size() - 1; i >= 0; i--) {
      Valuation world =
          solver
              .findWhere(
                  Exprs.and(List.of(context, Exprs.not(rounds.get(i)), near)), variables, budget)
              .orElseThrow();
      chain.add(world);
      List<Expr> views = new ArrayList<>();
      for (Symbol agent : agents) {
        views.add(world.keeping(variable -> variable.observers().includes(agent)).asFormula());
      }
      near = Exprs.or(views);
    }
    return chain;
  }

  private boolean remove(Expr doomed) {
    if (eliminator.hasQuantifier(doomed) || !isPossible(Exprs.and(left, doomed))) {
      return false;
    }
    left = Exprs.and(left, Exprs.not(doomed));
    return true;
  }

  private boolean isPossible(Expr formula) {
    return solver.allows(Exprs.and(context, formula), budget);
  }

  /** Takes the shortest stretch, at the outer end of the chain or near it, that can be repeated. */
  private boolean removeRepeats(List<Valuation> chain) {
    for (int length = 1; length < chain.size(); length++) {
      for (int start = 0; start <= length && start + length < chain.size(); start++) {
        List<Valuation> stretch = chain.subList(start, start + length + 1);
        if (canBeRepeated(stretch, start + 1)) {
          boolean removed = remove(reachingByRepeats(stretch));
          // A chain with no end on either side is mostly alike on both.
          List<Valuation> reversed = new ArrayList<>(stretch);
          Collections.reverse(reversed);
          return (canBeRepeated(reversed, chain.size() * 2) && remove(reachingByRepeats(reversed)))
              || removed;
        }
      }
    }
    return false;
  }

  /** Whether copies of it fit end to end outwards, and after {@code skipped} reach new worlds. */
  private boolean canBeRepeated(List<Valuation> stretch, int skipped) {
    Valuation outer = stretch.get(0);
    Valuation inner = stretch.get(stretch.size() - 1);
    Predicate<Variable> notNumber = variable -> !variable.sort().isNumber();
    if (!outer.keeping(notNumber).equals(inner.keeping(notNumber))) {
      return false;
    }
    for (int repeats : REPEATS_TRIED) {
      budget.checkpoint();
      for (Valuation world : stretch) {
        if (!new Evaluation(moved(world, inner, outer, repeats)).holds(context)) {
          return false;
        }
      }
    }
    return new Evaluation(moved(outer, inner, outer, skipped + Collections.max(REPEATS_TRIED)))
        .holds(left);
  }

  private Valuation moved(Valuation world, Valuation from, Valuation to, int times) {
    List<Value> values = new ArrayList<>(world.values());
    for (int i = 0; i < values.size(); i++) {
      if (values.get(i) instanceof Rational number) {
        values.set(i, number.plus(difference(from, to, i).times(Rational.of(times))));
      }
    }
    return new Valuation(variables, values);
  }

  private static Rational difference(Valuation from, Valuation to, int position) {
    return ((Rational) to.values().get(position)).minus((Rational) from.values().get(position));
  }

  /**
   * The worlds from which n copies of the stretch, end to end, stay among the worlds and end at a
   * removed one. Worlds that look alike still do when both are shifted by the same amounts.
   */
  private Expr reachingByRepeats(List<Valuation> stretch) {
    Variable n = new Variable("n", Domains.INT, Observers.NONE, Variable.Role.FRESH);
    Variable copy = n.copy();
    List<Expr> staysInside = new ArrayList<>();
    for (int step = 1; step < stretch.size(); step++) {
      staysInside.add(along(stretch, copy, step).apply(context));
    }
    Expr isOneOfN =
        Exprs.and(
            Exprs.compare(Relation.GE, copy, Exprs.number(0)), Exprs.compare(Relation.LT, copy, n));
    Expr reaches =
        Exprs.and(
            List.of(
                stretch.get(0).keeping(variable -> isSwitched(variable, stretch)).asFormula(),
                Exprs.compare(Relation.GE, n, Exprs.number(0)),
                Exprs.not(along(stretch, n, 0).apply(left)),
                inContext(true, copy, Exprs.implies(isOneOfN, Exprs.and(staysInside)))));
    return eliminator.eliminate(inContext(false, n, reaches), budget);
  }

  private Expr inContext(boolean universal, Variable variable, Expr body) {
    return eliminator.askedOnlyIn(context, Exprs.quantified(universal, List.of(variable), body));
  }

  /** Whether it changes along the stretch, though it is no number and so cannot be shifted. */
  private static boolean isSwitched(Variable variable, List<Valuation> stretch) {
    return !variable.sort().isNumber()
        && stretch.stream().map(world -> world.valueOf(variable)).distinct().count() > 1;
  }

  /** Leads from a world over some whole copies of the stretch, and then some steps of the next. */
  private Substitution along(List<Valuation> stretch, Variable copies, int steps) {
    Map<Variable, Expr> reached = new HashMap<>();
    for (int i = 0; i < variables.size(); i++) {
      Variable variable = variables.get(i);
      if (variable.sort().isNumber()) {
        Rational period = difference(stretch.get(0), stretch.get(stretch.size() - 1), i);
        reached.put(
            variable,
            Linear.of(variable)
                .plus(Linear.of(copies).times(period))
                .plus(difference(stretch.get(0), stretch.get(steps), i))
                .toExpr());
      } else if (isSwitched(variable, stretch)) {
        reached.put(variable, Exprs.constant(stretch.get(steps).values().get(i)));
      }
    }
    return new Substitution(reached, budget);
  }

  /** Tries as measures the numbers that fall along the chain, together and then each alone. */
  private boolean removeDescents(List<Valuation> chain) {
    List<Linear> falling = new ArrayList<>();
    for (int i = 0; i < variables.size(); i++) {
      if (variables.get(i).sort().isNumber()) {
        int direction = difference(chain.get(chain.size() - 1), chain.get(0), i).signum();
        if (direction != 0) {
          falling.add(Linear.of(variables.get(i)).times(Rational.of(direction)));
        }
      }
    }
    if (falling.size() > 1) {
      falling.add(0, falling.stream().reduce(Linear::plus).orElseThrow());
    }
    boolean removed = false;
    for (Linear measure : falling.subList(0, Math.min(falling.size(), MOST_MEASURES))) {
      Expr next = eliminator.eliminate(everyone.apply(left), budget);
      if (eliminator.hasQuantifier(next) || !isPossible(Exprs.and(left, Exprs.not(next)))) {
        break;
      }
      removed |= removeDescent(measure, chain);
    }
    return removed;
  }

  private boolean removeDescent(Linear measure, List<Valuation> chain) {
    Rational outer = measure.at(new Evaluation(chain.get(0)).values());
    Rational inner = measure.at(new Evaluation(chain.get(chain.size() - 1)).values());
    Expr bounded = Exprs.compare(Relation.GE, measure.toExpr(), Exprs.constant(inner));
    // Where the chain closes in on zero no fixed drop fits, but a fixed ratio may.
    if (!measure.isOverIntegers() && outer.signum() < 0) {
      Expr negative = Exprs.compare(Relation.LT, measure.toExpr(), Exprs.number(0));
      if (remove(
          descending(
              Exprs.and(bounded, negative), measure, measure.times(Rational.ONE.plus(SMALL))))) {
        return true;
      }
    }
    Rational drop = measure.isOverIntegers() ? Rational.ONE : outer.minus(inner).times(SMALL);
    return remove(descending(bounded, measure, measure.plus(drop.negate())));
  }

  /**
   * Some of the candidates, such that each is one doubt from a removed world, or from another of
   * them whose measure is down to its {@code target}. That cannot go on for ever among the
   * candidates, so each leads to a removed world.
   */
  private Expr descending(Expr candidates, Linear measure, Linear target) {
    Expr remaining = candidates;
    for (int round = 0; round < MOST_NARROWINGS; round++) {
      List<Expr> ways = new ArrayList<>();
      for (Symbol agent : agents) {
        Map<Variable, Variable> unseen = new LinkedHashMap<>();
        for (Variable variable : variables) {
          if (!variable.observers().includes(agent)) {
            unseen.put(variable, variable.copy());
          }
        }
        Substitution there = new Substitution(unseen, budget);
        Expr lower = Exprs.compare(Relation.LE, there.apply(measure.toExpr()), target.toExpr());
        Expr isProgress =
            Exprs.or(Exprs.not(there.apply(left)), Exprs.and(there.apply(remaining), lower));
        ways.add(
            eliminator.askedOnlyIn(
                context,
                Exprs.quantified(
                    false,
                    List.copyOf(unseen.values()),
                    Exprs.and(there.apply(context), isProgress))));
      }
      Expr progresses = eliminator.eliminate(Exprs.or(ways), budget);
      if (eliminator.hasQuantifier(progresses)) {
        break;
      }
      if (!isPossible(Exprs.and(List.of(left, remaining, Exprs.not(progresses))))) {
        return remaining;
      }
      remaining = Exprs.and(remaining, progresses);
    }
    return Exprs.FALSE;
  }
}
