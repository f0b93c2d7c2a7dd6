package ken.internal.logic;

/** Numbers written low, as in φ₁₂. */
public final class Subscripts {
  private Subscripts() {}

  public static String of(int number) {
    StringBuilder low = new StringBuilder();
    for (char digit : Integer.toString(number).toCharArray()) {
      low.append((char) ('₀' + digit - '0'));
    }
    return low.toString();
  }
}
