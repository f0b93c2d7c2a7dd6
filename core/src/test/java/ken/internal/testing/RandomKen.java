package ken.internal.testing;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.Set;

/** Random small models, programs and formulas, as text. */
public final class RandomKen {
  /** What the text may use. */
  public enum Feature {
    MEMORYLESS,
    /** Numbers declared {@code int} and bounded by {@code init}. */
    INTS,
    /** {@code tell} and {@code Kv} of numbers, which wp and τ quantify over all integers for. */
    NUMERIC_VALUES,
    COMMON_KNOWLEDGE,
    /** Assignments that may leave their domain. */
    RISKY,
    /** Unseen blocks, {@code secretly}, {@code assume} and {@code B}. */
    SECRETS,
    FORGETTING,
    /** Loops, some of which never end. */
    LOOPS,
    /**
     * Indices and {@code where}s that vary, {@code ^}, {@code xor} on numbers and ordered symbols.
     */
    TERMS,
    /** No modality in any program. */
    PLAIN_TESTS
  }

  private final Random random;
  private final Set<Feature> features;
  private final List<String> truths = new ArrayList<>(List.of("p", "q"));
  private final List<String> numbers = new ArrayList<>(List.of("x", "y"));
  private int names;
  private int unseenDepth;
  private int loopDepth;

  public RandomKen(long seed, Set<Feature> features) {
    this.random = new Random(seed * 0x9E3779B97F4A7C15L);
    this.features = features;
  }

  private String any(String... choices) {
    return choices[random.nextInt(choices.length)];
  }

  private String any(List<String> choices) {
    return choices.get(random.nextInt(choices.size()));
  }

  private String visibility() {
    return any(
        "seen by a", "seen by b", "seen by a, c", "seen by none", "seen by all", "hidden from a");
  }

  public String model() {
    boolean ints = features.contains(Feature.INTS);
    return String.join(
        "\n",
        "model m {",
        features.contains(Feature.MEMORYLESS) ? "memoryless" : "",
        "agents a, b, c",
        "var p: bool " + visibility(),
        "var x: " + (ints ? "int " : "0..3 ") + visibility(),
        "var hue: {red, green, blue} " + visibility(),
        "var y: " + (ints ? "int " : any("-2..2 ", "{-2, 0, 1} ")) + visibility(),
        random.nextBoolean() ? "var q: bool " + visibility() : "var q = x > y " + visibility(),
        ints ? "init 0 <= x <= 3 and abs(y) <= 2" : "",
        "init " + fact(1) + " or " + fact(1),
        "}\n");
  }

  private boolean sometimes(Feature feature, int oneIn) {
    return features.contains(feature) && random.nextInt(oneIn) == 0;
  }

  private String number(int depth) {
    if (depth > 0 && sometimes(Feature.TERMS, 3)) {
      return any(
          "(x xor abs(y))",
          "(y ^ x)",
          "sum(i for i in 1..2 where " + fact(0) + ")",
          "product(y, x)",
          "count(hue < blue, hue >= green)");
    }
    if (depth <= 0) {
      return random.nextInt(3) == 0 ? Integer.toString(random.nextInt(7) - 3) : any(numbers);
    }
    return switch (random.nextInt(7)) {
      case 0, 1, 2 ->
          "("
              + number(depth - 1)
              + any(" + ", " - ", " * ", " div ", " mod ")
              + number(depth - 1)
              + ")";
      case 3 -> any("min(", "max(", "sum(") + number(depth - 1) + ", " + number(depth - 1) + ")";
      case 4 -> any("abs(", "-(") + number(depth - 1) + ")";
      case 5 ->
          "(if " + fact(0) + " then " + number(depth - 1) + " else " + number(depth - 1) + ")";
      default -> "count(" + fact(0) + ", " + fact(0) + ", " + any(truths) + ")";
    };
  }

  /** A formula with no modality. */
  public String fact(int depth) {
    return switch (random.nextInt(depth > 0 ? 8 : 4)) {
      case 0 -> any(truths);
      case 1 -> "hue " + any("= red", "!= green", "in {blue, red}");
      case 2 -> "(" + number(0) + any(" = ", " != ", " < ", " >= ") + number(0) + ")";
      case 3 -> "(x, p) in {(0, true), (2, false), (3, true)}";
      case 4, 5 ->
          "(" + number(depth) + any(" = ", " != ", " <= ", " > ") + number(depth - 1) + ")";
      default ->
          "("
              + fact(depth - 1)
              + any(" and ", " or ", " xor ", " -> ", " <-> ")
              + "not "
              + fact(depth - 1)
              + ")";
    };
  }

  public String formula(int depth) {
    if (depth <= 0) {
      return fact(1);
    }
    if (sometimes(Feature.SECRETS, 4)) {
      return any("B[a] ", "B[b] ", "B[a, c] ") + formula(depth - 1);
    }
    return switch (random.nextInt(10)) {
      case 0, 1 -> any("K", "M", "Kw") + any("[a] ", "[b] ", "[c] ") + formula(depth - 1);
      case 2 ->
          any("E", "D", features.contains(Feature.COMMON_KNOWLEDGE) ? "C" : "E")
              + any("[a, b] ", "[all] ")
              + formula(depth - 1);
      case 3 -> "Kv" + any("[a] ", "[b] ") + value();
      case 4 ->
          "("
              + formula(depth - 1)
              + any(" and ", " or ", " xor ", " -> ")
              + "not "
              + formula(depth - 1)
              + ")";
      case 5 -> quantified(depth);
      case 6 -> "(count(" + formula(depth - 1) + ", p) = 1)";
      case 7 -> "<" + steps(depth - 1) + "> " + formula(depth - 1);
      default -> "[" + steps(depth - 1) + "] " + any("K[a] ", "Kw[b] ", "") + formula(depth - 1);
    };
  }

  private String value() {
    return features.contains(Feature.NUMERIC_VALUES)
        ? any(number(1), "(x, hue)", any(numbers))
        : any("hue", "(p, hue)");
  }

  private String quantified(int depth) {
    String name = "v" + ++names;
    String head =
        any("(forall ", "(exists ")
            + name
            + " in 0..1 "
            + (random.nextBoolean() ? visibility() : "")
            + ": ";
    numbers.add(name);
    String body = formula(depth - 1);
    numbers.remove(name);
    return head + body + ")";
  }

  public String steps(int depth) {
    int outerTruths = truths.size();
    int outerNumbers = numbers.size();
    List<String> steps = new ArrayList<>();
    for (int left = 1 + random.nextInt(3); left > 0; left--) {
      steps.add(step(depth));
    }
    truths.subList(outerTruths, truths.size()).clear();
    numbers.subList(outerNumbers, numbers.size()).clear();
    return String.join("; ", steps);
  }

  private String step(int depth) {
    boolean memoryless = features.contains(Feature.MEMORYLESS);
    String test =
        memoryless || features.contains(Feature.PLAIN_TESTS) || random.nextBoolean()
            ? fact(1)
            : formula(Math.min(depth, 1));
    if (sometimes(Feature.SECRETS, 3)) {
      return secret(depth);
    }
    if (unseenDepth == 0 && sometimes(Feature.FORGETTING, 5)) {
      return "forget " + any("a", "b, c", "all");
    }
    if (unseenDepth == 0 && loopDepth == 0 && sometimes(Feature.LOOPS, 5)) {
      return loop(test);
    }
    return switch (random.nextInt(depth > 0 ? 10 : 7)) {
      case 0 -> "announce " + test;
      case 1 -> any("p", "q") + " := " + test;
      case 2 ->
          "x := "
              + number(1)
              + (features.contains(Feature.RISKY) && random.nextInt(4) == 0 ? "" : " mod 4");
      case 3 -> "hue := if " + fact(0) + " then green else hue";
      case 4 -> memoryless ? "skip" : "tell " + any("a", "b, c", "all") + ": " + any(test, value());
      case 5 -> introduced(truths, random.nextBoolean() ? ": bool " : " = " + test + " ");
      case 6 ->
          introduced(
              numbers,
              features.contains(Feature.NUMERIC_VALUES) && random.nextBoolean()
                  ? " = " + number(1) + " "
                  : any(": 0..2 ", ": {-1, 3} ", ": 0..1 ", ": 1..1 "));
      case 7 -> "if " + test + " { " + steps(depth - 1) + " } else { " + steps(0) + " }";
      case 8 ->
          "choose { "
              + steps(depth - 1)
              + " } or { "
              + any(steps(0), "new never: 1..0 seen by a; p := never = 1")
              + " }";
      default -> "repeat 2 { " + steps(0) + " }";
    };
  }

  private String introduced(List<String> scope, String start) {
    scope.add("k" + ++names);
    return "new k" + names + start + visibility();
  }

  private String secret(int depth) {
    String watchers =
        random.nextInt(4) == 0
            ? "seen by {g for g in agents where g = c or " + fact(0) + "}"
            : visibility();
    unseenDepth++;
    String test = features.contains(Feature.PLAIN_TESTS) ? fact(1) : formula(Math.min(depth, 1));
    String first =
        " { "
            + (depth > 0
                ? steps(depth - 1)
                : any("p := not p", "tell a: hue", "x := (x + 1) mod 4"))
            + " }";
    String second = " { " + any("skip", "q := p", "announce " + fact(0), "tell b: p") + " }";
    unseenDepth--;
    return any(
        "secretly " + watchers + first,
        "secretly " + watchers + first + " instead of" + second,
        "choose " + watchers + first + " or" + second,
        "if " + test + " " + watchers + first + " else" + second,
        "assume " + any("a", "b, c") + ": " + test);
  }

  /** One that must end, or a simple one that may come round. */
  private String loop(String test) {
    loopDepth++;
    String counter = "n" + ++names;
    String loop =
        random.nextBoolean()
            ? "repeat 1 { new N = 2 seen by none; while N > 0 and (".replace("N", counter)
                + test
                + ") { "
                + counter
                + " := "
                + counter
                + " - 1; "
                + steps(0)
                + " } }"
            : "while "
                + fact(0)
                + " { "
                + any(
                    "x := (x + 1) mod 4",
                    "p := not p",
                    "choose { x := 0 } or { q := not q }",
                    "skip")
                + " }";
    loopDepth--;
    return loop;
  }
}
