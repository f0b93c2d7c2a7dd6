package ken.internal.language.syntax;

import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import ken.internal.base.source.InputError;
import ken.internal.base.source.Span;
import org.jspecify.annotations.Nullable;

/** Parses queries, each from just after its keyword. */
final class QueryParser {
  private static final String COMPARE_FORM =
      "name two models and a world of each: `compare m at f with n at g`";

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
      case "prove" -> prove(start);
      case "compare" -> compare(start);
      case "plan" -> plan(start);
      case "why" -> why(start);
      default -> throw new InputError(start, "there is no query `" + keyword.text() + "`", "");
    };
  }

  Query check(Span start) {
    Term formula = terms.term();
    Term where = where();
    Optional<Boolean> expectValid = expected("valid", "invalid", "check f");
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
    Term.Name format =
        tokens.acceptName("as") ? tokens.name("`svg`, `dot`, `tikz` or `html`") : null;
    return new Query.Export(format, tokens.acceptName("to") ? tokens.quoted() : null);
  }

  private Query table(Span start) {
    List<Term> columns = tokens.commaSeparated(terms::term);
    Term where = where();
    return new Query.Table(tokens.since(start), columns, where);
  }

  private Query prove(Span start) {
    Term law = terms.term();
    if (tokens.peek().isName("at")) {
      throw new InputError(
          tokens.peek().span(),
          "a law is about every world of every model, so `prove` takes no `at`",
          "put the condition before a `->`, or use `check` on a model");
    }
    Optional<Boolean> expectValid = expected("valid", "invalid", "prove f");
    return new Query.Prove(tokens.since(start), law, expectValid);
  }

  private Query compare(Span start) {
    Query.Side left = side();
    word("with", COMPARE_FORM);
    Query.Side right = side();
    Optional<Boolean> expectBisimilar =
        expected("bisimilar", "different", "compare m at f with n at g");
    return new Query.Compare(tokens.since(start), left, right, expectBisimilar);
  }

  private Query.Side side() {
    Statement.ModelReference model = terms.modelReference();
    word("at", COMPARE_FORM);
    return new Query.Side(model, terms.term());
  }

  private Query plan(Span start) {
    Term goal = terms.term();
    word("using", "list the programs that may be run, as in `plan f using p, q(1)`");
    List<Term> moves = tokens.commaSeparated(terms::term);
    Term where = where();
    Term bound = tokens.acceptName("within") ? terms.term() : null;
    if (bound != null && where == null && tokens.peek().isName("at")) {
      throw new InputError(tokens.peek().span(), "`at` comes before `within`", "swap the two");
    }
    Term expected = tokens.accept("expect") ? terms.term() : null;
    return new Query.Plan(tokens.since(start), goal, moves, where, bound, expected);
  }

  private void word(String word, String hint) {
    if (!tokens.acceptName(word)) {
      throw tokens.expected("`" + word + "`", hint);
    }
  }

  /** Whether an {@code expect} names the first of two verdicts. */
  private Optional<Boolean> expected(String yes, String no, String form) {
    if (!tokens.accept("expect")) {
      return Optional.empty();
    }
    if (!tokens.peek().isName(yes) && !tokens.peek().isName(no)) {
      throw tokens.expected(
          "`" + yes + "` or `" + no + "`", "write `" + form + " expect " + yes + "`");
    }
    return Optional.of(tokens.take().isName(yes));
  }
}
