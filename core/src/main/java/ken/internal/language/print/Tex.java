package ken.internal.language.print;

import java.text.Normalizer;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Iterator;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;

/** Keeps users' text as text in LaTeX, in ASCII that pdflatex takes with no package. */
public final class Tex {
  private static final Map<Integer, String> MATH = new HashMap<>();
  private static final Map<Integer, String> TEXT = new HashMap<>();
  private static final String MARKS =
      "\u0300\u0301\u0302\u0303\u0304\u0306\u0307\u0308\u030a\u030b\u030c\u0327";
  private static final String ACCENTS = "`'^~=u.\"rHvc";

  static {
    commands(
        MATH,
        "αβγδεϵζηθϑικλμµνξπϖρϱσςτυφϕχψωΓΔΘΛΞΠΣΥΦΨΩ¬∧∨→↔⊕≠≤≥∈∀∃⊤⊥×⟨⟩…",
        "alpha beta gamma delta varepsilon epsilon zeta eta theta vartheta iota kappa lambda mu mu nu"
            + " xi pi varpi rho varrho sigma varsigma tau upsilon varphi phi chi psi omega Gamma"
            + " Delta Theta Lambda Xi Pi Sigma Upsilon Phi Psi Omega neg land lor rightarrow"
            + " leftrightarrow oplus neq leq geq in forall exists top bot times langle rangle ldots");
    for (int i = 0; i < "ΑΒΕΖΗΙΚΜΝΟΡΤΧο".length(); i++) {
      MATH.put("ΑΒΕΖΗΙΚΜΝΟΡΤΧο".codePointAt(i), "\\mathrm{" + "ABEZHIKMNOPTXo".charAt(i) + "}");
    }
    commands(TEXT, "ßæÆøØœŒłŁı<>|", "ss ae AE o O oe OE l L i textless textgreater textbar");
    TEXT.replaceAll((character, command) -> "{" + command.strip() + "}");
    "_{}#%&$".chars().forEach(c -> TEXT.put(c, "\\" + (char) c));
    "\\^~`".chars().forEach(c -> TEXT.put(c, "\\symbol{" + c + "}"));
  }

  private Tex() {}

  private static void commands(Map<Integer, String> table, String characters, String names) {
    Iterator<String> name = Arrays.asList(names.split(" ", -1)).iterator();
    characters.chars().forEach(c -> table.put(c, "\\" + name.next() + " "));
  }

  /** The command for a Greek letter or a sign, in a formula. */
  static Optional<String> math(int character) {
    return Optional.ofNullable(MATH.get(character));
  }

  /** For running text. */
  public static String text(String text) {
    StringBuilder safe = new StringBuilder();
    text.codePoints().forEach(c -> safe.append(TEXT.getOrDefault(c, Character.toString(c))));
    return ascii(safe.toString());
  }

  /** LaTeX whose other characters all stand in text. One that it has no font for is its code. */
  public static String ascii(String latex) {
    StringBuilder safe = new StringBuilder();
    Normalizer.normalize(latex, Normalizer.Form.NFC)
        .codePoints()
        .forEach(c -> safe.append(c < 128 ? Character.toString(c) : spelled(c)));
    return safe.toString();
  }

  private static String spelled(int c) {
    if (TEXT.containsKey(c)) {
      return TEXT.get(c);
    }
    if (MATH.containsKey(c)) {
      return "$" + MATH.get(c).strip() + "$";
    }
    if (c >= '₀' && c <= '₉') {
      return "${}_" + (c - '₀') + "$";
    }
    String parts = Normalizer.normalize(Character.toString(c), Normalizer.Form.NFD);
    int mark = parts.length() == 2 && parts.charAt(0) < 128 ? MARKS.indexOf(parts.charAt(1)) : -1;
    return mark < 0
        ? String.format(Locale.ROOT, "{\\tiny[%X]}", c)
        : "\\" + ACCENTS.charAt(mark) + "{" + parts.charAt(0) + "}";
  }
}
