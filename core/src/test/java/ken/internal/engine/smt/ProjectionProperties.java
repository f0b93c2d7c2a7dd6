package ken.internal.engine.smt;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import ken.internal.base.budget.Budget;
import ken.internal.base.source.Source;
import ken.internal.engine.solver.Solver;
import ken.internal.engine.solver.SolverName;
import ken.internal.language.elaborate.ModelBuilder;
import ken.internal.language.syntax.Parser;
import ken.internal.language.syntax.Statement;
import ken.internal.logic.Expr;
import ken.internal.logic.Exprs;
import ken.internal.logic.FreeVariables;
import ken.internal.logic.Origin;
import ken.internal.logic.Valuation;
import ken.internal.logic.Variable;
import ken.internal.logic.values.Rational;
import ken.internal.logic.values.Sort;
import ken.internal.logic.values.Value;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

/** Eliminating ∃ must neither lose a solution nor invent one, over integers, reals and both. */
class ProjectionProperties {
  private static final Budget BUDGET = Budget.unlimited();

  private static String linear(Random random, String sorts) {
    String sum =
        Stream.of("x", "y", "z")
            .map(name -> (random.nextInt(7) - 3) + " * " + name)
            .collect(Collectors.joining(" + "));
    return switch (random.nextInt(6)) {
      case 0 -> "abs(" + sum + ")";
      case 1 -> "max(" + sum + ", y)";
      case 2 -> sorts.contains("real") ? "(" + sum + ") / 2" : "(" + sum + ") mod 3";
      case 3 ->
          sorts.contains("real")
              ? "count((" + sum + ") / 2 in int)"
              : "(" + sum + " + 1) div " + (2 + random.nextInt(30));
      default -> sum;
    };
  }

  @Property(seed = "8", tries = 150)
  void projectionIsExact(@ForAll long seed) {
    Random random = new Random(seed);
    String sorts = List.of("int int", "real real", "int real", "real int").get(random.nextInt(4));
    Supplier<String> atom =
        () ->
            linear(random, sorts)
                + List.of(" < ", " <= ", " = ", " != ", " > ").get(random.nextInt(5))
                + (random.nextInt(9) - 4);
    String text =
        "model m { var x: %s seen by all var y, z: %s seen by all"
                .formatted((Object[]) sorts.split(" ", -1))
            + " init "
            + atom.get()
            + " and "
            + atom.get()
            + " and ("
            + atom.get()
            + " or "
            + atom.get()
            + ") }";
    Origin origin =
        ModelBuilder.build(
                (Statement.DefineModel) Parser.file(Source.typed("", text), BUDGET).get(0),
                List.of(),
                Map.of(),
                BUDGET)
            .model()
            .origin();
    List<Variable> kept = origin.variables().subList(0, 1 + random.nextInt(2));
    try (Solver solver = new Solver(SolverName.Z3)) {
      Projector projector = new Projector(solver, new FreeVariables());
      List<Cube> cubes = projector.cubes(origin.init(), kept, 5000, BUDGET).orElseThrow();
      List<Cube> wide = cubes.size() < 30 ? projector.minimised(cubes, kept, BUDGET) : cubes;
      Expr shadow =
          Cube.anyOf(
              wide.stream().map(cube -> projector.tightened(cube, kept, BUDGET)).toList(), kept);
      for (int i = 0; i < 25; i++) {
        List<Value> point =
            kept.stream()
                .<Value>map(
                    variable ->
                        Rational.of(random.nextInt(17) - 8)
                            .dividedBy(
                                Rational.of(
                                    variable.sort() == Sort.INT ? 1 : 1 + random.nextInt(3))))
                .toList();
        Valuation world = new Valuation(kept, point);
        assertThat(new Evaluation(world).holds(shadow))
            .as("%s at %s", text, world)
            .isEqualTo(solver.allows(Exprs.and(origin.init(), world.asFormula()), BUDGET));
      }
    }
  }
}
