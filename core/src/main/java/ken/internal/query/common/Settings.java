package ken.internal.query.common;

import java.math.BigDecimal;
import java.time.Duration;
import java.util.List;
import ken.internal.base.source.InputError;
import ken.internal.base.source.Span;
import ken.internal.base.source.Spelling;
import ken.internal.engine.solver.SolverName;
import ken.internal.logic.values.Rational;

/**
 * What {@code set} changes.
 *
 * @param timeout for each query; zero for none
 * @param anyPlan whether a plan that is not the shortest will do
 */
public record Settings(
    int limit, Duration timeout, String engine, SolverName solver, boolean anyPlan) {
  public static final List<String> NAMES = List.of("limit", "timeout", "engine", "solver", "plans");
  public static final List<String> ENGINES = List.of("auto", "smt", "bdd", "explicit");
  public static final List<String> SOLVERS = List.of("z3", "cvc5");
  public static final List<String> PLANS = List.of("shortest", "any");
  public static final Settings DEFAULT =
      new Settings(20, Duration.ofSeconds(60), "auto", SolverName.Z3, false);

  private static final Rational LONGEST_MILLIS = Rational.of(Duration.ofDays(3650).toMillis());

  /** With one setting changed to a value as the user wrote it, at {@code place}. */
  public Settings with(String name, String value, Span place) {
    return switch (name) {
      case "limit" ->
          new Settings(
              (int)
                  number(name, value, true, place)
                      .min(Rational.of(Integer.MAX_VALUE - 1))
                      .smallValue(),
              timeout,
              engine,
              solver,
              anyPlan);
      case "timeout" ->
          new Settings(
              limit,
              Duration.ofMillis(
                  number(name, value, false, place)
                      .times(Rational.of(1000))
                      .ceiling()
                      .min(LONGEST_MILLIS)
                      .smallValue()),
              engine,
              solver,
              anyPlan);
      case "engine" ->
          new Settings(limit, timeout, oneOf(ENGINES, name, value, place), solver, anyPlan);
      case "solver" ->
          new Settings(
              limit,
              timeout,
              engine,
              oneOf(SOLVERS, name, value, place).equals("z3") ? SolverName.Z3 : SolverName.CVC5,
              anyPlan);
      case "plans" ->
          new Settings(
              limit,
              timeout,
              engine,
              solver,
              oneOf(PLANS, "kind of plan", value, place).equals("any"));
      default -> throw new IllegalArgumentException(name);
    };
  }

  public static String oneOf(List<String> choices, String kind, String value, Span place) {
    if (!choices.contains(value)) {
      throw new InputError(
          place,
          "there is no " + kind + " `" + value + "`",
          Spelling.suggestion(value, choices, "choose one of: " + String.join(", ", choices)));
    }
    return value;
  }

  private static Rational number(String name, String value, boolean whole, Span place) {
    if (!value.matches(whole ? "[0-9]+" : "[0-9]+(\\.[0-9]+)?")) {
      throw new InputError(
          place,
          "`" + value + "` is not a " + name,
          whole
              ? "give a whole number of worlds, 0 or more"
              : "give a number of seconds, or 0 for no time-out");
    }
    return Rational.parse(value);
  }

  public String timeoutText() {
    return BigDecimal.valueOf(timeout.toMillis(), 3).stripTrailingZeros().toPlainString();
  }
}
