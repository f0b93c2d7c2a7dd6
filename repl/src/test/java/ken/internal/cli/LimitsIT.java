package ken.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** With a small heap, input past a limit is refused by name, and input below it works. */
class LimitsIT {
  private static final String MODEL =
      "model m { agents a, b var p: bool seen by a var x, y: 0..9999 seen by b }\n";

  private static String joined(int count, String separator, IntFunction<String> part) {
    return IntStream.range(0, count).mapToObj(part).collect(Collectors.joining(separator));
  }

  private static Arguments row(String name, String text, String expected) {
    return Arguments.of(Named.of(name, text), expected);
  }

  static Stream<Arguments> pastALimit() {
    String unrolled = "limit of 5000000 terms and steps";
    return Stream.of(
        row(
            "nesting",
            MODEL + "check " + "(".repeat(1001) + "p" + ")".repeat(1001),
            "limit of 1000 levels"),
        row(
            "nested blocks",
            MODEL + "program q " + "{ repeat 1 ".repeat(100_000),
            "limit of 1000 levels"),
        row(
            "nesting in SMCDEL",
            "VARS 1 LAW Top OBS a: 1 VALID? " + "(".repeat(100_000),
            "limit of 1000 levels"),
        row(
            "an array",
            "model m { var p[i in 0..1000000]: bool seen by all }",
            "limit of 1000000 variables"),
        row(
            "a matrix",
            "model m { var p[i in 0..99999, j in 0..99999]: bool seen by all }",
            "limit of 1000000 variables"),
        row("a family", "model m { agents a[0..99999999999] }", "limit of 1000000 agents"),
        row("a range", MODEL + "check forall i in 0..1000000000000: x != i", unrolled),
        row(
            "nested ranges",
            MODEL + "check forall i in 0..99999, j in 0..99999: x + i != j",
            unrolled),
        row("a set", MODEL + "check x in {(i * j) for i in 0..99999, j in 0..99999}", unrolled),
        row("repeat", MODEL + "check [repeat 1000000000 { skip }] p", unrolled),
        row(
            "nested repeats",
            MODEL + "check [repeat 1000 { repeat 1000 { repeat 1000 { } } }] p",
            unrolled),
        row(
            "doubling definitions",
            MODEL
                + "def f0 = p\n"
                + joined(60, "\n", i -> "def f" + (i + 1) + " = f" + i + " and f" + i)
                + "\ncheck f60",
            unrolled),
        row(
            "doubling programs",
            MODEL
                + "program q0 { p := not p }\n"
                + joined(60, "\n", i -> "program q" + (i + 1) + " { q" + i + " q" + i + " }")
                + "\ncheck [q60] p",
            unrolled),
        row(
            "doubling arguments",
            MODEL
                + "def two(f) = K[a] f and K[b] f\ncheck "
                + "two(".repeat(60)
                + "p"
                + ")".repeat(60),
            unrolled),
        row(
            "squaring",
            MODEL + "def sq(n) = n * n\ncheck x < " + "sq(".repeat(60) + "9" + ")".repeat(60),
            unrolled),
        row("a file", "#" + " ".repeat(16 << 20), "limit of 16 MB"));
  }

  @ParameterizedTest
  @MethodSource("pastALimit")
  void isRefusedByName(String text, String limit) throws Exception {
    Command.Ended ended = run(text);
    assertThat(ended.err()).contains(limit).hasSizeLessThan(1000);
    assertThat(ended.status()).isEqualTo(2);
  }

  static Stream<Arguments> belowTheLimits() {
    String small = "model m { agents a, b var p: bool seen by a var x: 0..1999 seen by b }\n";
    return Stream.of(
        row(
            "1000 parentheses",
            MODEL + "check " + "(".repeat(1000) + "p or not p" + ")".repeat(1000) + " expect valid",
            "auto"),
        row(
            "100,000 ands",
            small + "solve " + joined(100_000, " and ", i -> "x != " + i % 1000) + " expect 2000",
            "auto explicit bdd smt"),
        row(
            "100,000 implications",
            small + "check " + "p -> ".repeat(100_000) + "p expect valid",
            "auto explicit bdd smt"),
        row(
            "1000 announcements",
            small
                + "check "
                + joined(1000, " ", i -> "[x != " + i + "]")
                + " K[a] x >= 1000 expect valid",
            "auto explicit bdd smt"),
        row(
            "1000 assignments",
            small + "check [x < 5; repeat 1000 { x := x + 1 }] K[a] x >= 1000 expect valid",
            "auto explicit bdd"),
        row(
            "10,000 tuples",
            MODEL.replace(
                    "}",
                    "init (x, y) in {"
                        + joined(10_000, ", ", i -> "(" + i + ", " + i * 37 % 9973 + ")")
                        + "} }")
                + "solve Kv[b] y expect 20000",
            "auto explicit bdd"),
        row(
            "a million variables",
            "model m { agents a var p[i in 1..1000000]: bool seen by a } model n { } check true expect valid",
            "auto"));
  }

  @ParameterizedTest
  @MethodSource("belowTheLimits")
  void works(String text, String engines) throws Exception {
    for (String engine : engines.split(" ", -1)) {
      Command.Ended ended = run("set engine " + engine + "\n" + text);
      assertThat(ended.out() + ended.err()).as(engine).contains("as expected");
      assertThat(ended.status()).isZero();
    }
  }

  private static Command.Ended run(String text) throws Exception {
    return Command.ken("run", "-").with("KEN_JAVA_OPTS", "-Xmx256m").given(text).run();
  }
}
