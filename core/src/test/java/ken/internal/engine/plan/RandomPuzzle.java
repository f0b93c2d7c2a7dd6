package ken.internal.engine.plan;

import java.util.Random;

/**
 * A random planning problem whose moves are written once for all agents, so that most have
 * symmetries.
 */
final class RandomPuzzle {
  private final Random random;
  private final boolean usesBelief;

  RandomPuzzle(long seed) {
    random = new Random(seed * 0x9E3779B97F4A7C15L);
    usesBelief = random.nextInt(3) == 0;
  }

  private String any(String... choices) {
    return choices[random.nextInt(choices.length)];
  }

  String text() {
    return "model m {\n agents g[1..3]\n var s[i in 1..3]: bool "
        + any("seen by g[i]", "seen by g[i]", "hidden from g[i]", "seen by none")
        + "\n var lit = false "
        + any("seen by all", "seen by none", "seen by g[1]")
        + "\n "
        + any("", "", "", "init count(s) >= 1", "init s[1] or s[2]")
        + "\n "
        + (usesBelief ? any("", "assume g[2]: not s[1]") : "")
        + "\n program one(i, j) { "
        + steps()
        + " }\n program two(i, j) { "
        + steps()
        + " }\n}\nplan "
        + goal()
        + " using {one(i, j) for i in 1..3, j in 1..3 where "
        + any("i < j", "i != j", "i != j")
        + "}, {two(i, i) for i in "
        + any("1..3", "2..3")
        + "} at "
        + any("true", "count(s) = 3", "s[1]", "s[1] and not s[2] and s[3]");
  }

  private String steps() {
    return step() + any("", "; " + step());
  }

  private String step() {
    String told =
        "tell "
            + any("g[j]", "g[j]", "g[i], g[j]", "all")
            + ": "
            + any("s[i]", "s[i]", "Kw[g[i]] s[j]", "s[i] xor s[j]");
    if (usesBelief && random.nextBoolean()) {
      return any(
          "secretly seen by g[i], g[j] { " + any(told, "announce s[i]", "s[i] := not s[i]") + " }",
          "assume g[j]: s[i]");
    }
    return any(
        told,
        told,
        told,
        "for k in 1..3 { tell g[i], g[j]: (Kw[g[i]] s[k] or Kw[g[j]] s[k]) and s[k] }",
        "for k in 1..3 { tell g[k]: "
            + any("Kw[g[i]] s[k]", "Kw[g[i]] s[j] and s[k]", "K[g[j]] Kw[g[i]] s[k]")
            + " }",
        "announce " + any("not Kw[g[j]] s[i]", "s[i]", "not lit"),
        any("s[i] := s[j]", "lit := not lit", "lit := s[i]", "forget g[i]"),
        "if " + any("lit", "s[j]") + any(" ", " seen by g[i] ") + "{ " + told + " }",
        "repeat 1 { new coin: bool seen by g[i]; tell g[j]: coin xor s[i] }");
  }

  private String goal() {
    String knows = usesBelief ? "B" : "Kw";
    return any(
        "(forall i in 1..3, j in 1..3: " + knows + "[g[i]] s[j])",
        "(forall j in 1..3: " + knows + "[g[1]] s[j])",
        "(forall i in 1..3: " + knows + "[g[i]] s[i]) and Kw[g[2]] s[3]",
        "(forall i in 1..3: exists j in 1..3 where j != i: " + knows + "[g[i]] s[j])",
        knows + "[g[1]] s[2] and " + knows + "[g[2]] s[3] and not K[g[3]] Kw[g[1]] s[2]",
        "(D[g[1], g[2]] s[3] or D[g[1], g[2]] not s[3]) and C[all] Kw[g[3]] s[1]");
  }
}
