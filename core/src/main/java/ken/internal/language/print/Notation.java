package ken.internal.language.print;

import java.text.Normalizer;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** How a formula is spelled. The first two can be read back by the parser. */
public enum Notation {
  TEXT,
  UNICODE,
  LATEX;

  private static final Map<String, List<String>> SPELLINGS = new HashMap<>();

  static {
    String[][] rows = {
      {"<->", "↔", "\\leftrightarrow"},
      {"->", "→", "\\rightarrow"},
      {"or", "∨", "\\lor"},
      {"xor", "⊕", "\\oplus"},
      {"and", "∧", "\\land"},
      {"!=", "≠", "\\neq"},
      {"<=", "≤", "\\leq"},
      {">=", "≥", "\\geq"},
      {"in", "∈", "\\in"},
      {"not in", "not ∈", "\\notin"},
      {"*", "×", "\\cdot"},
      {"^", "^", "\\mathbin{\\uparrow}"},
      {"div", "div", "\\mathbin{\\mathrm{div}}"},
      {"mod", "mod", "\\mathbin{\\mathrm{mod}}"},
      {"not ", "¬", "\\neg "},
      {"forall ", "∀", "\\forall "},
      {"exists ", "∃", "\\exists "},
      {"true", "⊤", "\\top "},
      {"false", "⊥", "\\bot "},
      {"{", "{", "\\{"},
      {"}", "}", "\\}"},
      {"..", "..", "{..}"},
      {": ", ": ", "\\colon "},
      {" ", " ", "\\,"},
    };
    for (String[] row : rows) {
      SPELLINGS.put(row[0], List.of(row));
    }
  }

  /** A sign, given by its spelling in {@link #TEXT}. */
  String sign(String text) {
    List<String> spellings = SPELLINGS.get(text);
    return spellings == null || this == TEXT ? text : spellings.get(this == UNICODE ? 1 : 2);
  }

  /** A reserved word, with any spaces around it. */
  String word(String text) {
    return this == LATEX ? "\\mathbf{" + text.replace(" ", "\\ ") + "}" : text;
  }

  String name(String text) {
    if (this != LATEX) {
      return text;
    }
    StringBuilder latex = new StringBuilder();
    Matcher part = Latex.PART.matcher(text);
    while (part.find()) {
      latex.append(Latex.part(part.group()));
    }
    return latex.toString();
  }

  /** Kept apart so that printing text compiles no pattern. */
  private static final class Latex {
    static final Pattern PART = Pattern.compile("[A-Za-z0-9]+|[₀-₉]+|.\\p{M}*");

    static String part(String part) {
      char first = part.charAt(0);
      if (first >= '₀' && first <= '₉') {
        return "_{" + Normalizer.normalize(part, Normalizer.Form.NFKC) + "}";
      }
      if (first >= 128) {
        return Tex.math(first).filter(sign -> part.length() == 1).orElse("\\textit{" + part + "}");
      }
      if (Character.isLetter(first) && part.length() > 1) {
        return "\\mathit{" + part + "}";
      }
      return first == '_' ? "\\_" : part;
    }
  }
}
