package ken.internal.language.print;

import java.math.BigInteger;
import java.util.Optional;
import ken.internal.logic.Observers;
import ken.internal.logic.values.Symbol;

/** Small phrases that several renderings share. */
public final class Words {
  private static final int LONGEST_COUNT = 400;

  private Words() {}

  /** Such as "1 world", "no worlds" or "infinitely many worlds". */
  public static String worlds(Optional<BigInteger> number) {
    if (number.isEmpty()) {
      return "infinitely many worlds";
    }
    String count = number.get().toString();
    if (count.length() > LONGEST_COUNT) {
      count =
          "about "
              + count.charAt(0)
              + "."
              + count.substring(1, 4)
              + " × 10^"
              + (count.length() - 1);
    }
    return count.equals("0") ? "no worlds" : count + (count.equals("1") ? " world" : " worlds");
  }

  public static String count(int number, String noun) {
    return number + " " + noun + (number == 1 ? "" : "s");
  }

  /** Such as "seen by a, b". */
  public static String observers(Observers observers) {
    if (observers.listed().isEmpty()) {
      return observers.hidden() ? "seen by all" : "seen by none";
    }
    return (observers.hidden() ? "hidden from " : "seen by ")
        + WorldText.some(observers.listed().stream().map(Symbol::name).toList(), 8);
  }
}
