package ken.internal.engine.laws;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import ken.internal.base.budget.Budget;
import ken.internal.engine.solver.Solver;
import ken.internal.logic.Expr;
import ken.internal.logic.Exprs;
import ken.internal.logic.Observers;
import ken.internal.logic.Valuation;
import ken.internal.logic.Variable;
import ken.internal.logic.values.Domains;

/** Asks a solver for a connected countermodel with a given number of worlds. */
final class ModelFinder {
  private final Law law;
  private final int size;
  private final List<Variable> unknowns = new ArrayList<>();
  private final List<Expr> constraints = new ArrayList<>();
  private final Expr[][] facts;
  private final Expr[][][] linked;

  /** For each agent and world, that it has at least 1, 2, ... surprises. */
  private final Expr[][][] surprised;

  private ModelFinder(Law law, int size) {
    this.law = law;
    this.size = size;
    this.facts = new Expr[law.atoms][];
    this.linked = new Expr[law.agents][][];
    this.surprised = new Expr[law.agents][size][];
    Arrays.setAll(facts, atom -> unknowns(size));
    Arrays.setAll(linked, agent -> equivalence());
    for (int agent = 0; agent < law.agents; agent++) {
      // Only the least surprising worlds under each condition need a level of their own.
      int levels = Math.min(size - 1, law.beliefs(agent).size());
      for (int world = 0; world < size; world++) {
        Expr[] atLeast = unknowns(levels);
        surprised[agent][world] = atLeast;
        for (int level = 1; level < levels; level++) {
          constraints.add(Exprs.implies(atLeast[level], atLeast[level - 1]));
        }
      }
    }
    List<Integer> everyone = IntStream.range(0, law.agents).boxed().toList();
    for (int world = 1; world < size; world++) {
      int later = world;
      constraints.add(Exprs.or(each(world, earlier -> Exprs.or(links(everyone, earlier, later)))));
    }
  }

  static Optional<Countermodel> find(Law law, int size, Solver solver, Budget budget) {
    ModelFinder finder = new ModelFinder(law, size);
    Map<Subformula, List<Expr>> values = new HashMap<>();
    for (Subformula part : law.parts) {
      budget.checkpoint();
      values.put(
          part,
          finder.values(
              part,
              part.operands.stream()
                  .map(operand -> Objects.requireNonNull(values.get(operand)))
                  .toList()));
    }
    finder.constraints.add(Exprs.not(Objects.requireNonNull(values.get(law.whole)).get(0)));
    return solver
        .findWhere(Exprs.and(finder.constraints), finder.unknowns, budget)
        .map(finder::model);
  }

  private Expr[] unknowns(int count) {
    Expr[] made = new Expr[count];
    for (int i = 0; i < count; i++) {
      Variable unknown =
          new Variable("u" + unknowns.size(), Domains.BOOL, Observers.NONE, Variable.Role.FRESH);
      unknowns.add(unknown);
      made[i] = unknown;
    }
    return made;
  }

  private Expr[][] equivalence() {
    Expr[][] same = new Expr[size][size];
    for (int i = 0; i < size; i++) {
      same[i][i] = Exprs.TRUE;
      Expr[] earlier = unknowns(i);
      for (int j = 0; j < i; j++) {
        same[i][j] = earlier[j];
        same[j][i] = earlier[j];
        for (int k = 0; k < j; k++) {
          constraints.add(Exprs.implies(same[i][j], Exprs.iff(same[i][k], same[j][k])));
          constraints.add(Exprs.implies(Exprs.and(same[i][k], same[j][k]), same[i][j]));
        }
      }
    }
    return same;
  }

  private List<Expr> values(Subformula part, List<List<Expr>> operands) {
    IntFunction<List<Expr>> at =
        world -> operands.stream().map(operand -> operand.get(world)).toList();
    return switch (part.kind) {
      case TRUE -> each(size, world -> Exprs.TRUE);
      case ATOM -> List.of(facts[part.names.get(0)]);
      case NOT -> each(size, world -> Exprs.not(operands.get(0).get(world)));
      case AND -> each(size, world -> Exprs.and(at.apply(world)));
      case XOR -> each(size, world -> Exprs.xor(at.apply(world)));
      case KNOWS -> knows(part.names, operands.get(0));
      case COMMON -> common(part.names, operands.get(0), operands.get(1));
      case BELIEVES -> believes(part.names, operands.get(0), operands.get(1));
    };
  }

  private List<Expr> knows(List<Integer> group, List<Expr> body) {
    return each(
        size,
        world ->
            Exprs.and(
                each(
                    size,
                    other ->
                        Exprs.implies(Exprs.and(links(group, world, other)), body.get(other)))));
  }

  private List<Expr> common(List<Integer> group, List<Expr> condition, List<Expr> body) {
    List<Expr> holds = each(size, world -> Exprs.implies(condition.get(world), body.get(world)));
    for (int round = 1; round < size; round++) {
      List<Expr> nearer = holds;
      holds =
          each(
              size,
              world ->
                  Exprs.implies(
                      condition.get(world),
                      Exprs.and(
                          each(
                              size,
                              other ->
                                  Exprs.implies(
                                      Exprs.or(links(group, world, other)), nearer.get(other))))));
    }
    return holds;
  }

  private List<Expr> believes(List<Integer> agent, List<Expr> condition, List<Expr> body) {
    Expr[][] atLeast = surprised[agent.get(0)];
    IntFunction<Expr> beaten =
        world ->
            Exprs.or(
                each(
                    size,
                    rival ->
                        Exprs.and(
                            List.of(
                                linked[agent.get(0)][world][rival],
                                condition.get(rival),
                                Exprs.or(
                                    each(
                                        atLeast[world].length,
                                        level ->
                                            Exprs.and(
                                                atLeast[world][level],
                                                Exprs.not(atLeast[rival][level]))))))));
    return knows(
        agent,
        each(
            size,
            world ->
                Exprs.implies(
                    condition.get(world), Exprs.or(beaten.apply(world), body.get(world)))));
  }

  private List<Expr> links(List<Integer> group, int world, int other) {
    return group.stream().map(agent -> linked[agent][world][other]).toList();
  }

  private static List<Expr> each(int count, IntFunction<Expr> formula) {
    return IntStream.range(0, count).mapToObj(formula).toList();
  }

  private Countermodel model(Valuation solution) {
    Map<Variable, Expr> values = solution.asConstants();
    Predicate<Expr> holds =
        unknown ->
            Exprs.is(
                unknown instanceof Variable variable
                    ? values.getOrDefault(variable, unknown)
                    : unknown,
                true);
    Countermodel model = new Countermodel(law, size);
    for (int world = 0; world < size; world++) {
      for (int atom = 0; atom < law.atoms; atom++) {
        model.facts[atom][world] = holds.test(facts[atom][world]);
      }
      for (int agent = 0; agent < law.agents; agent++) {
        model.cells[agent][world] =
            (int) Arrays.stream(linked[agent][world]).takeWhile(holds.negate()).count();
        model.surprises[agent][world] =
            (int) Arrays.stream(surprised[agent][world]).filter(holds).count();
      }
    }
    return model;
  }
}
