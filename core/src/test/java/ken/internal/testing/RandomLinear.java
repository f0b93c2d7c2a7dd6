package ken.internal.testing;

import java.util.Random;

/** Random small models over unbounded numbers, with linear programs and formulas, as text. */
public final class RandomLinear {
  private final Random random;
  private final boolean realY;
  private int names;

  public RandomLinear(long seed) {
    this.random = new Random(seed * 0x9E3779B97F4A7C15L);
    this.realY = random.nextBoolean();
  }

  private String any(String... choices) {
    return choices[random.nextInt(choices.length)];
  }

  private String visibility() {
    return any("seen by a", "seen by b", "seen by none", "seen by all");
  }

  /** Its names are those that a careless printer would give to bound variables. */
  public String model(String init) {
    return "model m { agents a, b, n1 var x: int %s var x1: %s %s var p: bool %s init %s }\n"
        .formatted(visibility(), realY ? "real" : "int", visibility(), visibility(), init);
  }

  private String small() {
    return Integer.toString(random.nextInt(9) - 4);
  }

  private String integer() {
    String sum = realY ? any("x", "2 * x", "x + 1") : any("x", "x1", "x + x1", "2 * x - 3 * x1");
    return switch (random.nextInt(5)) {
      case 0 -> "(" + sum + ") mod " + any("2", "3", "10", "64");
      case 1 -> "(" + sum + ") div " + any("2", "3", "500");
      case 2 -> "(if p then " + sum + " else " + small() + ")";
      default -> sum;
    };
  }

  private String number() {
    return random.nextBoolean()
        ? integer()
        : any("x1", "abs(x - x1)", "x + 2 * x1", "max(x, x1)", realY ? "x1 / 2 - x" : "x1 - x");
  }

  public String fact() {
    return switch (random.nextInt(8)) {
      case 0 -> any("p", "not p");
      case 1 -> realY ? any("x1 in int", "2 * x1 not in int") : "x1 mod 2 = 0";
      case 2, 3 -> "(" + number() + any(" = ", " != ", " < ", " >= ") + number() + ")";
      default -> "(" + number() + any(" = ", " != ", " <= ", " > ") + small() + ")";
    };
  }

  public String formula(int depth) {
    if (depth <= 0) {
      return fact();
    }
    return switch (random.nextInt(7)) {
      case 0, 1, 2 -> any("K", "M", "Kw") + any("[a] ", "[b] ") + formula(depth - 1);
      case 3 -> any("", "not ") + any("Kv[a] ", "Kv[b] ") + "(" + number() + ")";
      case 4 -> "(" + formula(depth - 1) + any(" and ", " or ") + formula(depth - 1) + ")";
      default -> "[" + steps() + "] " + formula(depth - 1);
    };
  }

  public String steps() {
    return random.nextBoolean() ? step() : step() + "; " + step();
  }

  private String step() {
    return switch (random.nextInt(7)) {
      case 0 -> "announce " + formula(random.nextInt(2));
      case 1 -> "x := " + integer();
      case 2 -> "x1 := " + number();
      case 3 -> "tell " + any("a", "b") + ": " + any(fact(), number());
      case 4 -> "if " + fact() + " { x := x + 1 } else { p := " + fact() + " }";
      case 5 -> "choose { x1 := x1 + 1 } or { p := not p }";
      default -> "new k%1$d: 0..2 %2$s; x := x + k%1$d".formatted(++names, visibility());
    };
  }
}
