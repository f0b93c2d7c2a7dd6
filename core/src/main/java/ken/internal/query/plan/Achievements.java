package ken.internal.query.plan;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import ken.internal.base.budget.Budget;
import ken.internal.engine.derived.Evaluator;
import ken.internal.engine.plan.Aftermath;
import ken.internal.engine.plan.Footprint;
import ken.internal.engine.plan.PlanningProblem;
import ken.internal.language.print.LogicToSyntax;
import ken.internal.logic.DerivedStep;
import ken.internal.logic.Expr;
import ken.internal.logic.Exprs;
import ken.internal.logic.Model;
import ken.internal.logic.Program;
import ken.internal.logic.Programs;
import ken.internal.logic.Valuation;
import ken.internal.logic.Variable;
import ken.internal.logic.values.Sort;
import ken.internal.logic.values.Symbol;

/** Finds what each step of a plan achieves, by asking about likely formulas before and after it. */
final class Achievements {
  private static final int MOST_SAID = 4;
  private static final int MOST_TRIED = 24;

  private final Model model;
  private final List<Program> plan;
  private final Aftermath aftermath;
  private final Budget budget;
  private final List<Expr> goals;
  private final List<Set<Variable>> subjects = new ArrayList<>();
  private final Set<Variable> declared;
  private final BitSet reached = new BitSet();

  Achievements(PlanningProblem problem, List<Program> plan, Evaluator engine, Budget budget) {
    this.model = problem.model();
    this.plan = plan;
    this.aftermath = new Aftermath(model, problem.start(), engine);
    this.budget = budget;
    this.goals = problem.goals();
    this.declared = Set.copyOf(model.variables());
    goals.forEach(goal -> subjects.add(Footprint.of(goal).variables()));
  }

  /** Parts of the goal, or else new values, or else news, or else that the next step can run. */
  List<String> of(int step) {
    List<Expr> achieved = goals(step);
    if (achieved.isEmpty()) {
      achieved = newlyTrue(step, values(step));
    }
    if (achieved.isEmpty()) {
      achieved = news(step);
    }
    if (achieved.isEmpty() && step + 1 < plan.size()) {
      achieved = newlyTrue(step, List.of(new Expr.After(false, plan.get(step + 1), Exprs.TRUE)));
    }
    LogicToSyntax syntax = new LogicToSyntax(model.origin());
    return achieved.stream().map(syntax::brief).toList();
  }

  private List<Expr> goals(int step) {
    Set<Variable> touched = Footprint.of(plan.get(step)).variables();
    List<Integer> near = new ArrayList<>();
    List<Integer> far = new ArrayList<>();
    for (int goal = 0; goal < goals.size(); goal++) {
      if (!reached.get(goal) || goals.size() <= MOST_SAID) {
        (Collections.disjoint(touched, subjects.get(goal)) ? far : near).add(goal);
      }
    }
    List<Expr> achieved = new ArrayList<>();
    for (List<Integer> candidates : List.of(near, far)) {
      for (int goal :
          achieved.isEmpty()
              ? candidates.subList(0, Math.min(candidates.size(), 2 * MOST_TRIED))
              : List.<Integer>of()) {
        if (achieved.size() < MOST_SAID && holdsAfter(step + 1, goals.get(goal))) {
          reached.set(goal);
          if (!holdsAfter(step, goals.get(goal))) {
            achieved.add(goals.get(goal));
          }
        }
      }
    }
    return achieved;
  }

  private List<Expr> values(int step) {
    List<Variable> assigned =
        Footprint.of(plan.get(step)).set().stream()
            .filter(declared::contains)
            .limit(MOST_TRIED)
            .toList();
    List<Expr> values = new ArrayList<>();
    if (!assigned.isEmpty()) {
      Valuation example =
          aftermath.example(plan.subList(0, step + 1), Exprs.TRUE, assigned, budget).orElseThrow();
      assigned.forEach(variable -> values.add(example.keeping(variable::equals).asFormula()));
    }
    return values;
  }

  /** For each thing told or announced, the strongest of some claims about it that is newly true. */
  private List<Expr> news(int step) {
    List<List<Expr>> claims = new ArrayList<>();
    addClaims(plan.get(step), model.agents(), claims);
    List<Expr> news = new ArrayList<>();
    for (List<Expr> weakening : claims.subList(0, Math.min(claims.size(), MOST_TRIED))) {
      for (Expr claim : news.size() < MOST_SAID ? weakening : List.<Expr>of()) {
        if (isNewlyTrue(step, claim)) {
          news.add(claim);
          break;
        }
      }
    }
    return news;
  }

  private void addClaims(Program program, List<Symbol> watchers, List<List<Expr>> claims) {
    boolean isTold =
        program instanceof Program.Define define && define.variable().role() == Variable.Role.TOLD;
    if (isTold || program instanceof Program.Announce) {
      Expr said = Programs.expressions(program).get(0);
      List<Symbol> hearers =
          isTold
              ? model.agents().stream()
                  .filter(((Program.Define) program).variable().observers()::includes)
                  .toList()
              : watchers;
      if (!hearers.isEmpty() && declared.containsAll(Footprint.of(said).variables())) {
        claims.add(claims(hearers, said, isTold));
      }
    }
    List<Symbol> inside =
        program instanceof DerivedStep.Unseen block
            ? model.agents().stream().filter(block.watchers().always()::includes).toList()
            : watchers;
    Programs.parts(program).forEach(part -> addClaims(part, inside, claims));
  }

  private static List<Expr> claims(List<Symbol> hearers, Expr said, boolean isTold) {
    List<Expr> claims = new ArrayList<>();
    if (said.sort() == Sort.BOOL) {
      for (Expr fact : isTold ? List.of(said, Exprs.negated(said)) : List.of(said)) {
        claims.add(
            hearers.size() == 1 ? new Expr.Knows(hearers, fact) : new Expr.Common(hearers, fact));
      }
    }
    if (isTold) {
      claims.add(new Expr.KnowsValue(List.of(hearers.get(0)), List.of(said)));
    }
    return claims;
  }

  private List<Expr> newlyTrue(int step, List<Expr> candidates) {
    return candidates.stream()
        .filter(candidate -> isNewlyTrue(step, candidate))
        .limit(MOST_SAID)
        .toList();
  }

  private boolean isNewlyTrue(int step, Expr formula) {
    return holdsAfter(step + 1, formula) && !holdsAfter(step, formula);
  }

  private boolean holdsAfter(int steps, Expr formula) {
    return aftermath.always(plan.subList(0, steps), formula, budget);
  }
}
