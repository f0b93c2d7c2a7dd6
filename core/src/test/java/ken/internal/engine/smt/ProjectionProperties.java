package ken.internal.engine.smt;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import java.util.Random;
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

  private static String atom(Random random, String sorts) {
    return linear(random, sorts)
        + List.of(" < ", " <= ", " = ", " != ", " > ").get(random.nextInt(5))
        + (random.nextInt(9) - 4);
  }

  private static String sorts(Random random) {
    return List.of("int int", "real real", "int real", "real int").get(random.nextInt(4));
  }

  private static String mixture(Random random, String sorts) {
    return "%s and %s and (%s or %s)"
        .formatted(Stream.generate(() -> atom(random, sorts)).limit(4).toArray());
  }

  /** One way to eliminate ∃. */
  private interface Method {
    Expr shadow(Solver solver, Projector projector, Expr formula, List<Variable> kept);
  }

  /** Tries points near zero on the shadow, and asks the solver about each. */
  private static void assertExact(Random random, String sorts, String init, Method method) {
    String text =
        "model m { var x: %s seen by all var y, z: %s seen by all"
                .formatted((Object[]) sorts.split(" ", -1))
            + " init "
            + init
            + " }";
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
      Expr shadow =
          method.shadow(solver, new Projector(solver, new FreeVariables()), origin.init(), kept);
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

  @Property(seed = "8", tries = 150)
  void readableCubesAreExact(@ForAll long seed) {
    Random random = new Random(seed);
    String sorts = sorts(random);
    assertExact(
        random,
        sorts,
        mixture(random, sorts),
        (solver, projector, formula, kept) -> {
          List<Cube> cubes = projector.cubes(formula, kept, 5000, BUDGET).orElseThrow();
          List<Cube> wide = cubes.size() < 30 ? projector.minimised(cubes, kept, BUDGET) : cubes;
          return Cube.anyOf(
              wide.stream().map(cube -> projector.tightened(cube, kept, BUDGET)).toList(), kept);
        });
  }

  @Property(seed = "9", tries = 100)
  void bridgedCubesAreExactInEveryStyle(@ForAll long seed, @ForAll CubeStyle style) {
    Random random = new Random(seed);
    String sorts = sorts(random);
    String init =
        mixture(random, sorts) + (random.nextBoolean() ? " and abs(x - y) <= 3" : " and x != z");
    assertExact(
        random,
        sorts,
        init,
        (solver, projector, formula, kept) -> {
          List<Cube> cubes =
              solver
                  .assuming(
                      formula,
                      BUDGET,
                      () -> projector.covering(formula, kept, style, 5000, cube -> false, BUDGET))
                  .orElseThrow();
          return Cube.anyOf(Holes.bridged(cubes, BUDGET), kept);
        });
  }

  /** With equations the disequations stay from the solver, and with bounds they cannot. */
  @Property(seed = "10", tries = 100)
  void regionsWithManyHolesAreExact(@ForAll long seed) {
    Random random = new Random(seed);
    String region =
        List.of(
                "(z = x + y or z = x - y or y = 2 * z)",
                "z = abs(x - y) and y >= 0",
                "(y = x + 1 or 2 * y = x) and z = y + 2",
                "x <= y <= x + 2 and z > y",
                "x + y + z in {2, 5} and y >= 0 and z >= 0")
            .get(random.nextInt(5));
    String holes =
        Stream.generate(
                () ->
                    " and %d * x + %d * y != z + %d"
                        .formatted(
                            random.nextInt(5) - 2, random.nextInt(3) - 1, random.nextInt(5) - 2))
            .limit(2 + random.nextInt(12))
            .collect(Collectors.joining());
    assertExact(
        random,
        sorts(random),
        region + holes,
        (solver, projector, formula, kept) ->
            new Shadows(solver, projector, new FreeVariables(), Effort.LEAST)
                .of(Exprs.TRUE, formula, kept, BUDGET)
                .orElseThrow());
  }
}
