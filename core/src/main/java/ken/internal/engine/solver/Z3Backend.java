package ken.internal.engine.solver;

import com.microsoft.z3.Native;
import com.microsoft.z3.Z3Exception;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Supplier;
import ken.internal.base.budget.Budget;
import ken.internal.engine.Undecided;
import ken.internal.logic.values.Sort;
import org.jspecify.annotations.Nullable;

/** Z3 in this process. All its memory goes when it is closed. */
final class Z3Backend implements Backend {
  // Z3's own memory limit can end the process, so the limit is kept from outside by interrupting.
  private static final long MOST_BYTES =
      Long.getLong("ken.z3.megabytes", Math.max(1024, Runtime.getRuntime().maxMemory() >> 20))
          << 20;

  /** Each of Z3's procedures stalls on some small problems that another settles at once. */
  private enum Procedure {
    /** The solver that holds the assertions, and what it has learned from earlier checks. */
    INCREMENTAL,
    /** A fresh solver, with the preprocessing that quantifiers and products need. */
    PREPROCESSING,
    /** A fresh solver with Z3's older simplex, which branches and cuts differently. */
    OLDER_ARITHMETIC,
    /** Z3's own projection of linear quantifiers. */
    QUANTIFIER_GAME
  }

  private static final Duration FIRST_TURN = Duration.ofMillis(200);
  private static final Duration LONGEST_TURN_ONCE_ONE_GAVE_UP = Duration.ofSeconds(2);
  private static final int UNKNOWN = 0;

  private static @Nullable String loadFailure;

  private final long context;
  private final long solver;
  private final Map<String, Long> constants = new HashMap<>();
  private long model;
  private int unsentPops;
  private volatile boolean outOfMemory;

  /** The solver whose turn it is, and that turn if it is to end. The watcher reads both. */
  private long timed;

  private @Nullable Turn currentTurn;
  private boolean turnEnded;

  Z3Backend() {
    load();
    long config = Native.mkConfig();
    context = Native.mkContextRc(config);
    Native.delConfig(config);
    Native.setInternalErrorHandler(context);
    solver = configured(Native.mkSimpleSolver(context), Map.of());
  }

  private static synchronized void load() {
    if (loadFailure == null) {
      try {
        Native.globalParamSet("warning", "false");
        // Compacting a model takes longer than most checks, and only constants are read from it.
        Native.globalParamSet("model.compact", "false");
        return;
      } catch (LinkageError e) {
        loadFailure = String.valueOf(e.getMessage());
      }
    }
    throw new SolverMissing(
        "Z3 cannot be loaded on this machine (" + loadFailure + ")",
        "finite models need no solver; for others, install cvc5 and `set solver cvc5`");
  }

  private long configured(long newSolver, Map<String, Integer> settings) {
    Native.solverIncRef(context, newSolver);
    long parameters = Native.mkParams(context);
    Native.paramsIncRef(context, parameters);
    // Otherwise Z3 takes SIGINT from the JVM while it checks.
    Native.paramsSetBool(context, parameters, Native.mkStringSymbol(context, "ctrl_c"), false);
    settings.forEach(
        (name, value) ->
            Native.paramsSetUint(context, parameters, Native.mkStringSymbol(context, name), value));
    Native.solverSetParams(context, newSolver, parameters);
    Native.paramsDecRef(context, parameters);
    return newSolver;
  }

  /**
   * Does native work under the eye of a watcher, which interrupts it if time or memory runs out.
   */
  private <T> T watched(Budget budget, Supplier<T> work) {
    budget.checkpoint();
    // It interrupts again at every tick, because Z3 loses an interrupt that comes early.
    Budget.Registration watching =
        budget.watch(
            () -> {
              outOfMemory |= Native.getEstimatedAllocSize() > MOST_BYTES;
              if (outOfMemory || budget.isStopped()) {
                interrupt();
              } else {
                endTurnIfDue();
              }
            });
    try {
      T result;
      try (watching) {
        result = work.get();
      }
      // An interrupt leaves the context unusable, even if the work got to its end.
      requireUninterrupted(budget);
      return result;
    } catch (Z3Exception | Undecided e) {
      requireUninterrupted(budget);
      throw e instanceof Undecided
          ? e
          : Backend.gaveUp("Z3", String.valueOf(e.getMessage()).strip());
    }
  }

  private void requireUninterrupted(Budget budget) {
    budget.checkpoint();
    if (outOfMemory) {
      throw new Undecided(
          "Z3 ran out of memory, at "
              + (MOST_BYTES >> 20)
              + " MB; try a smaller model, or ranges in place of `int`");
    }
  }

  private void interrupt() {
    try {
      Native.interrupt(context);
    } catch (Z3Exception e) {
      // This is the error of the call that is being interrupted, which reports it itself.
    }
  }

  @Override
  public void tell(String commands, Budget budget) {
    watched(
        budget,
        () -> {
          popUnsent();
          Native.solverFromString(context, solver, commands);
          return commands;
        });
  }

  @Override
  public void push(Budget budget) {
    watched(
        budget,
        () -> {
          popUnsent();
          Native.solverPush(context, solver);
          return solver;
        });
  }

  // Popping is left for later, because scopes also end while a failure unwinds.
  @Override
  public void pop() {
    unsentPops++;
  }

  private void popUnsent() {
    if (unsentPops > 0) {
      Native.solverPop(context, solver, unsentPops);
      unsentPops = 0;
    }
  }

  @Override
  public boolean isSatisfiable(Traits traits, @Nullable Duration patience, Budget budget) {
    List<Procedure> procedures = procedures(traits);
    Duration spent = Duration.ZERO;
    Undecided gaveUp = null;
    for (int round = 0; !procedures.isEmpty(); round++) {
      Duration turn = FIRST_TURN.multipliedBy(1L << round);
      if (gaveUp != null && turn.compareTo(LONGEST_TURN_ONCE_ONE_GAVE_UP) > 0) {
        break;
      }
      for (Procedure procedure : List.copyOf(procedures)) {
        boolean isAlone = procedures.size() == 1 && patience == null && gaveUp == null;
        int seed = round;
        try {
          int verdict = watched(budget, () -> attempt(procedure, seed, isAlone ? null : turn));
          if (verdict != UNKNOWN) {
            return verdict > 0;
          }
          spent = spent.plus(turn);
        } catch (Undecided e) {
          requireUninterrupted(budget);
          procedures.remove(procedure);
          gaveUp = gaveUp == null ? e : gaveUp;
        }
      }
      if (patience != null && spent.compareTo(patience) > 0) {
        throw new Stalled();
      }
    }
    throw Objects.requireNonNull(gaveUp);
  }

  private static List<Procedure> procedures(Traits traits) {
    List<Procedure> procedures = new ArrayList<>();
    if (!traits.quantified()) {
      procedures.add(Procedure.INCREMENTAL);
    }
    if (traits.quantified() || traits.unbounded()) {
      procedures.add(Procedure.PREPROCESSING);
    }
    if (traits.unbounded() && !traits.nonlinear()) {
      procedures.add(traits.quantified() ? Procedure.QUANTIFIER_GAME : Procedure.OLDER_ARITHMETIC);
    }
    return procedures;
  }

  private int attempt(Procedure procedure, int seed, @Nullable Duration turn) {
    popUnsent();
    if (procedure == Procedure.INCREMENTAL) {
      return check(solver, turn);
    }
    long fresh =
        switch (procedure) {
          case OLDER_ARITHMETIC ->
              configured(
                  Native.mkSimpleSolver(context), Map.of("arith.solver", 2, "random_seed", seed));
          case QUANTIFIER_GAME -> byTactic("qsat");
          default -> configured(Native.mkSolver(context), Map.of("random_seed", seed));
        };
    try {
      long assertions = Native.solverGetAssertions(context, solver);
      Native.astVectorIncRef(context, assertions);
      for (int i = 0; i < Native.astVectorSize(context, assertions); i++) {
        Native.solverAssert(context, fresh, Native.astVectorGet(context, assertions, i));
      }
      Native.astVectorDecRef(context, assertions);
      return check(fresh, turn);
    } finally {
      Native.solverDecRef(context, fresh);
    }
  }

  private long byTactic(String name) {
    long tactic = Native.mkTactic(context, name);
    Native.tacticIncRef(context, tactic);
    long made = configured(Native.mkSolverFromTactic(context, tactic), Map.of());
    Native.tacticDecRef(context, tactic);
    return made;
  }

  /** Z3's verdict, which is {@link #UNKNOWN} only if the turn ended. */
  private int check(long checked, @Nullable Duration turn) {
    startTurn(checked, turn == null ? null : new Turn(turn));
    int verdict;
    boolean wasCutShort;
    try {
      verdict = Native.solverCheck(context, checked);
    } finally {
      wasCutShort = startTurn(0, null);
    }
    // What Z3 says as it is being stopped is not to be trusted.
    if (wasCutShort) {
      return UNKNOWN;
    }
    if (verdict == UNKNOWN) {
      throw Backend.gaveUp(
          "Z3", Native.solverGetReasonUnknown(context, checked).replaceAll("[()]", ""));
    }
    if (model != 0) {
      Native.modelDecRef(context, model);
      model = 0;
    }
    // A model is dear and seldom wanted, but a fresh solver will be gone by then.
    if (verdict > 0 && checked != solver) {
      takeModel(checked);
    }
    return verdict;
  }

  private void takeModel(long checked) {
    model = Native.solverGetModel(context, checked);
    Native.modelIncRef(context, model);
  }

  /** Returns whether the turn before was cut short. */
  private synchronized boolean startTurn(long checked, @Nullable Turn turn) {
    boolean wasCutShort = turnEnded;
    timed = checked;
    currentTurn = turn;
    turnEnded = false;
    return wasCutShort;
  }

  /** Unlike an interrupt of the context, this leaves the solver usable. */
  private synchronized void endTurnIfDue() {
    if (currentTurn != null && currentTurn.isOver()) {
      turnEnded = true;
      try {
        Native.solverInterrupt(context, timed);
      } catch (Z3Exception e) {
        // As in interrupt.
      }
    }
  }

  @Override
  public String values(List<String> names, List<Sort> sorts, Budget budget) {
    return watched(
        budget,
        () -> {
          if (model == 0) {
            takeModel(solver);
          }
          StringBuilder reply = new StringBuilder("(");
          Native.LongPtr value = new Native.LongPtr();
          for (int i = 0; i < names.size(); i++) {
            Native.modelEval(context, model, constant(names.get(i), sorts.get(i)), true, value);
            reply.append("(v ").append(text(value.value, sorts.get(i))).append(')');
          }
          return reply.append(')').toString();
        });
  }

  // Z3's general printer is slow to set up for each value.
  private String text(long value, Sort sort) {
    if (sort == Sort.BOOL) {
      return Boolean.toString(Native.getBoolValue(context, value) > 0);
    }
    if (!Native.isNumeralAst(context, value)) {
      return "(irrational number)";
    }
    String number = Native.getNumeralString(context, value);
    String size = number.startsWith("-") ? number.substring(1) : number;
    size = size.contains("/") ? "(/ " + size.replace('/', ' ') + ")" : size;
    return number.startsWith("-") ? "(- " + size + ")" : size;
  }

  private long constant(String name, Sort sort) {
    return constants.computeIfAbsent(
        name,
        key -> {
          long symbol = Native.mkStringSymbol(context, name);
          long constant =
              Native.mkConst(
                  context,
                  symbol,
                  sort == Sort.BOOL
                      ? Native.mkBoolSort(context)
                      : sort == Sort.REAL ? Native.mkRealSort(context) : Native.mkIntSort(context));
          Native.incRef(context, constant);
          return constant;
        });
  }

  @Override
  public void close() {
    Native.delContext(context);
  }
}
