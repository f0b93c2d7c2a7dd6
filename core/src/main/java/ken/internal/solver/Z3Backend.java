package ken.internal.solver;

import ken.internal.work.Budget;
import org.jspecify.annotations.Nullable;
import ken.internal.engine.Undecided;
import com.microsoft.z3.Native;
import com.microsoft.z3.Z3Exception;

/** Z3 in this process, given SMT-LIB text. All its memory goes when it is closed. */
final class Z3Backend implements Backend {
  // Z3's own memory limit ends the process, so the limit is kept from outside by interrupting.
  private static final long MOST_BYTES = Long.getLong("ken.z3.megabytes", Math.max(1024, Runtime.getRuntime().maxMemory() >> 20)) << 20;

  private static @Nullable String loadFailure;

  private final long context;
  private volatile boolean outOfMemory;

  Z3Backend() {
    load();
    long config = Native.mkConfig();
    context = Native.mkContextRc(config);
    Native.delConfig(config);
    Native.setInternalErrorHandler(context);
  }

  private static synchronized void load() {
    if (loadFailure == null) {
      try {
        // Otherwise Z3 takes SIGINT from the JVM.
        Native.globalParamSet("ctrl_c", "false");
        Native.globalParamSet("warning", "false");
        return;
      } catch (LinkageError e) {
        loadFailure = String.valueOf(e.getMessage());
      }
    }
    throw new SolverMissing("Z3 cannot be loaded on this machine (" + loadFailure + ")", "finite models need no solver; for others, install cvc5 and `set solver cvc5`");
  }

  @Override
  public String run(String commands, Budget budget) {
    budget.checkpoint();
    // The watcher interrupts again at every tick, because Z3 loses an interrupt that comes early.
    Budget.Registration watching = budget.watch(() -> {
      outOfMemory |= Native.getEstimatedAllocSize() > MOST_BYTES;
      if (outOfMemory || budget.isStopped()) {
        interrupt();
      }
    });
    String output;
    try (watching) {
      output = Native.evalSmtlib2String(context, commands);
    } catch (Z3Exception e) {
      output = "(error " + e.getMessage() + ")";
    }
    budget.checkpoint();
    if (outOfMemory) {
      throw new Undecided("Z3 ran out of memory, at " + (MOST_BYTES >> 20) + " MB; try a smaller model, or ranges in place of `int`");
    }
    return output;
  }

  private void interrupt() {
    try {
      Native.interrupt(context);
    } catch (Z3Exception e) {
      // This is the error of the call that is being interrupted, which reports it itself.
    }
  }

  @Override
  public String checkCommand(boolean quantified) {
    // The incremental solver does none of the preprocessing that quantifiers need.
    return quantified ? "(check-sat-using default)" : "(check-sat)";
  }

  @Override
  public void close() {
    try {
      Native.delContext(context);
    } catch (Z3Exception e) {
      // It is gone all the same.
    }
  }
}
