package ken.internal.language.syntax;

import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import ken.internal.base.source.InputError;
import ken.internal.base.source.Span;
import org.jspecify.annotations.Nullable;

/** Parses queries, each from just after its keyword. */
final class QueryParser {
  private final Tokens tokens;
  private final TermParser terms;

  private final Predicate<String> mayBeModel;

  QueryParser(Tokens tokens, TermParser terms, Predicate<String> mayBeModel) {
    this.mayBeModel = mayBeModel;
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
      case "table" -> table(start);
      case "why" -> why(start);
      default -> throw new InputError(start, "there is no query `" + keyword.text() + "`", "");
    };
  }

  Query check(Span start) {
    Term formula = terms.term();
    Term where = where();
    Optional<Boolean> expectValid = Optional.empty();
    if (tokens.accept("expect")) {
      if (!tokens.peek().isName("valid") && !tokens.peek().isName("invalid")) {
        throw tokens.expected("`valid` or `invalid`", "write `check f expect valid`");
      }
      expectValid = Optional.of(tokens.take().isName("valid"));
    }
    return new Query.Check(tokens.since(start), formula, where, expectValid);
  }

  private Query solve(Span start) {
    Term formula = terms.term();
    Term where = where();
    Term expected = tokens.accept("expect") ? terms.term() : null;
    return new Query.Solve(tokens.since(start), formula, where, expected);
  }

  private Query translate(Span start) {
    Term formula = terms.term();
    Term.Name format = tokens.acceptName("as") ? tokens.name("`latex` or `smtlib`") : null;
    return new Query.Translate(tokens.since(start), formula, format);
  }

  private Query show(Span start) {
    Statement.ModelReference model =
        tokens.lookingAhead(this::namesModel) ? terms.modelReference() : null;
    Term marked = tokens.accept("where") ? terms.term() : null;
    Term standpoint = where();
    Query.Export export = export();
    return new Query.Show(tokens.since(start), model, marked, standpoint, export);
  }

  /**
   * A word such as {@code at} or {@code table} after {@code show} is a model's name if it can be
   * one.
   */
  private boolean namesModel() {
    if (!tokens.at(Token.Kind.NAME) || atExport()) {
      return false;
    }
    String name = tokens.peek().text();
    if (!name.equals("at") && !Lexicon.STATEMENTS.contains(name)) {
      return true;
    }
    if (tokens.peekNext().is("(") && !mayBeModel.test(name)) {
      return false;
    }
    terms.modelReference();
    return atExport()
        || (!tokens.atOperand()
            && (tokens.atStatementEnd() || tokens.at("where") || tokens.peek().isName("at")));
  }

  private boolean atExport() {
    return (tokens.peek().isName("as") && tokens.peekNext().kind() == Token.Kind.NAME)
        || (tokens.peek().isName("to") && tokens.peekNext().kind() == Token.Kind.QUOTED);
  }

  private @Nullable Term where() {
    return tokens.acceptName("at") ? terms.term() : null;
  }

  private Query trace(Span start) {
    List<Step> steps = terms.steps().blockOrCall();
    Query.Export export = export();
    return new Query.Trace(tokens.since(start), steps, export);
  }

  private Query why(Span start) {
    Term formula = terms.term();
    Term where = where();
    return new Query.Why(tokens.since(start), formula, where);
  }

  private Query.Export export() {
    Term.Name format = tokens.acceptName("as") ? tokens.name("`svg`, `dot` or `tikz`") : null;
    return new Query.Export(format, tokens.acceptName("to") ? tokens.quoted() : null);
  }

  private Query table(Span start) {
    List<Term> columns = tokens.commaSeparated(terms::term);
    Term where = where();
    return new Query.Table(tokens.since(start), columns, where);
  }
}
