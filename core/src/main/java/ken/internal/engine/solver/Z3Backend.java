package ken.internal.engine.solver;

import com.microsoft.z3.Native;
import com.microsoft.z3.Z3Exception;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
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

  private static @Nullable String loadFailure;

  private final long context;
  private final long solver;
  private final Map<String, Long> constants = new HashMap<>();
  private long model;
  private int unsentPops;
  private volatile boolean outOfMemory;

  Z3Backend() {
    load();
    long config = Native.mkConfig();
    context = Native.mkContextRc(config);
    Native.delConfig(config);
    Native.setInternalErrorHandler(context);
    solver = configured(Native.mkSimpleSolver(context));
  }

  private static synchronized void load() {
    if (loadFailure == null) {
      try {
        Native.globalParamSet("warning", "false");
        return;
      } catch (LinkageError e) {
        loadFailure = String.valueOf(e.getMessage());
      }
    }
    throw new SolverMissing(
        "Z3 cannot be loaded on this machine (" + loadFailure + ")",
        "finite models need no solver; for others, install cvc5 and `set solver cvc5`");
  }

  private long configured(long newSolver) {
    Native.solverIncRef(context, newSolver);
    long parameters = Native.mkParams(context);
    Native.paramsIncRef(context, parameters);
    // Otherwise Z3 takes SIGINT from the JVM while it checks.
    Native.paramsSetBool(context, parameters, Native.mkStringSymbol(context, "ctrl_c"), false);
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
  public boolean isSatisfiable(boolean quantified, Budget budget) {
    return watched(
        budget,
        () -> {
          popUnsent();
          if (!quantified) {
            return check(solver);
          }
          // The incremental solver does none of the preprocessing that quantifiers need.
          long fresh = configured(Native.mkSolver(context));
          long assertions = Native.solverGetAssertions(context, solver);
          Native.astVectorIncRef(context, assertions);
          for (int i = 0; i < Native.astVectorSize(context, assertions); i++) {
            Native.solverAssert(context, fresh, Native.astVectorGet(context, assertions, i));
          }
          Native.astVectorDecRef(context, assertions);
          boolean satisfiable = check(fresh);
          Native.solverDecRef(context, fresh);
          return satisfiable;
        });
  }

  private boolean check(long checked) {
    int verdict = Native.solverCheck(context, checked);
    if (verdict == 0) {
      throw Backend.gaveUp(
          "Z3", Native.solverGetReasonUnknown(context, checked).replaceAll("[()]", ""));
    }
    if (model != 0) {
      Native.modelDecRef(context, model);
    }
    model = verdict > 0 ? Native.solverGetModel(context, checked) : 0;
    if (model != 0) {
      Native.modelIncRef(context, model);
    }
    return verdict > 0;
  }

  @Override
  public String values(List<String> names, List<Sort> sorts, Budget budget) {
    return watched(
        budget,
        () -> {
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
