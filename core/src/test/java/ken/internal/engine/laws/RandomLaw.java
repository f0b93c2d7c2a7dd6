package ken.internal.engine.laws;

import java.util.Random;

/** Random laws and drawn models about two atoms and three agents, as text. */
public final class RandomLaw {
  private final Random random;

  public RandomLaw(long seed) {
    random = new Random(seed * 0x9E3779B97F4A7C15L);
  }

  private String any(String... choices) {
    return choices[random.nextInt(choices.length)];
  }

  /** Implications between like formulas are often valid, or fail only in larger models. */
  public String law() {
    String body = formula(2);
    String announced =
        any("", "", "[" + formula(1) + "] ", "[" + formula(1) + "] [" + formula(0) + "] ");
    return any("", formula(2) + " and ")
        + modality()
        + announced
        + modality()
        + body
        + " -> "
        + any("", announced)
        + modality()
        + any("", modality())
        + body;
  }

  private String modality() {
    return any(
        "K[a] ",
        "K[b] ",
        "M[a] ",
        "B[a] ",
        "B[b] ",
        "not B[a] not ",
        "D[a, b] ",
        "D[b, c] ",
        "D[a, b, c] ",
        "C[a, b] ",
        "E[a, b] ",
        "Kw[b] ");
  }

  public String formula(int depth) {
    return switch (depth == 0 ? 0 : random.nextInt(6)) {
      case 0 -> any("p", "q", "not p", "not q");
      case 1, 2 ->
          "("
              + formula(depth - 1)
              + any(" and ", " or ", " <-> ", " -> not ")
              + formula(depth - 1)
              + ")";
      case 3 -> "<" + formula(0) + "> " + modality() + formula(depth - 1);
      default -> modality() + formula(depth - 1);
    };
  }

  /** With no modality but K. */
  public String knowledge(int depth) {
    return depth == 0
        ? formula(0)
        : any("K", "M")
            + any("[a] (", "[b] (", "[c] (")
            + knowledge(depth - 1)
            + any(" and ", " or ")
            + knowledge(random.nextInt(depth))
            + ")";
  }

  public String model(String name, int size) {
    StringBuilder text = new StringBuilder("model " + name + " { agents a, b, c\n");
    for (int world = 1; world <= size; world++) {
      text.append("world w")
          .append(world)
          .append(
              any(": p, not q\n", ": p, not q\n", ": p, q\n", ": not p, q\n", ": not p, not q\n"));
    }
    for (int link = 0; link < 2 * size; link++) {
      text.append(any("link a: w", "link b: w", "link c: w"))
          .append(1 + random.nextInt(size))
          .append(", w")
          .append(1 + random.nextInt(size))
          .append('\n');
      text.append(
          any(
              "",
              "assume a: world != w" + (1 + random.nextInt(size)) + "\n",
              "assume b: world != w" + (1 + random.nextInt(size)) + "\n"));
    }
    return text + "}\n";
  }
}
