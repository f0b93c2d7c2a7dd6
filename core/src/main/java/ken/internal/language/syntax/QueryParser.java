package ken.internal.language.syntax;

import java.util.List;
import java.util.Optional;
import ken.internal.base.source.Span;

/** Parses queries, each from just after its keyword. */
final class QueryParser {
  private final Tokens tokens;
  private final TermParser terms;

  QueryParser(Tokens tokens, TermParser terms) {
    this.tokens = tokens;
    this.terms = terms;
  }

  Query query(Token keyword) {
    Span start = keyword.span();
    return switch (keyword.text()) {
      case "check" -> check(start);
      case "solve" -> solve(start);
      case "translate" -> translate(start);
      case "show" -> show(start);
      case "trace" -> trace(start);
      default -> why(start);
    };
  }

  Query check(Span start) {
    Term formula = terms.term();
    Optional<Boolean> expectValid = Optional.empty();
    if (tokens.accept("expect")) {
      if (!tokens.peek().isName("valid") && !tokens.peek().isName("invalid")) {
        throw tokens.expected("`valid` or `invalid`", "write `check f expect valid`");
      }
      expectValid = Optional.of(tokens.take().isName("valid"));
    }
    return new Query.Check(tokens.since(start), formula, expectValid);
  }

  private Query solve(Span start) {
    Term formula = terms.term();
    Term expected = tokens.accept("expect") ? terms.term() : null;
    return new Query.Solve(tokens.since(start), formula, expected);
  }

  private Query translate(Span start) {
    Term formula = terms.term();
    Term.Name format = tokens.acceptName("as") ? tokens.name("`latex` or `smtlib`") : null;
    return new Query.Translate(tokens.since(start), formula, format);
  }

  private Query show(Span start) {
    boolean exportFollows =
        (tokens.peek().isName("as") && tokens.peekNext().kind() == Token.Kind.NAME)
            || (tokens.peek().isName("to") && tokens.peekNext().kind() == Token.Kind.QUOTED);
    Statement.ModelReference model =
        tokens.at(Token.Kind.NAME) && !exportFollows ? terms.modelReference() : null;
    Query.Export export = export();
    return new Query.Show(tokens.since(start), model, export);
  }

  private Query trace(Span start) {
    List<Step> steps = terms.steps().blockOrCall();
    Query.Export export = export();
    return new Query.Trace(tokens.since(start), steps, export);
  }

  private Query why(Span start) {
    Term formula = terms.term();
    Term where = tokens.acceptName("at") ? terms.term() : null;
    return new Query.Why(tokens.since(start), formula, where);
  }

  private Query.Export export() {
    Term.Name format = tokens.acceptName("as") ? tokens.name("`svg`, `dot` or `tikz`") : null;
    return new Query.Export(format, tokens.acceptName("to") ? tokens.quoted() : null);
  }
}
