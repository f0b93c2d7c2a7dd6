package ken.internal.bench;

import java.util.ArrayList;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The benchmark's problems at any size, in Ken and in SMCDEL's format. Each Ken query states its
 * answer.
 */
final class Problems {
  /** The paper's β1, β2, β3 and γ. */
  private static final List<String> DINING_PROPERTIES =
      List.of(
          "[publish_sum] anonymous expect valid",
          "[publish_sum] K[diner[0]] (x <-> someone_paid) expect valid",
          "[publish_sum] K[diner[0]] paid[1] expect invalid",
          "K[diner[0]] [publish_sum] (x <-> someone_paid) expect valid");

  private Problems() {}

  static String dining(int n, Collection<String> checks) {
    return """
        model dining(n) {
          agents diner[0..n-1]
          var x: bool seen by all
          var paid[i in 0..n-1]: bool seen by diner[i]
          var coin[i in 0..n-1]: bool seen by diner[i], diner[(i + 1) mod n]
          init count(paid) <= 1
        }
        def says(i) = paid[i] xor coin[(i - 1) mod n] xor coin[i]
        def someone_paid = exists i in 0..n-1: paid[i]
        def anonymous = not paid[0] -> K[diner[0]] (forall i in 1..n-1: not paid[i])
                                       or (forall i in 1..n-1: not K[diner[0]] paid[i])
        program publish_sum { x := xor(says(i) for i in 0..n-1) }
        program publish_each { for i in 0..n-1 { tell all: says(i) } }
        """
        + "use dining("
        + n
        + ")\ncheck "
        + String.join("\ncheck ", checks);
  }

  static String dining(int n) {
    return dining(n, DINING_PROPERTIES);
  }

  /** The one property that the peers are asked. */
  static String anonymity(int n, boolean eachSpeaks) {
    return dining(
        n, List.of((eachSpeaks ? "[publish_each]" : "[publish_sum]") + " anonymous expect valid"));
  }

  static String diningEach(int n) {
    return dining(
        n,
        List.of(
            "[publish_each] anonymous expect valid",
            "[publish_each] K[diner[0]] not paid[1] expect invalid"));
  }

  static String muddy(int n) {
    return """
        model muddy(n) { agents child[1..n] var dirty[i in 1..n]: bool hidden from child[i] }
        def nobody_knows = forall i in 1..n: not Kw[child[i]] dirty[i]
        """
        + "use muddy("
        + n
        + ")\ncheck [count(dirty) >= 1; repeat n - 1 { announce nobody_knows }] count(dirty) = n expect valid";
  }

  /** The father counts his questions until someone knows: by a loop, or by n - 1 tests in a row. */
  static String muddyAsked(int n, boolean loop) {
    return """
        model muddy(n) {
          agents child[1..n]
          var dirty[i in 1..n]: bool hidden from child[i]
          var asked = 1 seen by all
          init count(dirty) >= 1
        }
        def someone_knows = exists i in 1..n: Kw[child[i]] dirty[i]
        """
        + "use muddy("
        + n
        + ")\ncheck ["
        + (loop
            ? "while not someone_knows { asked := asked + 1 }"
            : "repeat n - 1 { if not someone_knows { asked := asked + 1 } }")
        + "] asked = count(dirty) expect valid";
  }

  static String sumAndProduct(int most) {
    List<int[]> pairs = new ArrayList<>();
    for (int x = 2; 2 * x < most; x++) {
      for (int y = x + 1; x + y <= most; y++) {
        pairs.add(new int[] {x, y});
      }
    }
    return """
        model numbers(most) {
          agents sam, polly
          var x, y: 2..most - 2 seen by none
          init x < y and x + y <= most
          var s = x + y seen by sam
          var p = x * y seen by polly
        }
        """
        + "use numbers("
        + most
        + ")\nsolve true expect "
        + pairs.size()
        + "\nsolve <K[sam] not Kv[polly] (x, y)> <Kv[polly] (x, y)> Kv[sam] (x, y) expect "
        + sumAndProductAnswers(pairs);
  }

  /** The puzzle worked directly, so that the benchmark can check Ken at any size. */
  private static int sumAndProductAnswers(List<int[]> pairs) {
    Set<Integer> riskySums = new HashSet<>();
    alone(pairs, pair -> pair[0] * pair[1]).forEach(pair -> riskySums.add(pair[0] + pair[1]));
    List<int[]> safe =
        pairs.stream().filter(pair -> !riskySums.contains(pair[0] + pair[1])).toList();
    return alone(alone(safe, pair -> pair[0] * pair[1]), pair -> pair[0] + pair[1]).size();
  }

  private static List<int[]> alone(List<int[]> pairs, Function<int[], Integer> seen) {
    return pairs.stream().collect(Collectors.groupingBy(seen)).values().stream()
        .filter(alike -> alike.size() == 1)
        .map(alike -> alike.get(0))
        .toList();
  }

  static String consecutive(int rounds) {
    return """
        model numbers { agents anne, bill var a: int seen by anne var b: int seen by bill init a >= 0 and b >= 0 and abs(a - b) = 1 }
        program round { announce not Kv[anne] b; announce not Kv[bill] a }
        """
        + "solve <repeat "
        + rounds
        + " { round }> Kv[anne] b expect b = a + 1 and a in "
        + (2 * rounds - 1)
        + ".."
        + 2 * rounds;
  }

  private static String list(int from, int to, IntFunction<String> item) {
    return IntStream.range(from, to).mapToObj(item).collect(Collectors.joining(","));
  }

  private static String smcdel(
      int atoms, String law, int agents, IntFunction<String> sees, String valid) {
    String observations =
        IntStream.range(0, agents)
            .mapToObj(i -> "a" + i + ": " + sees.apply(i))
            .collect(Collectors.joining("\n"));
    return "VARS "
        + list(0, atoms, Integer::toString)
        + "\nLAW "
        + law
        + "\nOBS "
        + observations
        + "\nVALID? "
        + valid
        + "\n";
  }

  /**
   * Anonymity alone. Diner i has atoms 2i and 2i + 1, since SMCDEL orders its diagrams by number.
   */
  static String smcdelDining(int n, boolean eachSpeaks) {
    IntFunction<String> sees = i -> 2 * i + "," + (2 * i + 1) + "," + (2 * ((i + 1) % n) + 1);
    String said =
        eachSpeaks
            ? IntStream.range(0, n)
                .mapToObj(i -> "[?! XOR(" + sees.apply(i) + ")]")
                .collect(Collectors.joining(" "))
            : "[?! XOR(" + list(0, n, i -> "XOR(" + sees.apply(i) + ")") + ")]";
    String anonymous =
        "(~0 -> ((a0 knows that AND("
            + list(1, n, i -> "~" + 2 * i)
            + ")) | AND("
            + list(1, n, i -> "~(a0 knows that " + 2 * i + ")")
            + ")))";
    return smcdel(
        2 * n,
        "ONEOF(" + list(0, n, i -> "" + 2 * i) + ") | AND(" + list(0, n, i -> "~" + 2 * i) + ")",
        n,
        sees,
        said + " " + anonymous);
  }

  static String smcdelMuddy(int n) {
    String all = list(0, n, Integer::toString);
    String silence = "[! AND(" + list(0, n, i -> "~(a" + i + " knows whether " + i + ")") + ")] ";
    return smcdel(
        n,
        "Top",
        n,
        i -> list(0, n - 1, other -> "" + (other < i ? other : other + 1)),
        "[! OR(" + all + ")] " + silence.repeat(n - 1) + "AND(" + all + ")");
  }

  /** An atom for each month and each day. */
  static String smcdelCheryl() {
    String dates =
        Stream.of("5&15", "5&16", "5&19", "6&17", "6&18", "7&14", "7&16", "8&14", "8&15", "8&17")
            .collect(Collectors.joining(",", "OR(", ")"));
    String albert = "(albert knows whether (14,15,16,17,18,19))";
    String bernard = "(bernard knows whether (5,6,7,8))";
    return "VARS 5,6,7,8,14,15,16,17,18,19\nLAW AND(ONEOF(5,6,7,8),ONEOF(14,15,16,17,18,19),"
        + dates
        + ")\nOBS albert: 5,6,7,8 bernard: 14,15,16,17,18,19\n"
        + "VALID? (<! (~"
        + albert
        + " & (albert knows that ~"
        + bernard
        + "))> <! "
        + bernard
        + "> "
        + albert
        + ") iff (7 & 16)\n";
  }
}
