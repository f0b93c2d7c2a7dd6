package ken.internal.engine.auto;

import java.time.Duration;
import java.util.List;
import java.util.Optional;
import ken.internal.base.budget.Budget;
import ken.internal.engine.Checkpoints;
import ken.internal.engine.Question;
import ken.internal.engine.explicit.Census;
import ken.internal.logic.Expr;
import ken.internal.logic.Origin;
import ken.internal.logic.Program;
import ken.internal.logic.Variable;

/** What is known of one origin without answering anything, and so which engines suit a question. */
final class Profile {
  /**
   * The engines that might answer, likeliest first, and how long the first runs alone.
   *
   * @param engines their names
   * @param trial one to try alone for a moment first, because it is either quick or hopeless
   */
  record Lineup(List<String> engines, Duration headStart, Optional<String> trial) {}

  /** So few worlds are not worth an estimate. */
  private static final double FEW_WORLDS = 1 << 12;

  // What a table takes, in seconds: to make and test a starting row, and to compute one value.
  private static final double PER_CANDIDATE = 40e-9;
  private static final double PER_VALUE = 3e-9;

  /** In so little time no other engine can do much better. */
  private static final double QUICK = 0.1;

  private static final double BEFORE_UNLIKELY = 3;
  private static final double BEFORE_SOLVER =
      Runtime.getRuntime().availableProcessors() > 1 ? 0.5 : BEFORE_UNLIKELY;

  /** On a large model the best engine takes long too, and a rival would only slow it. */
  private static final double PER_VARIABLE = 0.003;

  private final Origin origin;
  private final Demand starting;
  private final Census census;
  private final Checkpoints<Demand> histories = new Checkpoints<>(Demand.NOTHING);

  Profile(Origin origin, Budget budget) {
    this.origin = origin;
    Demands demands = new Demands(origin, budget);
    Demand all = Demand.NOTHING;
    for (Variable variable : origin.variables()) {
      Expr definition = origin.definitions().get(variable);
      all =
          all.then(
              definition != null
                  ? demands.of(definition)
                  : Demands.of(origin.startingDomain(variable, budget)));
    }
    starting = all.then(demands.of(origin.init()));
    double most = starting.growth();
    census =
        most <= FEW_WORLDS && !starting.has(Demand.UNBOUNDED)
            ? new Census(most, most, most)
            : Census.of(origin, budget);
  }

  Lineup lineup(Question question, Budget budget) {
    Demands demands = new Demands(origin, budget);
    Demand asked =
        histories
            .after(
                question.model().history(),
                (before, steps) -> before.then(demands.of(new Program.Sequence(steps))))
            .then(demands.of(question.formula()));
    Demand all = asked.plus(0, starting.features());
    boolean fits = census.worlds() * asked.growth() <= Census.MOST_ROWS;
    double table = census.candidates() * PER_CANDIDATE + census.worlds() * asked.work() * PER_VALUE;
    if (asked.has(Demand.UNBOUNDED) || (all.has(Demand.UNBOUNDED | Demand.REALS) && !fits)) {
      return lineup(BEFORE_UNLIKELY, "smt", "explicit");
    }
    if (all.has(Demand.UNBOUNDED | Demand.REALS)) {
      return table <= 1 ? lineup(1, "explicit", "smt") : lineup(QUICK, "smt", "explicit");
    }
    if (fits && (table <= QUICK || all.has(Demand.HARD_ARITHMETIC))) {
      return lineup(table <= 1 ? 2 * table + 3 * QUICK : QUICK, "explicit", "bdd", "smt");
    }

    if (census.worlds() * asked.widening() > FEW_WORLDS) {
      return fits
          ? lineup(Math.min(BEFORE_UNLIKELY, table / 4), "bdd", "explicit", "smt")
          : lineup(BEFORE_SOLVER, "bdd", "smt", "explicit");
    }
    // Only choices make the worlds many, and a table merges their outcomes. A diagram that swells
    // beside it would slow it several times over.
    Lineup merging = lineup(BEFORE_UNLIKELY, "explicit", "bdd", "smt");
    return new Lineup(merging.engines(), merging.headStart(), Optional.of("bdd"));
  }

  private Lineup lineup(double headStart, String... engines) {
    double seconds = headStart + PER_VARIABLE * origin.variables().size();
    return new Lineup(
        List.of(engines), Duration.ofMillis((long) (1000 * seconds)), Optional.empty());
  }
}
