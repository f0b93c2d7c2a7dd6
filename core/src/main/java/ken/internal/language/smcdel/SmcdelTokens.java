package ken.internal.language.smcdel;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import ken.internal.base.budget.Budget;
import ken.internal.base.source.InputError;
import ken.internal.base.source.Limits;
import ken.internal.base.source.Source;
import ken.internal.base.source.Span;
import ken.internal.base.source.Spelling;
import ken.internal.language.syntax.Lexicon;
import ken.internal.language.syntax.Token;

/** The words and signs of an SMCDEL file, with the reader's place among them. */
final class SmcdelTokens {
  private static final Set<String> KEYWORDS =
      Set.of(
          "VARS", "LAW", "OBS", "Top", "Bot", "iff", "AND", "OR", "XOR", "ONEOF", "Forall",
          "Exists", "K", "Kw");
  private static final Set<String> JOBS = Set.of("TRUE?", "VALID?", "WHERE?", "UPDATE!");
  private static final Set<String> VERBS = Set.of("knows", "comknow", "distknow");
  private static final Map<String, String> SPELLINGS =
      Map.of("¬", "~", "not", "~", "Not", "~", "∧", "&", "∨", "|", "→", "->", "ForAll", "Forall");
  private static final String SIGNS = ":,()[]{}<>!?~&|";

  private final Source source;
  private final String text;
  private final Budget budget;
  private final List<Token> ahead = new ArrayList<>();
  private final Deque<Token> open = new ArrayDeque<>();
  private Span previous;
  private int at;

  SmcdelTokens(Source source, Budget budget) {
    this.source = source;
    this.text = source.text();
    this.budget = budget;
    this.previous = new Span(source, 0, 0);
  }

  Token peek(int distance) {
    while (ahead.size() <= distance) {
      budget.checkpoint();
      ahead.add(scan());
    }
    return ahead.get(distance);
  }

  Token peek() {
    return peek(0);
  }

  Token take() {
    previous = peek().span();
    return ahead.remove(0);
  }

  boolean accept(String fixed) {
    boolean found = peek().is(fixed);
    if (found) {
      take();
    }
    return found;
  }

  void expect(String fixed, String hint) {
    if (!accept(fixed)) {
      throw expected("`" + fixed + "`", hint);
    }
  }

  void open(String bracket) {
    Token token = peek();
    expect(bracket, "a list stands in brackets");
    open.push(token);
    if (open.size() > Limits.NESTING) {
      throw Limits.tooDeep(token.span());
    }
  }

  void close(String bracket) {
    Token opener = open.pop();
    expect(
        bracket,
        "the "
            + opener.described()
            + " at line "
            + opener.span().line()
            + ", column "
            + opener.span().column()
            + " is still open");
  }

  Span since(Span start) {
    return start.to(previous);
  }

  InputError expected(String what, String hint) {
    Token found = peek();
    String slip =
        found.kind() != Token.Kind.NAME
            ? ""
            : switch (found.text()) {
              case "and" -> "SMCDEL writes `&`";
              case "or" -> "SMCDEL writes `|`";
              case "knows", "comknow", "distknow" ->
                  "write `" + found.text() + " that` or `" + found.text() + " whether`";
              default ->
                  Spelling.suggestion(
                      found.text(),
                      Stream.concat(
                              JOBS.stream(), KEYWORDS.stream().filter(word -> word.length() > 2))
                          .sorted()
                          .toList(),
                      "");
            };
    Span place =
        found.kind() == Token.Kind.END
            ? new Span(source, previous.end(), previous.end())
            : found.span();
    return new InputError(
        place,
        "expected " + what + ", but found " + found.described(),
        slip.isEmpty() ? hint : slip);
  }

  private Token scan() {
    skipBlanksAndComments();
    int start = at;
    if (at == text.length()) {
      return token(Token.Kind.END, "", start);
    }
    if (isDigit(at)) {
      while (isDigit(at)) {
        at++;
      }
      return token(Token.Kind.NUMBER, text.substring(start, at), start);
    }
    if (Lexicon.startsName(text.codePointAt(at))) {
      return word(start);
    }
    at += text.startsWith("->", at) ? 2 : Character.charCount(text.codePointAt(at));
    String sign = SPELLINGS.getOrDefault(text.substring(start, at), text.substring(start, at));
    return token(
        SIGNS.contains(sign) || sign.equals("->") ? Token.Kind.FIXED : Token.Kind.STRAY,
        sign,
        start);
  }

  private Token word(int start) {
    while (at < text.length() && Lexicon.continuesName(text.codePointAt(at))) {
      at += Character.charCount(text.codePointAt(at));
    }
    String word = text.substring(start, at);
    if (at < text.length() && JOBS.contains(word + text.charAt(at))) {
      return token(Token.Kind.FIXED, text.substring(start, ++at), start);
    }
    if (VERBS.contains(word)) {
      int end = at;
      skipBlanksAndComments();
      // What follows needs no space before it, as in `whether1`.
      for (String rest : List.of("that", "whether")) {
        if (text.startsWith(rest, at)) {
          at += rest.length();
          return token(Token.Kind.FIXED, word + " " + rest, start);
        }
      }
      at = end;
    }
    String meaning = SPELLINGS.getOrDefault(word, word);
    return token(
        KEYWORDS.contains(meaning) || meaning.equals("~") ? Token.Kind.FIXED : Token.Kind.NAME,
        meaning,
        start);
  }

  private void skipBlanksAndComments() {
    while (at < text.length()) {
      if (text.startsWith("--", at)) {
        int end = text.indexOf('\n', at);
        at = end < 0 ? text.length() : end;
      } else if (Lexicon.isBlank(text.charAt(at))) {
        at++;
      } else {
        return;
      }
    }
  }

  private boolean isDigit(int offset) {
    return offset < text.length() && text.charAt(offset) >= '0' && text.charAt(offset) <= '9';
  }

  private Token token(Token.Kind kind, String meaning, int start) {
    return new Token(kind, meaning, new Span(source, start, at));
  }
}
