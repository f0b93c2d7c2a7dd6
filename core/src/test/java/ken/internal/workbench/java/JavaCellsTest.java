package ken.internal.workbench.java;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.errorprone.annotations.CanIgnoreReturnValue;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import ken.api.Session;
import ken.api.Verdict;
import ken.internal.base.budget.Budget;
import ken.internal.base.budget.Workers;
import ken.internal.base.source.InputError;
import ken.internal.base.source.Source;
import ken.internal.base.source.Span;
import ken.internal.testing.Ken;
import ken.internal.workbench.RecordingScreen;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

@Timeout(300)
class JavaCellsTest {
  private final Session session = Session.open();
  private final RecordingScreen screen = new RecordingScreen();
  private JavaCells cells = new JavaCells(session, Path.of(""), () -> screen, JavaCells.PATIENCE);

  @BeforeEach
  void defineAModel() {
    session.run(Ken.SMALL);
  }

  @AfterEach
  void theModelIsStillThere() {
    cells.close();
    assertThat(session.check("Kv[a] x").verdict()).isEqualTo(Verdict.VALID);
    session.close();
  }

  @CanIgnoreReturnValue
  private String run(String code) {
    return run(code, Budget.unlimited());
  }

  private String run(String code, Budget budget) {
    try {
      cells.run(new Span(Source.verbatim("cell", code), 0, 0), budget);
    } catch (InputError e) {
      screen.say(e.diagnostic().messageWithHint());
    }
    return screen.take();
  }

  private String interrupted(String code) throws InterruptedException {
    Budget budget = Budget.unlimited();
    CompletableFuture<String> shown =
        CompletableFuture.supplyAsync(
            () -> run("{ System.out.print(\"begun\"); " + code + " }", budget),
            work -> Workers.start("cell", work));
    screen.await("begun");
    budget.interrupt();
    return shown.join();
  }

  private ProcessHandle child() {
    return ProcessHandle.of(Long.parseLong(run("ProcessHandle.current().pid()"))).orElseThrow();
  }

  @Test
  void theApiWorksAsInOneProcess(@TempDir Path folder) throws Exception {
    run("var q = session.solve(\"x = 3 and p[0]\");");
    assertThat(run("q.count().get().add(BigInteger.ONE) + \" \" + q.worlds()"))
        .isEqualTo("3 [{x=3, p[0]=true, p[1]=false}, {x=3, p[0]=true, p[1]=true}]");
    assertThat(
            run(
                """
                var again = session.run("solve x = 3 and p[0]").get(0);
                var all = new HashSet<>(q.worlds());
                all.addAll(((SolveAnswer) again).worlds());
                List.of(all.size(), again instanceof CheckAnswer, q.equals(new Object()),
                    session.check("p[0]").verdict() == Verdict.INVALID)"""))
        .isEqualTo("[2, false, false, true]");
    assertThat(
            run(
                "try { session.run(\"\\n check y\"); } catch (KenException e) { display(e.line()); }"))
        .isEqualTo("2");
    assertThat(run("q.worlds().get(0).get(\"y\")")).contains("IllegalArgumentException", "`y`");
    Path file = Files.writeString(folder.resolve("a.ken"), "check true check x = 3");
    assertThat(run("session.load(Path.of(\"" + file + "\"))")).startsWith("valid\ninvalid");
    assertThat(run("session.load(Path.of(\"nowhere.ken\"))")).startsWith("there is no file");
    assertThat(
            run(
                """
                try (var own = Session.open()) {
                  display(own.run("model k { var z: 7..7 seen by all } solve true"));
                }"""))
        .startsWith("1 world");

    assertThat(run("((TableAnswer) session.run(\"table x, p[0] at x = 1\").get(0)).rows()"))
        .isEqualTo("[[1, false], [1, true]]");
    assertThat(run("System.out.close(); System.out.print(1);")).isEqualTo("1");
    assertThat(run("q; // note")).isEmpty();
    assertThat(run("q; /* note */\n// more")).isEmpty();
    assertThat(run("q // note;")).startsWith("2 worlds");
    assertThat(run("\"//;\"")).isEqualTo("//;");
  }

  @Test
  void aQueryCanBeInterruptedFromJava() {
    String interrupting =
        """
        void stopBy(Consumer<Thread> stop) throws Exception {
          var asking = new Thread(() -> {
            try {
              while (true) session.check("[repeat 1000 { announce not Kw[a] p[0] }] Kv[a] x");
            } catch (KenException e) {
              System.out.print(e.getMessage().contains("interrupted"));
            }
          });
          for (asking.start(); asking.isAlive(); asking.join(20)) stop.accept(asking);
        }
        stopBy(thread -> session.interrupt())""";
    assertThat(run(interrupting)).isEqualTo("true");
    assertThat(run("stopBy(Thread::interrupt)")).isEqualTo("true");
  }

  @Test
  void theEndOfTheProcessIsAnErrorAndTheNextCellStartsAfresh() {
    assertThat(
            run(
                """
                int n = 1;
                System.out.println("last words");
                System.class.getMethod("exit", int.class).invoke(null, 3);"""))
        .startsWith("last words\nthe Java process ended with exit status 3")
        .endsWith("Java variables are gone");
    assertThat(run("n")).contains("cannot find symbol");
    assertThat(run("new long[Integer.MAX_VALUE].length"))
        .startsWith("the Java code ran out of memory");
    ProcessHandle idle = child();
    idle.destroyForcibly();
    idle.onExit().join();
    assertThat(run("session.check(\"true\")")).contains("had ended").endsWith("valid");
  }

  @Test
  void codeThatWillNotStopIsEndedWithItsProcess() throws Exception {
    ProcessHandle child = child();
    assertThat(interrupted("while (true) try { Thread.sleep(9999); } catch (Throwable e) {}"))
        .contains("interrupted")
        .endsWith("Java variables are gone");
    child.onExit().join();
    assertThat(run("1 + 1")).isEqualTo("2");
  }

  @Test
  void codeThatStopsKeepsItsVariables() throws Exception {
    cells = new JavaCells(session, Path.of(""), () -> screen, Duration.ofMinutes(4));
    run("int n = 41;");
    assertThat(interrupted("Thread.sleep(999999);")).endsWith("Java variables are still there");
    assertThat(run("n + 1")).isEqualTo("42");
  }

  @Test
  void outputFromOutsideTheCellReachesTheScreen(@TempDir Path folder) throws Exception {
    Path signal = Files.createFile(folder.resolve("signal"));
    assertThat(
            run(
                """
                import java.io.*;
                new Thread(() -> {
                  while (Files.exists(Path.of("%s"))) Thread.yield();
                  System.out.println("late");
                  new PrintStream(new FileOutputStream(FileDescriptor.out)).println("raw");
                  display(session.check("true"));
                }).start();"""
                    .formatted(signal)))
        .isEmpty();
    Files.delete(signal);
    screen.await("raw");
    screen.await("valid");
    // The raw line comes by a pipe of its own, so it has no order among the others.
    assertThat(screen.take().lines())
        .containsSubsequence("late", "valid")
        .containsOnly("late", "raw", "valid");
    ProcessHandle child = child();
    cells.close();
    child.onExit().join();
  }
}
