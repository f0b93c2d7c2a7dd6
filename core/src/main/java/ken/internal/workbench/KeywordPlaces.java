package ken.internal.workbench;

import java.util.regex.Pattern;
import ken.internal.language.syntax.Lexicon;
import ken.internal.language.syntax.Token;

/**
 * Judges by its neighbours whether a word such as {@code at} is a keyword or a name, for text that
 * is still being typed and so does not parse. JupyterLab's extension uses the same two patterns.
 */
public final class KeywordPlaces {
  /** A token that a name can follow and a keyword cannot. */
  public static final Pattern WANTS_OPERAND =
      Pattern.compile(
          "[-+*/^%=>(,:!~&|¬∧∨⊕→⇒↔⇔≠≤≥∈∀∃×−]|:=|\\.\\.|<->|<=>|[-=]>|[<>!=]="
              + "|model|agents|type|var|init|def|program|use|check|solve|translate|why|announce"
              + "|tell|new|if|then|else|for|in|where|by|from|not|and|or|xor|div|mod|forall|exists");

  /** The start of what can come after a name and not after a keyword. */
  public static final Pattern FOLLOWS_NAME =
      Pattern.compile(
          "\\[|\\s*([:=>,)\\]+*^%&|∧∨⊕→⇒↔⇔≠≤≥∈×]|/(?!/)|\\.\\.|->|<->|[<!]=|(and|or|in|div|mod)\\b)");

  private KeywordPlaces() {}

  /** {@code previous} is the token before, as it was typed. */
  public static boolean isKeyword(String previous, Token word) {
    if (word.kind() != Token.Kind.NAME) {
      return word.kind() == Token.Kind.FIXED && Lexicon.KEYWORDS.contains(word.text());
    }
    String text = word.span().source().text();
    int lineEnd = text.indexOf('\n', word.span().end());
    return Lexicon.KEYWORDS.contains(word.text())
        && !WANTS_OPERAND.matcher(previous).matches()
        && !FOLLOWS_NAME
            .matcher(text)
            .region(word.span().end(), lineEnd < 0 ? text.length() : lineEnd)
            .lookingAt();
  }
}
