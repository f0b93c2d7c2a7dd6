package ken.internal.language.syntax;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Set;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;
import ken.internal.base.budget.Budget;
import ken.internal.base.source.InputError;
import ken.internal.base.source.Limits;
import ken.internal.base.source.Source;
import ken.internal.base.source.Span;
import org.jspecify.annotations.Nullable;

/** The parsers' place in the text, with the errors and the nesting limit that they share. */
final class Tokens {
  /** A place to go back to. */
  record Mark(@Nullable Token previous, Token current, int depth) {}

  private static final Set<String> OPERAND_STARTS =
      Set.of("(", "[", "<", "⟨", "-", "not", "true", "false", "forall", "exists", "if");

  private Lexer lexer;
  private final Budget budget;
  private final Deque<Token> open = new ArrayDeque<>();
  private @Nullable Token previous;
  private Token current;
  private Token following;
  private @Nullable Token doubted;
  private String doubt = "";

  Tokens(Source source, Budget budget) {
    this.lexer = new Lexer(source, 0);
    this.budget = budget;
    this.current = lexer.next();
    this.following = lexer.next();
  }

  Token peek() {
    return current;
  }

  Token peekNext() {
    return following;
  }

  boolean at(String fixed) {
    return current.is(fixed);
  }

  boolean at(Token.Kind kind) {
    return current.kind() == kind;
  }

  Token take() {
    budget.checkpoint();
    Token taken = current;
    previous = taken;
    current = following;
    following = lexer.next();
    return taken;
  }

  boolean accept(String fixed) {
    boolean found = at(fixed);
    if (found) {
      take();
    }
    return found;
  }

  /** Takes a word that is special only here, such as {@code as}. */
  boolean acceptName(String name) {
    boolean found = current.isName(name);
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

  Term.Name name(String role) {
    if (!at(Token.Kind.NAME)) {
      boolean reserved = at(Token.Kind.FIXED) && Lexicon.RESERVED.contains(current.span().text());
      throw expected(
          role,
          reserved
              ? current.described() + " is a reserved word; choose another name"
              : "a name has letters, digits and `_`, and does not start with a digit");
    }
    Token name = take();
    return new Term.Name(name.span(), name.text());
  }

  /** One or more of something, with commas between. */
  <T> List<T> commaSeparated(Supplier<T> element) {
    List<T> elements = new ArrayList<>(2);
    do {
      elements.add(element.get());
    } while (accept(","));
    return elements;
  }

  void open(String bracket, String hint) {
    Token token = current;
    expect(bracket, hint);
    open.push(token);
    if (open.size() > Limits.NESTING) {
      throw Limits.tooDeep(token.span());
    }
  }

  void close(String bracket) {
    Token opener = open.pop();
    if (!accept(bracket)) {
      throw expected("`" + bracket + "`", stillOpen(opener));
    }
  }

  /** How many brackets are open. */
  int depth() {
    return open.size();
  }

  /** From {@code start} to the end of the last token taken. */
  Span since(Span start) {
    return previous == null ? start : start.to(previous.span());
  }

  InputError expected(String what, String hint) {
    String slip = NearMisses.hint(previous, current);
    String nearMiss = slip.isEmpty() && current.equals(doubted) ? doubt : slip;
    String message = "expected " + what + ", but found " + current.described();
    if (!at(Token.Kind.END)) {
      return new InputError(current.span(), message, nearMiss.isEmpty() ? hint : nearMiss);
    }
    int end = previous == null ? 0 : previous.span().end();
    return new InputError(
        new Span(current.span().source(), end, end),
        message,
        open.isEmpty() ? hint : stillOpen(open.element()));
  }

  private static String stillOpen(Token opener) {
    return "the "
        + opener.described()
        + " at line "
        + opener.span().line()
        + ", column "
        + opener.span().column()
        + " is still open";
  }

  Statement.Quoted quoted() {
    if (!at(Token.Kind.QUOTED)) {
      throw expected("a path", "a path stands in double quotes");
    }
    Token path = take();
    return new Statement.Quoted(path.span(), path.text());
  }

  Mark mark() {
    return new Mark(previous, current, open.size());
  }

  void reset(Mark mark) {
    lexer = new Lexer(mark.current().span().source(), mark.current().span().end());
    previous = mark.previous();
    current = mark.current();
    following = lexer.next();
    while (open.size() > mark.depth()) {
      open.pop();
    }
  }

  /** What {@code look} makes of the text ahead, which stays unread. An error there counts as no. */
  boolean lookingAhead(BooleanSupplier look) {
    Mark start = mark();
    try {
      return look.getAsBoolean();
    } catch (InputError notThat) {
      return false;
    } finally {
      reset(start);
    }
  }

  /** Gives the hint for an error at the current token, should there be one. */
  void doubt(String hint) {
    doubted = current;
    doubt = hint;
  }

  /**
   * Whether a formula starts here, and not a word such as {@code at} or {@code plan} with its own.
   */
  boolean atOperand() {
    if (!at(Token.Kind.NAME) || !Lexicon.CONNECTING.contains(current.text())) {
      return startsOperand(current) && !(at("not") && following.is("in"));
    }
    boolean applied = following.span().start() == current.span().end() && !current.isName("at");
    return applied
        || (following.isName("at") && !current.isName("at"))
        || !(startsOperand(following) || following.is("all") || following.is("{"));
  }

  private static boolean startsOperand(Token token) {
    return token.kind() == Token.Kind.NAME
        || token.kind() == Token.Kind.NUMBER
        || (token.kind() == Token.Kind.FIXED && OPERAND_STARTS.contains(token.text()));
  }

  boolean atStatementEnd() {
    return at(Token.Kind.END) || at(";") || Lexicon.STATEMENTS.contains(current.text());
  }
}
