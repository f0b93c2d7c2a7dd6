package ken.internal.language.syntax;

import java.util.Optional;
import ken.internal.base.source.InputError;
import ken.internal.base.source.Span;

/**
 * Inside {@code < >} the first {@code >} closes, so {@code <x > 1> p} reads as {@code <x> 1 > p}.
 * That reading always fails somewhere; this class lets the failure be blamed on its real cause.
 */
public final class AngleBrackets {
  private static final int TOKENS_SCANNED = 200;

  private AngleBrackets() {}

  public static InputError comparisonInside(Span greater) {
    return new InputError(
        greater,
        "this `>` closes the `<` before it, so it cannot compare",
        "put the comparison in parentheses: `<(x > 1)> f`");
  }

  /** The later {@code >} that would close if {@code close} were a comparison, if there is one. */
  static Optional<Span> laterClose(Token close) {
    Lexer ahead = new Lexer(close.span().source(), close.span().end());
    Token token = ahead.next();
    if (token.kind() == Token.Kind.FIXED && !token.is("(") && !token.is("-") && !token.is("if")) {
      return Optional.empty();
    }
    int depth = 0;
    for (int i = 0;
        i < TOKENS_SCANNED && depth >= 0 && token.kind() != Token.Kind.END;
        i++, token = ahead.next()) {
      if (token.kind() != Token.Kind.FIXED) {
        continue;
      }
      if (Lexicon.STATEMENTS.contains(token.text())) {
        break;
      }
      if (token.is(">") && depth == 0) {
        return Optional.of(token.span());
      }
      depth += "([{".contains(token.text()) ? 1 : ")]}".contains(token.text()) ? -1 : 0;
    }
    return Optional.empty();
  }
}
