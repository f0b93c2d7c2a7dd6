package ken.internal.engine.plan;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import ken.internal.base.budget.Budget;
import ken.internal.engine.explicit.Lens;
import ken.internal.logic.Branching;
import ken.internal.logic.DerivedExpr;
import ken.internal.logic.DerivedStep;
import ken.internal.logic.Expr;
import ken.internal.logic.Exprs;
import ken.internal.logic.Junctor;
import ken.internal.logic.Observers;
import ken.internal.logic.Operation;
import ken.internal.logic.Program;
import ken.internal.logic.Programs;
import ken.internal.logic.Relation;
import ken.internal.logic.Variable;
import ken.internal.logic.values.Symbol;

/**
 * The moves and goals as one term, which leaves out names and any order that makes no difference.
 * Its points are a lens's facts, then its groups, then the moves.
 */
final class ProblemOutline {
  private static final int MOST_REORDERED = 300;

  final TermGraph graph;
  final int root;

  /** The moves that do just what an earlier one does. */
  final BitSet repeats = new BitSet();

  private final Independence independence;
  private final Map<Variable, Integer> variables = new HashMap<>();
  private final Map<Set<Symbol>, Integer> groups = new HashMap<>();
  private final Map<Symbol, Integer> agents = new LinkedHashMap<>();
  private final IdentityHashMap<Expr, Integer> known = new IdentityHashMap<>();
  private int locals;

  ProblemOutline(PlanningProblem problem, Lens lens, Independence independence, Budget budget) {
    this.independence = independence;
    int firstMove = lens.facts().size() + lens.groups().size();
    this.graph = new TermGraph(firstMove + problem.moves().size(), budget);
    lens.facts().forEach(fact -> variables.put(fact, variables.size()));
    List<Integer> parts = new ArrayList<>();
    for (List<Symbol> group : lens.groups()) {
      int point = variables.size() + groups.size();
      groups.put(Set.copyOf(group), point);
      if (group.size() == 1) {
        agents.put(group.get(0), point);
      }
      parts.add(ordered("group", point, members(Observers.seenBy(group))));
    }
    for (Variable fact : lens.facts()) {
      parts.add(ordered("fact", term(fact), kind(fact)));
    }
    Set<Integer> bodies = new HashSet<>();
    for (int move = 0; move < problem.moves().size(); move++) {
      int body = steps(problem.moves().get(move), true);
      repeats.set(move, !bodies.add(body));
      if (!repeats.get(move)) {
        parts.add(ordered("move", firstMove + move, body));
      }
    }
    parts.add(graph.term("goals", false, terms(problem.goals()).stream().distinct().toList()));
    this.root = graph.term("problem", false, parts);
  }

  private int ordered(Object label, Integer... parts) {
    return graph.term(label, true, List.of(parts));
  }

  private int kind(Variable variable) {
    return ordered(
        List.of(variable.sort(), variable.domain().toString(), variable.role()),
        members(variable.observers()));
  }

  private int members(Observers observers) {
    List<Integer> members = new ArrayList<>();
    agents.forEach(
        (agent, point) -> {
          if (observers.includes(agent)) {
            members.add(point);
          }
        });
    return graph.term("agents", false, members);
  }

  private List<Integer> terms(List<? extends Expr> exprs) {
    List<Integer> terms = new ArrayList<>();
    for (Expr expr : exprs) {
      terms.add(term(expr));
    }
    return terms;
  }

  private int term(Expr expr) {
    Integer term = expr instanceof Variable ? variables.get(expr) : known.get(expr);
    if (term == null) {
      term = compound(Exprs.bare(expr));
      known.put(expr, term);
    }
    return term;
  }

  private int compound(Expr expr) {
    if (expr instanceof Variable variable) {
      return Objects.requireNonNull(variables.get(variable));
    } else if (expr instanceof Expr.Constant constant) {
      return ordered(List.of(constant.value(), constant.sort()));
    } else if (expr instanceof Expr.Quantified quantified) {
      int variable = introduce(quantified.variable());
      int body = term(quantified.body());
      locals--;
      return ordered(quantified.universal() ? "forall" : "exists", variable, body);
    }
    List<Integer> operands = terms(expr.operands());
    if (expr instanceof Expr.Connective connective) {
      return connective(connective.op(), operands);
    } else if (expr instanceof Expr.Compare compare) {
      return graph.term(
          compare.op(), compare.op() != Relation.EQ && compare.op() != Relation.NE, operands);
    } else if (expr instanceof Expr.Arithmetic arithmetic) {
      return graph.term(
          arithmetic.op(),
          !List.of(Operation.ADD, Operation.MULTIPLY, Operation.MIN, Operation.MAX)
              .contains(arithmetic.op()),
          operands);
    } else if (expr instanceof Expr.Member member) {
      return graph.term(List.of("in", member.rows()), true, operands);
    } else if (expr instanceof Expr.After after) {
      return ordered(
          after.always() ? "always" : "sometimes", steps(after.program(), false), operands.get(0));
    } else if (expr instanceof Expr.Knows knows) {
      return ordered("K", group(knows.agents()), operands.get(0));
    } else if (expr instanceof Expr.KnowsValue knows) {
      return ordered("Kv", group(knows.agents()), graph.term("values", false, operands));
    } else if (expr instanceof Expr.Common common) {
      return ordered("C", members(Observers.seenBy(common.agents())), operands.get(0));
    } else if (expr instanceof DerivedExpr.Believes believes) {
      return ordered("B", group(List.of(believes.agent())), operands.get(0));
    } else if (expr instanceof DerivedExpr.Bitwise bitwise) {
      return graph.term(bitwise.isPower() ? "^" : "bits", true, operands);
    }
    return graph.term(expr.getClass(), !(expr instanceof Expr.Count), operands);
  }

  private int connective(Junctor op, List<Integer> operands) {
    if (op != Junctor.AND && op != Junctor.OR) {
      return graph.term(op, op == Junctor.IMPLIES, operands);
    }
    Set<Integer> flat = new LinkedHashSet<>();
    operands.forEach(operand -> flat.addAll(graph.opened(operand, op)));
    return graph.term(op, false, List.copyOf(flat));
  }

  private int group(List<Symbol> members) {
    return Objects.requireNonNull(groups.get(Set.copyOf(members)));
  }

  /** A local variable is known by its kind, and by how many are in scope around it. */
  private int introduce(Variable local) {
    int term = local.role() == Variable.Role.TOLD ? kind(local) : ordered(locals++, kind(local));
    variables.put(local, term);
    // A formula that was met before may be about this variable at another depth.
    if (local.role() != Variable.Role.TOLD) {
      known.clear();
    }
    return term;
  }

  /** Steps in layers: each stands just after the last that it does not commute with. */
  private int steps(Program program, boolean isMove) {
    List<Program> steps = new ArrayList<>();
    for (Program step :
        program instanceof Program.Sequence sequence ? sequence.steps() : List.of(program)) {
      open(step, steps);
    }
    int outside = locals;
    List<List<Integer>> layers = new ArrayList<>();
    int[] layer = new int[steps.size()];
    for (int i = 0; i < layer.length; i++) {
      layer[i] = layer.length > MOST_REORDERED ? i : 0;
      for (int earlier = i - 1; earlier >= 0 && layer[i] < layers.size(); earlier--) {
        if (layer[earlier] >= layer[i] && !commute(steps.get(earlier), steps.get(i), isMove)) {
          layer[i] = layer[earlier] + 1;
        }
      }
      if (layer[i] == layers.size()) {
        layers.add(new ArrayList<>());
      }
      layers.get(layer[i]).add(step(steps.get(i)));
    }
    locals = outside;
    List<Integer> terms = new ArrayList<>();
    layers.forEach(members -> terms.add(graph.term("layer", false, members)));
    return graph.term("steps", true, terms);
  }

  private boolean commute(Program first, Program second, boolean inMove) {
    if (introducesLocal(first) || introducesLocal(second)) {
      return false;
    }
    return inMove
        ? independence.commute(first, second)
        : Programs.parts(first).isEmpty()
            && Programs.parts(second).isEmpty()
            && independence.commuteAnywhere(first, second);
  }

  private static void open(Program step, List<Program> steps) {
    if (step instanceof Program.Sequence sequence
        && sequence.steps().stream().noneMatch(ProblemOutline::introducesLocal)) {
      sequence.steps().forEach(inner -> open(inner, steps));
    } else {
      steps.add(step);
    }
  }

  private static boolean introducesLocal(Program step) {
    return Programs.introduced(step)
        .filter(local -> local.role() != Variable.Role.TOLD)
        .isPresent();
  }

  private int step(Program step) {
    if (step instanceof Program.Sequence) {
      return steps(step, false);
    } else if (step instanceof DerivedStep.Unseen block) {
      List<Integer> sometimes = new ArrayList<>();
      block
          .watchers()
          .sometimes()
          .forEach(
              (agent, when) ->
                  sometimes.add(
                      ordered("watcher", members(Observers.seenBy(List.of(agent))), term(when))));
      return ordered(
          block.secret() ? "secretly" : "unseen",
          members(block.watchers().always()),
          graph.term("watchers", false, sometimes),
          choice(block.choice(), block.secret()));
    } else if (step instanceof Program.Choice choice) {
      return choice(choice, false);
    }
    List<Integer> parts = terms(Programs.expressions(step));
    if (step instanceof Program.Assign assign) {
      parts.add(term(assign.variable()));
    } else if (step instanceof DerivedStep.AssignCell assign) {
      parts.addAll(terms(assign.cells()));
      parts.addAll(terms(assign.tests()));
    } else if (step instanceof DerivedStep.Assume assume) {
      parts.add(members(assume.agents()));
    } else if (step instanceof DerivedStep.Forget forget) {
      parts.add(members(forget.agents()));
      parts.add(
          graph.term(
              "kept",
              false,
              terms(forget.kept().stream().filter(variables::containsKey).toList())));
    }
    Programs.introduced(step).ifPresent(local -> parts.add(introduce(local)));
    Programs.parts(step).forEach(part -> parts.add(steps(part, false)));
    return graph.term(step.getClass(), true, parts);
  }

  private int choice(Program.Choice choice, boolean secret) {
    Optional<Branching> branching = secret ? Optional.empty() : Branching.of(choice);
    if (branching.isPresent()) {
      return ordered(
          "if",
          term(branching.get().test()),
          steps(branching.get().whenTrue(), false),
          steps(branching.get().whenFalse(), false));
    }
    List<Integer> branches = new ArrayList<>();
    choice.branches().forEach(branch -> branches.add(steps(branch, false)));
    return graph.term("choice", secret, branches);
  }
}
