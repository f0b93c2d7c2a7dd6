package ken.internal.language.syntax;

import ken.internal.base.source.Source;
import ken.internal.base.source.Span;

/** Cuts text into tokens, one at a time. It never fails: what it cannot read is a stray token. */
public final class Lexer {
  private static final String DOUBLE_QUOTES = "\"“”„«»";
  private static final String SINGLE_QUOTES = "‘’";

  private final Source source;
  private final String text;
  private int at;

  public Lexer(Source source, int offset) {
    this.source = source;
    this.text = source.text();
    this.at = offset;
  }

  public Token next() {
    skipBlanksAndComments();
    int start = at;
    if (at >= text.length()) {
      return token(Token.Kind.END, "", start);
    }
    int first = text.codePointAt(at);
    if (Lexicon.startsName(first)) {
      return word(start);
    }
    if (isDigit(at)) {
      return number(start);
    }
    if (DOUBLE_QUOTES.indexOf(first) >= 0) {
      return quoted(start, DOUBLE_QUOTES);
    }
    return SINGLE_QUOTES.indexOf(first) >= 0 ? quoted(start, SINGLE_QUOTES) : sign(start);
  }

  private void skipBlanksAndComments() {
    while (at < text.length()) {
      if (Lexicon.isBlank(text.charAt(at))) {
        at++;
      } else if (text.charAt(at) == '#' || text.startsWith("//", at)) {
        int end = text.indexOf('\n', at);
        at = end < 0 ? text.length() : end;
      } else {
        return;
      }
    }
  }

  private Token word(int start) {
    while (at < text.length() && Lexicon.continuesName(text.codePointAt(at))) {
      at += Character.charCount(text.codePointAt(at));
    }
    String word = text.substring(start, at);
    return token(Lexicon.RESERVED.contains(word) ? Token.Kind.FIXED : Token.Kind.NAME, word, start);
  }

  private Token number(int start) {
    skipDigits();
    if (text.startsWith(".", at) && isDigit(at + 1)) {
      at++;
      skipDigits();
    }
    return token(Token.Kind.NUMBER, text.substring(start, at), start);
  }

  private void skipDigits() {
    while (isDigit(at)) {
      at++;
    }
  }

  private boolean isDigit(int offset) {
    return offset < text.length() && text.charAt(offset) >= '0' && text.charAt(offset) <= '9';
  }

  private Token quoted(int start, String quotes) {
    for (at++; at < text.length() && text.charAt(at) != '\n'; at++) {
      if (quotes.indexOf(text.charAt(at)) >= 0) {
        at++;
        return token(Token.Kind.QUOTED, text.substring(start + 1, at - 1), start);
      }
    }
    return token(Token.Kind.STRAY, "\"", start);
  }

  private Token sign(int start) {
    if (text.startsWith("/\\", at)
        || text.startsWith("\\/", at)
        || text.startsWith("/*", at)
        || text.startsWith("/=", at)) {
      at += 2;
      return token(Token.Kind.STRAY, text.substring(start, at), start);
    }
    for (int end = Math.min(start + Lexicon.LONGEST_SIGN, text.length()); end > start; end--) {
      String meaning = Lexicon.SIGNS.get(text.substring(start, end));
      if (meaning != null) {
        at = end;
        return token(Token.Kind.FIXED, meaning, start);
      }
    }
    at += Character.charCount(text.codePointAt(at));
    return token(Token.Kind.STRAY, text.substring(start, at), start);
  }

  private Token token(Token.Kind kind, String meaning, int start) {
    return new Token(kind, meaning, new Span(source, start, at));
  }
}
