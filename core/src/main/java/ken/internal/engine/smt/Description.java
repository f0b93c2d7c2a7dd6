package ken.internal.engine.smt;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import ken.internal.base.budget.Budget;
import ken.internal.engine.solver.RealFloor;
import ken.internal.logic.Expr;
import ken.internal.logic.Exprs;
import ken.internal.logic.Observers;
import ken.internal.logic.Relation;
import ken.internal.logic.Variable;
import ken.internal.logic.rewrite.Rebuild;
import ken.internal.logic.rewrite.Substitution;
import ken.internal.logic.values.Domains;
import ken.internal.logic.values.Rational;
import ken.internal.logic.values.Sort;

/** States a formula's solutions as a condition that a user could have written. */
final class Description {
  private static final int MOST_CUBES = 200;

  private final IdentityHashMap<Expr, Expr> spelled = new IdentityHashMap<>();
  private final Budget budget;

  private Description(Budget budget) {
    this.budget = budget;
  }

  /**
   * The formula speaks of {@code outputs}, and of others that only need some value. The condition
   * has the variable of {@code shown} for each output, and none of those under a quantifier.
   */
  static Expr of(
      Compilation compilation,
      Expr formula,
      List<Variable> outputs,
      List<Variable> shown,
      Budget budget) {
    Expr body =
        compilation
            .solver
            .ifQuick(() -> inCubes(compilation, formula, outputs, budget))
            .orElseGet(() -> Isolation.applied(formula, outputs, compilation.free, budget));
    // An old value of a shown variable is that very variable, so it needs a name of its own.
    Map<Variable, Variable> names = new HashMap<>();
    for (int i = 0; i < outputs.size(); i++) {
      names.put(outputs.get(i), shown.get(i));
    }
    List<Variable> others = new ArrayList<>();
    for (Variable variable : compilation.free.of(body)) {
      if (!names.containsKey(variable)) {
        others.add(variable.copy());
        names.put(variable, others.get(others.size() - 1));
      }
    }
    return Exprs.quantified(
        false, others, inPlainLogic(new Substitution(names, budget).apply(body), budget));
  }

  private static Optional<Expr> inCubes(
      Compilation compilation, Expr formula, List<Variable> outputs, Budget budget) {
    Projector projector = compilation.projector;
    Optional<List<Cube>> cubes =
        compilation.eliminator.hasQuantifier(formula)
            ? Optional.empty()
            : projector.cubes(formula, outputs, MOST_CUBES, budget);
    if (cubes.isEmpty()) {
      return Optional.empty();
    }
    List<Cube> plain = new ArrayList<>();
    for (Cube cube : projector.minimised(cubes.get(), outputs, budget)) {
      plain.addAll(
          projector.minimised(
              List.of(projector.tightened(cube, outputs, budget)), outputs, budget));
    }
    return Optional.of(Cube.anyOf(plain, outputs));
  }

  /** With no names for its parts, and with a quantifier for each floor of a real. */
  static Expr inPlainLogic(Expr formula, Budget budget) {
    return new Description(budget).spelled(formula);
  }

  private Expr spelled(Expr expr) {
    Expr result = spelled.get(expr);
    if (result == null) {
      budget.checkpoint();
      result = Rebuild.mapping(Exprs.bare(expr), this::spelled);
      if (result.sort() == Sort.BOOL) {
        result = withoutFloors(result);
      }
      spelled.put(expr, result);
    }
    return result;
  }

  private Expr withoutFloors(Expr formula) {
    Map<Expr, Variable> floors = new LinkedHashMap<>();
    IdentityHashMap<Expr, Expr> done = new IdentityHashMap<>();
    Expr plain = Rebuild.mapping(formula, operand -> naming(operand, floors, done));
    List<Expr> facts = new ArrayList<>();
    floors.forEach(
        (real, n) -> {
          facts.add(Exprs.compare(Relation.LE, n, real));
          facts.add(Exprs.compare(Relation.LT, real, Linear.of(n).plus(Rational.ONE).toExpr()));
        });
    facts.add(plain);
    return Exprs.quantified(false, List.copyOf(floors.values()), Exprs.and(facts));
  }

  private Expr naming(Expr term, Map<Expr, Variable> floors, IdentityHashMap<Expr, Expr> done) {
    Expr result = term.sort().isNumber() ? done.get(term) : term;
    if (result == null) {
      result =
          RealFloor.is(term)
              ? floors.computeIfAbsent(
                  naming(term.operands().get(0), floors, done),
                  real -> new Variable("n", Domains.INT, Observers.ALL, Variable.Role.BOUND))
              : Rebuild.mapping(term, operand -> naming(operand, floors, done));
      done.put(term, result);
    }
    return result;
  }
}
