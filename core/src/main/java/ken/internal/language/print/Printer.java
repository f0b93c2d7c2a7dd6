package ken.internal.language.print;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import ken.internal.base.source.Span;
import ken.internal.language.syntax.Binders;
import ken.internal.language.syntax.Lexer;
import ken.internal.language.syntax.Operator;
import ken.internal.language.syntax.Start;
import ken.internal.language.syntax.Step;
import ken.internal.language.syntax.Term;
import ken.internal.language.syntax.Token;
import ken.internal.language.syntax.Visibility;
import org.jspecify.annotations.Nullable;

/** Prints terms and steps with the parentheses that they need, and a few more that readers like. */
final class Printer implements Term.Visitor<Printer> {
  private static final int MOST_IN_SUBSCRIPT = 4;

  private final Notation notation;
  private final boolean showsDomains;
  private final LineBreaker layout;
  private int depth;
  private boolean inAngles;

  Printer(Notation notation, boolean showsDomains, LineBreaker layout) {
    this.notation = notation;
    this.showsDomains = showsDomains;
    this.layout = layout;
  }

  private static Operator.Level level(Term term) {
    if (term instanceof Term.Chain chain) {
      return chain.links().get(0).operator().level();
    }
    if (term instanceof Term.Quantified
        || term instanceof Term.Conditional
        || term instanceof Term.TwoReadings) {
      return Operator.Level.OPEN;
    }
    if (term instanceof Term.Not || term instanceof Term.Modal || term instanceof Term.After) {
      return Operator.Level.PREFIX;
    }
    return term instanceof Term.Range
        ? Operator.Level.RANGE
        : term instanceof Term.Minus ? Operator.Level.NEGATION : Operator.Level.ATOM;
  }

  Printer term(Term term) {
    return operand(term, false);
  }

  private Printer operand(Term term, boolean parenthesised) {
    boolean wouldClose =
        inAngles
            && term instanceof Term.Chain chain
            && chain.links().stream().anyMatch(link -> link.operator() == Operator.GT);
    return parenthesised || wouldClose
        ? enclosed("(", () -> term.accept(this), ")")
        : term.accept(this);
  }

  /** Prints the operand of something at {@code level}. */
  private Printer tighterThan(Operator.Level level, Term term) {
    Operator.Level own = level(term);
    boolean mixesConnectives = own.compareTo(Operator.Level.AND) <= 0;
    depth++;
    operand(term, own.compareTo(level) <= 0 || mixesConnectives);
    depth--;
    return this;
  }

  private Printer prefixed(Term term) {
    // Without domains a quantifier is written as in the paper, tight and with a bracketed body.
    boolean tight = level(term) == Operator.Level.PREFIX || isBareQuantifier(term);
    return operand(term, !tight && level(term).compareTo(Operator.Level.NEGATION) < 0);
  }

  private boolean isBareQuantifier(Term term) {
    return !showsDomains && term instanceof Term.Quantified;
  }

  private Printer enclosed(String open, Runnable content, String close) {
    boolean outer = inAngles;
    inAngles = false;
    depth++;
    sign(open);
    content.run();
    sign(close);
    depth--;
    inAngles = outer;
    return this;
  }

  Printer sign(String text) {
    layout.add(
        notation.sign(text),
        notation == Notation.TEXT ? text.length() : Math.min(text.length(), 2));
    return this;
  }

  Printer word(String text) {
    layout.add(notation.word(text), text.length());
    return this;
  }

  /** LaTeX ignores a plain space, so there the word carries its own. */
  Printer wordAfterSpace(String text) {
    return space().word(notation == Notation.LATEX ? " " + text : text);
  }

  private Printer space() {
    layout.space(depth);
    return this;
  }

  <T> Printer list(List<T> elements, String separator, Consumer<T> print) {
    for (int i = 0; i < elements.size(); i++) {
      if (i > 0) {
        sign(separator).space();
      }
      depth++;
      print.accept(elements.get(i));
      depth--;
    }
    return this;
  }

  Printer terms(List<? extends Term> terms) {
    return list(terms, ",", this::term);
  }

  Printer group(List<Term> members) {
    return list(members, ",", member -> operand(member, !isGroupMember(member)));
  }

  private static boolean isGroupMember(Term term) {
    return term instanceof Term.Keyword keyword
        ? keyword.word() == Term.Word.ALL
            || keyword.word() == Term.Word.NONE
            || keyword.word() == Term.Word.AGENTS
        : level(term) == Operator.Level.ATOM && !(term instanceof Term.Numeral);
  }

  Printer binders(Binders binders) {
    list(binders.binders(), ",", binder -> name(binder.name()).infix("in").domain(binder.domain()));
    Term where = binders.where();
    return where == null ? this : word(" where ").term(where);
  }

  Printer domain(Term domain) {
    return operand(domain, level(domain).compareTo(Operator.Level.RANGE) < 0);
  }

  Printer start(Start start) {
    return start.isValue() ? infix("=").term(start.term()) : sign(": ").domain(start.term());
  }

  Printer visibility(Visibility visibility) {
    return word(visibility.hidden() ? " hidden from " : " seen by ").group(visibility.group());
  }

  Printer infix(String operator) {
    layout.add(" " + notation.sign(operator) + " ", operator.length() + 2);
    return this;
  }

  @Override
  public Printer numeral(Term.Numeral term) {
    layout.add(term.digits(), term.digits().length());
    return this;
  }

  @Override
  public Printer keyword(Term.Keyword term) {
    return term.word() == Term.Word.TRUE || term.word() == Term.Word.FALSE
        ? sign(term.word().toString())
        : word(term.word().toString());
  }

  @Override
  public Printer name(Term.Name term) {
    layout.add(notation.name(term.text()), term.text().length());
    return this;
  }

  @Override
  public Printer index(Term.Index term) {
    return name(term.name()).enclosed("[", () -> terms(term.indices()), "]");
  }

  @Override
  public Printer call(Term.Call term) {
    return name(term.name()).enclosed("(", () -> terms(term.arguments()), ")");
  }

  @Override
  public Printer comprehension(Term.Comprehension term) {
    return term(term.element()).word(" for ").binders(term.binders());
  }

  @Override
  public Printer tuple(Term.Tuple term) {
    return enclosed("(", () -> terms(term.elements()), ")");
  }

  @Override
  public Printer braces(Term.Braces term) {
    return enclosed("{", () -> terms(term.elements()), "}");
  }

  @Override
  public Printer range(Term.Range term) {
    return tighterThan(Operator.Level.RANGE, term.low())
        .sign("..")
        .tighterThan(Operator.Level.RANGE, term.high());
  }

  @Override
  public Printer not(Term.Not term) {
    return sign("not ").prefixed(term.operand());
  }

  @Override
  public Printer minus(Term.Minus term) {
    return sign("-").tighterThan(Operator.Level.NEGATION, term.operand());
  }

  @Override
  public Printer chain(Term.Chain term) {
    Operator.Level level = level(term);
    link(level, term.first());
    for (Term.Link link : term.links()) {
      String spelling = link.operator().spelling();
      if (level == Operator.Level.COMPARISON) {
        infix(spelling);
      } else if (level == Operator.Level.POWER) {
        sign(spelling);
      } else {
        space();
        layout.add(
            notation.sign(spelling) + " ",
            notation == Notation.TEXT || level == Operator.Level.PRODUCT
                ? spelling.length() + 1
                : 2);
      }
      link(level, link.operand());
    }
    return this;
  }

  private void link(Operator.Level level, Term operand) {
    if (isBareQuantifier(operand) && level.compareTo(Operator.Level.AND) <= 0) {
      depth++;
      operand.accept(this);
      depth--;
    } else {
      tighterThan(level, operand);
    }
  }

  @Override
  public Printer conditional(Term.Conditional term) {
    depth++;
    word("if ")
        .term(term.test())
        .word(" then ")
        .operand(term.whenTrue(), level(term.whenTrue()) == Operator.Level.OPEN);
    depth--;
    return wordAfterSpace("else ").term(term.whenFalse());
  }

  @Override
  public Printer quantified(Term.Quantified term) {
    sign(term.universal() ? "forall " : "exists ");
    if (!showsDomains) {
      depth++;
      list(term.binders().binders(), ",", binder -> name(binder.name()));
      depth--;
      return sign(" ").prefixed(term.body());
    }
    binders(term.binders());
    Visibility visibility = term.visibility();
    (visibility == null ? this : visibility(visibility)).sign(": ");
    return mayBreak(term.body() instanceof Term.Quantified ? depth : depth + 1).term(term.body());
  }

  /** A translation is one long run of quantifiers and announcements, which Ken text seldom is. */
  private Printer mayBreak(int at) {
    if (notation != Notation.TEXT) {
      layout.mayBreak(at);
    }
    return this;
  }

  @Override
  public Printer modal(Term.Modal term) {
    String letter = term.modality().spelling();
    if (notation == Notation.LATEX && term.group().size() <= MOST_IN_SUBSCRIPT) {
      // No line may break inside the braces.
      layout.add(
          "\\mathit{"
              + letter
              + "}_{"
              + SyntaxText.line(new Term.Tuple(term.span(), term.group()), notation)
                  .replaceAll("^\\(|\\)$", "")
              + "}",
          letter.length()
              + SyntaxText.line(new Term.Tuple(term.span(), term.group()), Notation.TEXT).length()
                  * 3
                  / 4);
    } else {
      sign(letter).enclosed("[", () -> group(term.group()), "]");
    }
    return sign(" ").prefixed(term.body());
  }

  @Override
  public Printer after(Term.After term) {
    if (term.always()) {
      enclosed("[", () -> steps(term.steps()), "]");
    } else if (notation == Notation.TEXT) {
      enclosed(
          "<",
          () -> {
            inAngles = true;
            steps(term.steps());
          },
          ">");
    } else {
      boolean latex = notation == Notation.LATEX;
      enclosed(latex ? "\\langle " : "⟨", () -> steps(term.steps()), latex ? "\\rangle " : "⟩");
    }
    return (term.body() instanceof Term.After ? space() : sign(" ").mayBreak(depth))
        .prefixed(term.body());
  }

  Printer step(Step step) {
    return step.accept(new StepPrinter(this));
  }

  Printer steps(List<Step> steps) {
    return list(steps, ";", this::step);
  }

  Printer block(List<Step> steps) {
    return sign(" ").enclosed("{", () -> sign(" ").steps(steps).sign(" "), "}");
  }

  Printer watchers(@Nullable Visibility watchers) {
    return watchers == null ? this : visibility(watchers);
  }

  @Override
  public Printer twoReadings(Term.TwoReadings term) {
    return asWritten(term.span(), 0);
  }

  /** Token by token, less so many at each end: any other spelling would settle the reading. */
  Printer asWritten(Span span, int trimmed) {
    List<Token> tokens = new ArrayList<>();
    Lexer lexer = new Lexer(span.source(), span.start());
    for (Token token = lexer.next(); token.span().start() < span.end(); token = lexer.next()) {
      tokens.add(token);
    }
    for (int i = trimmed; i < tokens.size() - trimmed; i++) {
      Token token = tokens.get(i);
      if (i > trimmed && token.span().start() > tokens.get(i - 1).span().end()) {
        space();
      }
      if (token.kind() == Token.Kind.NAME) {
        name(new Term.Name(token.span(), token.text()));
      } else {
        sign(token.text());
      }
    }
    return this;
  }
}
