package ken.internal.engine.solver;

import java.io.BufferedReader;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.List;
import ken.internal.base.budget.Budget;
import ken.internal.engine.Undecided;
import ken.internal.logic.values.Sort;
import org.jspecify.annotations.Nullable;

/** The {@code cvc5} on the PATH, as a child process. */
final class Cvc5Backend implements Backend {
  private static final String END = "end-of-reply";

  private final Process process;
  private final BufferedReader replies;
  private final Thread killer;
  private final StringBuilder unsent =
      new StringBuilder(
          "(set-option :global-declarations true)\n(set-option :produce-models true)\n(set-logic ALL)\n");
  private long limitMillis;

  Cvc5Backend() {
    try {
      process =
          new ProcessBuilder("cvc5", "--incremental", "--lang=smt2", "--quiet")
              .redirectErrorStream(true)
              .start();
    } catch (IOException e) {
      throw new SolverMissing(
          "there is no `cvc5` on the PATH",
          "install it, with `apt install cvc5` or from https://cvc5.github.io, or `set solver z3`");
    }
    replies = process.inputReader(StandardCharsets.UTF_8);
    killer = new Thread(this::kill);
    Runtime.getRuntime().addShutdownHook(killer);
  }

  @Override
  public void tell(String commands, Budget budget) {
    unsent.append(commands);
  }

  @Override
  public void push(Budget budget) {
    unsent.append("(push 1)\n");
  }

  @Override
  public void pop() {
    unsent.append("(pop 1)\n");
  }

  @Override
  public boolean isSatisfiable(Traits traits, @Nullable Duration patience, Budget budget) {
    long millis = patience == null ? 0 : patience.toMillis();
    if (millis != limitMillis) {
      unsent.append("(set-option :tlimit-per ").append(millis).append(")\n");
      limitMillis = millis;
    }
    String verdict = ask("(check-sat)", budget);
    if (patience != null
        && verdict.equals("unknown")
        && ask("(get-info :reason-unknown)", budget).contains("timeout")) {
      throw new Stalled();
    }
    if (!verdict.equals("sat") && !verdict.equals("unsat")) {
      throw Backend.gaveUp(
          "cvc5", verdict.equals("unknown") ? "its method is incomplete here" : verdict);
    }
    return verdict.equals("sat");
  }

  @Override
  public String values(List<String> names, List<Sort> sorts, Budget budget) {
    return ask("(get-value (" + String.join(" ", names) + "))", budget);
  }

  private String ask(String command, Budget budget) {
    String commands = unsent + command;
    unsent.setLength(0);
    Budget.Registration watching =
        budget.watch(
            () -> {
              if (budget.isStopped()) {
                kill();
              }
            });
    StringBuilder reply = new StringBuilder();
    try (watching) {
      process
          .getOutputStream()
          .write((commands + "(echo \"" + END + "\")\n").getBytes(StandardCharsets.UTF_8));
      process.getOutputStream().flush();
      for (String line = replies.readLine(); line != null; line = replies.readLine()) {
        if (line.contains(END)) {
          return reply.toString().strip();
        }
        reply.append(line).append('\n');
      }
    } catch (IOException e) {
      reply.append(e.getMessage());
    }
    budget.checkpoint();
    throw new Undecided(
        "cvc5 stopped without an answer ("
            + reply.toString().strip().lines().findFirst().orElse("no message")
            + "); try `set solver z3`");
  }

  // Through the handle, since Process.destroy would wait for a blocked write.
  private void kill() {
    process.descendants().forEach(ProcessHandle::destroyForcibly);
    process.toHandle().destroyForcibly();
  }

  @Override
  public void close() {
    kill();
    process.destroyForcibly();
    try {
      Runtime.getRuntime().removeShutdownHook(killer);
    } catch (IllegalStateException e) {
      // The JVM is already going down.
    }
  }
}
