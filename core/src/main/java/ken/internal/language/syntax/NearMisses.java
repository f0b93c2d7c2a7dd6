package ken.internal.language.syntax;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Hints for what people type by habit from papers and other languages. */
public final class NearMisses {
  private static final Map<String, String> RESPELLINGS =
      Map.ofEntries(
          Map.entry("/\\", "and"),
          Map.entry("\\/", "or"),
          Map.entry("/=", "!="),
          Map.entry("implies", "->"),
          Map.entry("iff", "<->"),
          Map.entry("–", "-"),
          Map.entry("—", "-"),
          Map.entry("…", ".."),
          Map.entry("∉", "not in"),
          Map.entry("elif", "else if"),
          Map.entry("≔", ":="),
          Map.entry("·", ":"),
          Map.entry("÷", "/"),
          Map.entry("□", "[P] f"),
          Map.entry("◇", "<P> f"));

  private NearMisses() {}

  /** What to write in place of {@code found}, or empty if it looks like no known slip. */
  static String hint(@Nullable Token previous, Token found) {
    if (found.kind() == Token.Kind.NAME || found.kind() == Token.Kind.STRAY) {
      String respelling = RESPELLINGS.get(found.text());
      if (respelling != null) {
        return "write `" + respelling + "` for `" + found.text() + "`";
      }
    }
    if (found.kind() == Token.Kind.STRAY) {
      return strayHint(found.text());
    }
    if (found.is(":=")) {
      return "`:=` assigns in a program; elsewhere write `=`";
    }
    if (previous != null
        && previous.kind() == Token.Kind.NAME
        && previous.span().line() == found.span().line()) {
      String hint = forName(previous.text());
      if (!hint.isEmpty()) {
        return hint;
      }
    }
    if (previous != null
        && previous.kind() == Token.Kind.NUMBER
        && found.kind() == Token.Kind.NAME
        && previous.span().end() == found.span().start()) {
      return "a name cannot start with a digit, and a product needs `*`";
    }
    return found.kind() == Token.Kind.NAME ? forName(found.text()) : "";
  }

  /** A hint for a name that is probably a keyword or a modality in another notation, or empty. */
  public static String forName(String name) {
    String lower = name.toLowerCase(Locale.ROOT);
    if (Lexicon.RESERVED.contains(lower)) {
      return "keywords are lower case: write `" + lower + "`";
    }
    if (List.of("Pr", "Prob").contains(name)) {
      return "Ken has no probabilities, and counts of worlds are not chances";
    }
    int underscore = name.indexOf('_');
    String head = underscore < 0 ? name : name.substring(0, underscore);
    if (Lexicon.modality(head).isPresent()) {
      String agent =
          underscore < 0 || underscore == name.length() - 1 ? "a" : name.substring(underscore + 1);
      return "a modality takes its agents in square brackets: `" + head + "[" + agent + "] p`";
    }
    return name.equals("knows") ? "write `K[a] p` for \"a knows p\"" : "";
  }

  private static String strayHint(String stray) {
    return switch (stray) {
      case "\"" -> "close the quote on the same line";
      case "'" -> "a path stands in double quotes; a name has only letters, digits and `_`";
      case "/*" -> "a comment starts with `#` or `//`";
      case "." -> "a range is `1..3`, a decimal is `0.5`, and `:` ends a quantifier's variables";
      case "?" -> "write `announce f` for the test f?";
      case "\\" -> "in the REPL and in Jupyter, Tab turns `\\forall` into `∀`";
      default ->
          String.format(Locale.ROOT, "Ken does not use the character U+%04X", stray.codePointAt(0));
    };
  }

  /** A hint for {@code name[..]} with a formula after it. */
  static String forFalseModality(String name) {
    String hint = forName(name.equals("P") ? "Pr" : name);
    return hint.isEmpty()
        ? "the modalities are "
            + String.join(", ", Lexicon.MODALITIES)
            + "; after a cell, an operator is needed"
        : hint;
  }
}
