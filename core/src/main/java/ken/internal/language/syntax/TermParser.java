package ken.internal.language.syntax;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import ken.internal.base.source.InputError;
import ken.internal.base.source.Span;
import org.jspecify.annotations.Nullable;

/** Parses formulas and terms, with one method for each rule of the grammar. */
final class TermParser {
  private static final Map<String, Operator> OPERATORS = new HashMap<>();
  private static final Map<String, Term.Word> WORDS = new HashMap<>();
  private static final Operator.Level[] LEVELS = Operator.Level.values();
  private static final int NOT_IN_ANGLES = -1;

  static {
    for (Operator operator : Operator.values()) {
      OPERATORS.put(operator.spelling(), operator);
    }
    for (Term.Word word : Term.Word.values()) {
      WORDS.put(word.toString(), word);
    }
  }

  private final Tokens tokens;
  private final StepParser steps;
  private final BeliefOrCell readings;

  /** The bracket depth at which {@code >} closes a diamond rather than compares. */
  private int angleDepth = NOT_IN_ANGLES;

  private @Nullable Span doubtfulClose;
  private int doubtfulUntil;

  TermParser(Tokens tokens) {
    this.tokens = tokens;
    this.readings = new BeliefOrCell(tokens);
    this.steps = new StepParser(tokens, this, readings);
  }

  StepParser steps() {
    return steps;
  }

  /** The error to report for one that parsing threw. */
  InputError blame(InputError error) {
    return doubtfulClose != null && error.diagnostic().span().start() <= doubtfulUntil
        ? AngleBrackets.comparisonInside(doubtfulClose)
        : error;
  }

  Term term() {
    Span start = tokens.peek().span();
    return readings.parse(
        () -> at(Operator.Level.IFF),
        (asBelief, asCell) -> new Term.TwoReadings(tokens.since(start), asBelief, asCell));
  }

  /** A term that a keyword or a brace must follow, so that a {@code >} in it can only compare. */
  Term delimited() {
    int outer = angleDepth;
    angleDepth = NOT_IN_ANGLES;
    try {
      return term();
    } finally {
      angleDepth = outer;
    }
  }

  private Term at(Operator.Level level) {
    return switch (level) {
      case OPEN, IFF, IMPLIES, OR, XOR, AND, COMPARISON, SUM, PRODUCT -> chain(level);
      case PREFIX -> prefix();
      case RANGE -> range();
      case NEGATION -> negation();
      case POWER -> power();
      case ATOM -> atom();
    };
  }

  @SuppressWarnings("EnumOrdinal") // The levels are declared loosest first.
  private Term chain(Operator.Level level) {
    Operator.Level tighter = LEVELS[level.ordinal() + 1];
    Span start = tokens.peek().span();
    Term first = at(tighter);
    List<Term.Link> links = null;
    for (Operator operator = nextOperator();
        operator != null && operator.level() == level;
        operator = nextOperator()) {
      Span span = tokens.take().span();
      if (operator == Operator.NOT_IN) {
        span = span.to(tokens.take().span());
      }
      if (links == null) {
        links = new ArrayList<>(1);
      }
      links.add(new Term.Link(span, operator, at(tighter)));
    }
    return links == null ? first : new Term.Chain(tokens.since(start), first, links);
  }

  private @Nullable Operator nextOperator() {
    if (!tokens.at(Token.Kind.FIXED) || (tokens.at(">") && tokens.depth() == angleDepth)) {
      return null;
    }
    return tokens.at("not") && tokens.peekNext().is("in")
        ? Operator.NOT_IN
        : OPERATORS.get(tokens.peek().text());
  }

  private Term prefix() {
    Span start = tokens.peek().span();
    if (tokens.accept("not")) {
      Term operand = prefix();
      return new Term.Not(tokens.since(start), operand);
    }
    if (tokens.at("[")) {
      return after(true, "[", "]");
    }
    if (tokens.at("<") || tokens.at("⟨")) {
      return tokens.at("<") ? after(false, "<", ">") : after(false, "⟨", "⟩");
    }
    Optional<Term.Modality> modality = modalityAhead();
    return modality.isPresent() ? modal(modality.get()) : at(Operator.Level.COMPARISON);
  }

  private Optional<Term.Modality> modalityAhead() {
    boolean isModality =
        tokens.at(Token.Kind.NAME)
            && tokens.peekNext().is("[")
            && (!tokens.peek().isName("B") || readings.atBelief());
    return isModality ? Lexicon.modality(tokens.peek().text()) : Optional.empty();
  }

  private Term modal(Term.Modality modality) {
    Span start = tokens.take().span();
    tokens.open("[", "");
    List<Term> group = group();
    tokens.close("]");
    Term body = prefix();
    return new Term.Modal(tokens.since(start), modality, group, body);
  }

  private Term after(boolean always, String opener, String closer) {
    Span start = tokens.peek().span();
    tokens.open(opener, "");
    if (tokens.at("not") && tokens.peek().span().text().equals("!")) {
      throw new InputError(
          tokens.peek().span(),
          "`"
              + opener
              + "!p"
              + closer
              + "` is ambiguous: some read it as announcing p, others as announcing not p",
          "write `"
              + opener
              + "announce p"
              + closer
              + "` or `"
              + opener
              + "announce not p"
              + closer
              + "`");
    }
    int outer = angleDepth;
    angleDepth = closer.equals(">") ? tokens.depth() : NOT_IN_ANGLES;
    List<Step> program;
    try {
      program = steps.until(closer, true);
    } finally {
      angleDepth = outer;
    }
    Token close = tokens.peek();
    tokens.close(closer);
    Optional<Span> later = close.is(">") ? AngleBrackets.laterClose(close) : Optional.empty();
    if (later.isPresent()) {
      doubtfulClose = close.span();
      doubtfulUntil = new Lexer(start.source(), later.get().end()).next().span().start();
    }
    Term body = prefix();
    return new Term.After(
        tokens.since(start), always, program, body, later.isPresent() ? close.span() : null);
  }

  /** A domain, or a sum that is not one. */
  Term range() {
    Span start = tokens.peek().span();
    Term low = at(Operator.Level.SUM);
    if (!tokens.accept("..")) {
      return low;
    }
    Term high = at(Operator.Level.SUM);
    return new Term.Range(tokens.since(start), low, high);
  }

  private Term negation() {
    Span start = tokens.peek().span();
    if (!tokens.accept("-")) {
      return power();
    }
    Term operand = negation();
    return new Term.Minus(tokens.since(start), operand);
  }

  private Term power() {
    Span start = tokens.peek().span();
    Term base = atom();
    if (!tokens.at("^")) {
      return base;
    }
    Term.Link exponent = new Term.Link(tokens.take().span(), Operator.POWER, negation());
    return new Term.Chain(tokens.since(start), base, List.of(exponent));
  }

  Term atom() {
    Token token = tokens.peek();
    if (tokens.at(Token.Kind.NUMBER)) {
      return new Term.Numeral(tokens.take().span(), token.text());
    }
    if (tokens.at("not") || tokens.at("[") || (!token.isName("B") && modalityAhead().isPresent())) {
      throw new InputError(
          token.span(),
          token.described() + " binds more loosely than the operator before it",
          "put it in parentheses, with its operand");
    }
    if (tokens.at(Token.Kind.NAME) || (tokens.at("xor") && tokens.peekNext().is("("))) {
      return named();
    }
    Term.Word word = tokens.at(Token.Kind.FIXED) ? WORDS.get(token.text()) : null;
    if (word != null) {
      return new Term.Keyword(tokens.take().span(), word);
    }
    if (tokens.at("(")) {
      return parenthesised();
    }
    if (tokens.at("{")) {
      List<Term> elements = enclosed("{", "}");
      return new Term.Braces(tokens.since(token.span()), elements);
    }
    if (tokens.accept("if")) {
      return conditional(token.span(), delimited());
    }
    if (tokens.at("forall") || tokens.at("exists")) {
      return quantified();
    }
    throw tokens.expected(
        "a formula or term", "one starts with a name, a number, `(`, `not` or a modality");
  }

  private Term named() {
    Token token = tokens.take();
    Term.Name name = new Term.Name(token.span(), token.text());
    if (tokens.at("(")) {
      List<Term> arguments = enclosed("(", ")");
      return new Term.Call(tokens.since(name.span()), name, arguments);
    }
    if (tokens.at("[")) {
      tokens.open("[", "");
      List<Term> indices = tokens.commaSeparated(this::term);
      tokens.close("]");
      if (tokens.at("[")) {
        throw tokens.expected(
            "an operator", "several indices share one pair of brackets: `x[i, j]`");
      }
      if (tokens.atOperand() && tokens.peek().span().line() == name.span().line()) {
        tokens.doubt(
            name.text().equals("B")
                ? "put `B[..]` in parentheses, with its operand"
                : NearMisses.forFalseModality(name.text()));
      }
      return new Term.Index(tokens.since(name.span()), name, indices);
    }
    return name;
  }

  private Term parenthesised() {
    Span start = tokens.peek().span();
    tokens.open("(", "");
    List<Term> elements = tokens.commaSeparated(this::term);
    tokens.close(")");
    return elements.size() == 1 ? elements.get(0) : new Term.Tuple(tokens.since(start), elements);
  }

  /** A list, perhaps empty, or one {@code e for B}. */
  List<Term> enclosed(String opener, String closer) {
    tokens.open(opener, "");
    Span start = tokens.peek().span();
    List<Term> elements = tokens.at(closer) ? List.of() : tokens.commaSeparated(this::term);
    if (elements.size() == 1 && tokens.accept("for")) {
      Binders binders = binders();
      elements = List.of(new Term.Comprehension(tokens.since(start), elements.get(0), binders));
    }
    tokens.close(closer);
    return elements;
  }

  /** The rest of {@code if test then a else b}. */
  Term conditional(Span start, Term test) {
    tokens.expect("then", "a conditional term is `if c then a else b`");
    Term whenTrue = delimited();
    tokens.expect("else", "a conditional term needs both values: `if c then a else b`");
    Term whenFalse = term();
    return new Term.Conditional(tokens.since(start), test, whenTrue, whenFalse);
  }

  private Term quantified() {
    Token quantifier = tokens.take();
    Binders binders = binders();
    Visibility visibility = visibilityIfAny();
    tokens.expect(":", "write `" + quantifier.text() + " i in 1..n: f`");
    Term body = term();
    return new Term.Quantified(
        tokens.since(quantifier.span()), quantifier.is("forall"), binders, visibility, body);
  }

  Binders binders() {
    List<Binders.Binder> binders = tokens.commaSeparated(this::binder);
    return new Binders(binders, tokens.accept("where") ? delimited() : null);
  }

  private Binders.Binder binder() {
    Term.Name name = tokens.name("a variable to bind");
    tokens.expect("in", "each bound variable needs a domain: `" + name.text() + " in 1..n`");
    return new Binders.Binder(name, range());
  }

  Start start() {
    if (tokens.accept("=")) {
      return new Start(true, delimited());
    }
    tokens.expect(":", "give a domain, as in `x: 0..3`, or a value, as in `x = 0`");
    if (tokens.peekNext().isName("of")) {
      throw new InputError(
          tokens.peek().span().to(tokens.peekNext().span()),
          "a variable holds one value, so there is no `" + tokens.peek().text() + " of`",
          "use an array of Booleans, such as `var holds[i in 0..6]: bool seen by all`");
    }
    return new Start(false, range());
  }

  @Nullable Visibility visibilityIfAny() {
    return tokens.at("seen") || tokens.at("hidden") ? visibility() : null;
  }

  Visibility visibility() {
    boolean hidden = tokens.at("hidden");
    if (!hidden && !tokens.at("seen")) {
      throw tokens.expected(
          "`seen by` or `hidden from`",
          "say who sees the variable: `seen by a`, `seen by all` or `seen by none`");
    }
    tokens.take();
    if (!tokens.acceptName(hidden ? "from" : "by")) {
      throw tokens.expected(hidden ? "`from`" : "`by`", "write `seen by a` or `hidden from a`");
    }
    return new Visibility(hidden, group());
  }

  List<Term> group() {
    return tokens.commaSeparated(this::groupMember);
  }

  private Term groupMember() {
    if (!tokens.at(Token.Kind.NAME)
        && !List.of("all", "none", "agents", "{", "(", "if").contains(tokens.peek().text())) {
      throw tokens.expected("an agent", "a group lists agents, families, `all`, `none` or `{...}`");
    }
    return atom();
  }

  Statement.ModelReference modelReference() {
    Term.Name name = tokens.name("a model's name");
    List<Term> arguments = tokens.at("(") ? enclosed("(", ")") : List.of();
    return new Statement.ModelReference(tokens.since(name.span()), name, arguments);
  }
}
