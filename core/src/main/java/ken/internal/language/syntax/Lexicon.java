package ken.internal.language.syntax;

import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** The fixed words and signs of the language. */
public final class Lexicon {
  public static final List<String> STATEMENTS =
      words(
          "model def program use load set check solve translate show trace why table prove compare plan");
  public static final List<String> ITEMS =
      words("agents type var init memoryless world link assume def program");
  public static final List<String> STEPS =
      words("announce tell new choose skip if for repeat while secretly assume forget");
  public static final List<String> FUNCTIONS = words("count sum product min max xor distinct abs");

  public static final Set<String> RESERVED =
      new LinkedHashSet<>(
          words(
              "model agents type var init memoryless def program use load set check solve translate show"
                  + " trace why expect after announce tell new choose skip if then else for repeat in"
                  + " where seen hidden all none true false not and or xor div mod forall exists bool int"
                  + " real while forget"));

  /**
   * Names that end the term before them when more follows, as {@code at} does in {@code f at g}.
   */
  static final List<String> CONNECTING =
      words("table prove compare plan world link assume at as using within with");

  /** The reserved words, then those that are keywords only in their place and names elsewhere. */
  public static final Set<String> KEYWORDS = new LinkedHashSet<>(RESERVED);

  public static final List<String> MODALITIES = words("K Kw Kv M E D C B");

  /** Each sign with the main spelling of what it means. */
  static final Map<String, String> SIGNS = new HashMap<>();

  static final int LONGEST_SIGN = 3;

  static {
    KEYWORDS.addAll(CONNECTING);
    KEYWORDS.addAll(words("secretly instead of by from to valid invalid bisimilar different"));
    for (String sign : words("( ) [ ] { } ⟨ ⟩ , ; : := .. + / < > ^")) {
      SIGNS.put(sign, sign);
    }
    for (String spellings :
        List.of(
            "not ! ~ ¬",
            "and & && ∧",
            "or | || ∨",
            "xor ⊕",
            "-> => → ⇒",
            "<-> <=> ↔ ⇔",
            "= ==",
            "!= ≠",
            "<= ≤",
            ">= ≥",
            "in ∈",
            "forall ∀",
            "exists ∃",
            "true ⊤",
            "false ⊥",
            "* ×",
            "- −",
            "mod %")) {
      List<String> signs = words(spellings);
      for (String sign : signs) {
        SIGNS.put(sign, signs.get(0));
      }
    }
  }

  private Lexicon() {}

  public static boolean startsName(int codePoint) {
    return Character.isLetter(codePoint) || codePoint == '_';
  }

  public static boolean continuesName(int codePoint) {
    if (startsName(codePoint) || Character.isDigit(codePoint)) {
      return true;
    }
    int type = Character.getType(codePoint);
    return type == Character.NON_SPACING_MARK || type == Character.COMBINING_SPACING_MARK;
  }

  /** White space, with the no-break kinds and the end-of-file mark of old Windows editors. */
  public static boolean isBlank(char c) {
    return Character.isWhitespace(c) || Character.isSpaceChar(c) || c == 0x1A;
  }

  public static Optional<Term.Modality> modality(String name) {
    for (Term.Modality modality : Term.Modality.values()) {
      if (modality.spelling().equals(name)) {
        return Optional.of(modality);
      }
    }
    return Optional.empty();
  }

  private static List<String> words(String text) {
    return List.of(text.split(" ", -1));
  }

  /** Whether {@code name[} is always a modality. {@code B[} can be the cell of an array too. */
  public static boolean isAlwaysModality(String name) {
    return !name.equals("B") && MODALITIES.contains(name);
  }
}
