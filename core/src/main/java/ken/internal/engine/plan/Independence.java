package ken.internal.engine.plan;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.IntStream;
import ken.internal.base.budget.Budget;
import ken.internal.logic.Expr;
import ken.internal.logic.Exprs;
import ken.internal.logic.Observers;
import ken.internal.logic.Origin;
import ken.internal.logic.Program;
import ken.internal.logic.Programs;
import ken.internal.logic.Variable;
import ken.internal.logic.values.Domains;

/**
 * Tells which programs commute. Variables that no constraint or step ever joins are different
 * <em>factors</em>: every model that moves lead to is a product of one model for each, so a step or
 * formula about one neither sees nor disturbs another.
 */
final class Independence {
  /**
   * The positions of some moves and goals that the rest have no bearing on, and their variables.
   */
  record Subproblem(List<Integer> moves, List<Expr> goals, Set<Variable> variables) {}

  private final Map<Variable, Variable> parents = new HashMap<>();
  private final IdentityHashMap<Program, Footprint> footprints = new IdentityHashMap<>();
  private final IdentityHashMap<Program, Set<Variable>> factors = new IdentityHashMap<>();
  private final PlanningProblem problem;
  private final Budget budget;
  private final boolean forgets;

  Independence(PlanningProblem problem, Budget budget) {
    this.problem = problem;
    this.budget = budget;
    Origin origin = problem.model().origin();
    for (Expr constraint : Exprs.conjuncts(origin.init())) {
      join(parents, Footprint.of(constraint).variables);
    }
    origin
        .definitions()
        .forEach(
            (variable, value) -> {
              Set<Variable> joined = Footprint.of(value).variables;
              joined.add(variable);
              join(parents, joined);
            });
    for (List<Program> programs : List.of(problem.model().history(), problem.moves())) {
      for (Program step : Programs.flattened(new Program.Sequence(programs))) {
        join(parents, footprint(step).variables);
      }
    }
    forgets = Footprint.of(problem.everything()).forgets;
  }

  /** Whether two moves, or two steps that stand directly in a move, can be run in either order. */
  boolean commute(Program first, Program second) {
    return commuteAnywhere(first, second)
        || (!footprint(first).forgets
            && !footprint(second).forgets
            && Collections.disjoint(factors(first), factors(second)));
  }

  /** They do in any model, since neither looks at knowledge, or at what the other sets. */
  boolean commuteAnywhere(Program first, Program second) {
    Footprint one = footprint(first);
    Footprint other = footprint(second);
    return isFactual(one)
        && isFactual(other)
        && Collections.disjoint(one.set, other.variables)
        && Collections.disjoint(other.set, one.variables);
  }

  private static boolean isFactual(Footprint footprint) {
    return !footprint.isModal && !footprint.forgets && !footprint.loops;
  }

  /**
   * Shortest plans for them, one after another, make a shortest plan. A move that serves no goal is
   * in none.
   */
  List<Subproblem> subproblems() {
    List<Variable> declared = problem.model().variables();
    if (forgets) {
      return List.of(whole());
    }
    Map<Variable, Variable> joined = new HashMap<>(parents);
    Variable constant = new Variable("", Domains.BOOL, Observers.NONE, Variable.Role.FRESH);
    problem.moves().forEach(move -> join(joined, footprint(move).variables));
    List<Variable> subjects = new ArrayList<>();
    for (Expr goal : problem.goals()) {
      Set<Variable> variables = Footprint.of(goal).variables;
      join(joined, variables);
      subjects.add(variables.isEmpty() ? constant : variables.iterator().next());
    }
    Map<Variable, Subproblem> parts = new LinkedHashMap<>();
    for (int goal = 0; goal < subjects.size(); goal++) {
      parts
          .computeIfAbsent(
              root(joined, subjects.get(goal)),
              key -> new Subproblem(new ArrayList<>(), new ArrayList<>(), new HashSet<>()))
          .goals()
          .add(problem.goals().get(goal));
    }
    for (int move = 0; move < problem.moves().size(); move++) {
      Set<Variable> variables = footprint(problem.moves().get(move)).variables;
      Subproblem part =
          variables.isEmpty() ? null : parts.get(root(joined, variables.iterator().next()));
      if (part != null) {
        part.moves().add(move);
      }
    }
    for (Variable variable : declared) {
      Subproblem part = parts.get(root(joined, variable));
      if (part != null) {
        part.variables().add(variable);
      }
    }
    return List.copyOf(parts.values());
  }

  Subproblem whole() {
    return new Subproblem(
        IntStream.range(0, problem.moves().size()).boxed().toList(),
        problem.goals(),
        Set.copyOf(problem.model().variables()));
  }

  Footprint footprint(Program program) {
    budget.checkpoint();
    return footprints.computeIfAbsent(program, Footprint::of);
  }

  private Set<Variable> factors(Program program) {
    Set<Variable> roots = factors.get(program);
    if (roots == null) {
      roots = new HashSet<>();
      for (Variable variable : footprint(program).variables) {
        roots.add(root(parents, variable));
      }
      factors.put(program, roots);
    }
    return roots;
  }

  private static void join(Map<Variable, Variable> parents, Set<Variable> variables) {
    Variable first = variables.isEmpty() ? null : root(parents, variables.iterator().next());
    for (Variable variable : variables) {
      parents.put(root(parents, variable), Objects.requireNonNull(first));
    }
  }

  private static Variable root(Map<Variable, Variable> parents, Variable variable) {
    Variable at = variable;
    for (Variable parent = parents.getOrDefault(at, at);
        !parent.equals(at);
        parent = parents.getOrDefault(at, at)) {
      parents.put(at, parents.getOrDefault(parent, parent));
      at = parent;
    }
    return at;
  }
}
