package ken.api;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.math.BigInteger;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import ken.internal.testing.Ken;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

/** The public API, as its users see it. */
class SessionTest {
  @Test
  void answersAreTyped() {
    try (Session session = Session.open()) {
      assertThat(session.run(Ken.CHERYL)).isEmpty();
      SolveAnswer solved = session.solve("<dialogue> true");
      assertThat(solved.count()).contains(BigInteger.ONE);
      assertThat(solved.worlds().get(0).values())
          .containsExactly(Map.entry("month", "July"), Map.entry("day", BigInteger.valueOf(16)));
      CheckAnswer checked = session.check("Kv[albert] day");
      assertThat(checked.verdict()).isEqualTo(Verdict.INVALID);
      assertThat(checked.counterexample().orElseThrow().get("month")).isEqualTo("May");
      assertThat(session.run("check true expect invalid; show"))
          .extracting(Answer::expectationMet)
          .containsExactly(Optional.of(false), Optional.empty());
    }
  }

  @Test
  void infiniteAndUnknownAreToldApart() {
    try (Session session = Session.open()) {
      session.run("model m { var t: real seen by all }");
      assertThat(session.solve("t > 0.5").condition()).contains("t > 0.5");
      assertThat(session.solve("3 * t = 1").worlds().get(0).get("t")).isEqualTo("1/3");
      session.run("set engine bdd");
      assertThat(session.check("t > 0").verdict()).isEqualTo(Verdict.UNKNOWN);
      assertThat(session.solve("t > 0").unknownReason()).isPresent();
    }
  }

  @Test
  void anErrorIsLocatedAndLosesNothing() {
    try (Session session = Session.open()) {
      assertThatThrownBy(() -> session.run(Ken.SMALL + "check y = 1"))
          .isInstanceOfSatisfying(
              KenException.class,
              error -> assertThat(List.of(error.line(), error.column())).containsExactly(6, 7));
      assertThatThrownBy(() -> session.run("model m { var x: nonsense seen by all }"))
          .isInstanceOf(KenException.class);
      assertThatThrownBy(() -> session.check("true check false")).isInstanceOf(KenException.class);
      assertThat(session.check("Kv[a] x").verdict()).isEqualTo(Verdict.VALID);
    }
  }

  @Test
  @Timeout(120)
  void anotherThreadCanInterrupt() {
    ScheduledExecutorService timer = Executors.newSingleThreadScheduledExecutor();
    try (Session session = Session.open()) {
      session.run("model m { var x, y, z: int seen by all init x > 0 and y > 0 } set timeout 0");
      Future<?> ticking =
          timer.scheduleAtFixedRate(session::interrupt, 500, 100, TimeUnit.MILLISECONDS);
      assertThatThrownBy(() -> session.check("x * x * x + y * y * y != z * z * z"))
          .hasMessageContaining("interrupted");
      ticking.cancel(false);
      assertThat(session.check("x + y > 1").verdict()).isEqualTo(Verdict.VALID);
    } finally {
      timer.shutdownNow();
    }
  }
}
