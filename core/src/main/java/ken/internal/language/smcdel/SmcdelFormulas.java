package ken.internal.language.smcdel;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import ken.internal.base.source.InputError;
import ken.internal.base.source.Span;
import ken.internal.language.syntax.Binders;
import ken.internal.language.syntax.Lexicon;
import ken.internal.language.syntax.Operator;
import ken.internal.language.syntax.Step;
import ken.internal.language.syntax.Term;
import ken.internal.language.syntax.Terms;
import ken.internal.language.syntax.Token;
import ken.internal.language.syntax.Visibility;
import ken.internal.logic.values.Rational;

/** Parses SMCDEL's formulas, grouping operators as SMCDEL does. */
final class SmcdelFormulas {
  /** More quantified atoms than this are not unrolled. */
  private static final int MOST_UNROLLED = 2;

  private static final Set<String> MODEL_NAMES = Set.of("p", "i", "observers");

  private final SmcdelTokens tokens;
  private final Set<BigInteger> atoms;
  private final Set<String> warnings = new LinkedHashSet<>();
  private final List<BigInteger> bound = new ArrayList<>();
  private String modalityBan = "";

  SmcdelFormulas(SmcdelTokens tokens, Set<BigInteger> atoms) {
    this.tokens = tokens;
    this.atoms = atoms;
  }

  /** An agent's name in Ken, where it must not be a keyword or a name that the model needs. */
  static Term.Name agent(Token name) {
    String stem = name.text();
    while (stem.endsWith("_")) {
      stem = stem.substring(0, stem.length() - 1);
    }
    boolean clashes =
        Lexicon.RESERVED.contains(stem)
            || MODEL_NAMES.contains(stem)
            || (stem.startsWith("q") && stem.matches("q\\d+"));
    return Terms.name(name.span(), clashes ? name.text() + "_" : name.text());
  }

  static Term cell(Span span, BigInteger atom) {
    return new Term.Index(
        span, Terms.name(span, "p"), List.of(new Term.Numeral(span, atom.toString())));
  }

  /** The warnings since this was last called. */
  List<String> takeWarnings() {
    List<String> taken = List.copyOf(warnings);
    warnings.clear();
    return taken;
  }

  /** A formula about facts alone, for the place that {@code where} names. */
  Term propositional(String where) {
    String outer = modalityBan;
    modalityBan = where;
    Term formula = formula();
    modalityBan = outer;
    return formula;
  }

  Term formula() {
    Span start = tokens.peek().span();
    Term left = junction();
    for (Token previous = null; tokens.peek().is("->") || tokens.peek().is("iff"); ) {
      Token operator = tokens.take();
      if (previous != null && (previous.is("->") || operator.is("->"))) {
        warn(
            operator,
            "`->` chains with no parentheses; as in SMCDEL it groups to the left, so `1 -> 2 -> 3` is `(1 -> 2) -> 3`");
      }
      Term right = junction();
      left =
          Terms.join(
              tokens.since(start),
              left,
              operator.is("->") ? Operator.IMPLIES : Operator.IFF,
              right);
      previous = operator;
    }
    return left;
  }

  private Term junction() {
    Span start = tokens.peek().span();
    Term left = unary();
    while (tokens.peek().is("&") || tokens.peek().is("|")) {
      String sign = tokens.peek().text();
      List<Term> operands = new ArrayList<>(List.of(left));
      while (tokens.accept(sign)) {
        operands.add(unary());
      }
      left =
          Terms.join(tokens.since(start), sign.equals("&") ? Operator.AND : Operator.OR, operands);
      if (tokens.peek().is("&") || tokens.peek().is("|")) {
        warn(
            tokens.peek(),
            "`&` and `|` mix with no parentheses; as in SMCDEL they group to the left, so `1 | 2 & 3` is `(1 | 2) & 3`");
      }
    }
    return left;
  }

  private void warn(Token at, String warning) {
    warnings.add("on line " + at.span().line() + ", " + warning);
  }

  private Term unary() {
    Token first = tokens.peek();
    Span start = first.span();
    if (first.kind() == Token.Kind.NUMBER) {
      BigInteger atom = atom();
      return bound.contains(atom) ? Terms.name(start, "q" + atom) : cell(start, atom);
    }
    if (first.kind() == Token.Kind.NAME || groupInParentheses()) {
      return infixKnowledge(start);
    }
    return switch (first.kind() == Token.Kind.FIXED ? first.text() : "") {
      case "Top", "Bot" ->
          new Term.Keyword(
              tokens.take().span(), first.is("Top") ? Term.Word.TRUE : Term.Word.FALSE);
      case "~" -> {
        tokens.take();
        Term operand = unary();
        yield new Term.Not(tokens.since(start), operand);
      }
      case "(" -> {
        tokens.open("(");
        Term inner = formula();
        tokens.close(")");
        yield inner;
      }
      case "AND", "OR", "XOR", "ONEOF" -> overList(tokens.take());
      case "K", "Kw" -> {
        meetModality(tokens.take());
        List<Term> agent = List.of(agentName());
        Term body = formula();
        yield new Term.Modal(
            tokens.since(start), first.is("K") ? Term.Modality.K : Term.Modality.KW, agent, body);
      }
      case "[", "<" -> announcement(first);
      case "Forall", "Exists" -> quantified(tokens.take());
      default ->
          throw tokens.expected(
              "a formula", "one starts with an atom's number, `(`, `~`, `[` or an agent");
    };
  }

  BigInteger atom() {
    Token number = tokens.peek();
    BigInteger atom = number(tokens);
    if (!atoms.contains(atom)) {
      throw new InputError(
          number.span(),
          "the atom " + number.described() + " is not in VARS",
          "add it to the VARS line");
    }
    return atom;
  }

  static BigInteger number(SmcdelTokens tokens) {
    if (tokens.peek().kind() != Token.Kind.NUMBER) {
      throw tokens.expected("an atom", "atoms are numbers, with commas between them");
    }
    return Rational.parse(tokens.take().text()).numerator();
  }

  List<BigInteger> atoms() {
    List<BigInteger> listed = new ArrayList<>();
    do {
      listed.add(atom());
    } while (tokens.accept(","));
    return listed;
  }

  private List<Term> list() {
    List<Term> formulas = new ArrayList<>();
    tokens.open("(");
    do {
      formulas.add(formula());
    } while (tokens.accept(","));
    tokens.close(")");
    return formulas;
  }

  private Term overList(Token operator) {
    List<Term> operands = list();
    Span span = tokens.since(operator.span());
    return operator.is("ONEOF")
        ? Terms.join(
            span, Terms.call(span, "count", operands), Operator.EQ, new Term.Numeral(span, "1"))
        : Terms.join(span, Operator.valueOf(operator.text()), operands);
  }

  private boolean groupInParentheses() {
    if (!tokens.peek().is("(")) {
      return false;
    }
    int at = 1;
    while (tokens.peek(at).kind() == Token.Kind.NAME && tokens.peek(at + 1).is(",")) {
      at += 2;
    }
    return tokens.peek(at).kind() == Token.Kind.NAME && tokens.peek(at + 1).is(")");
  }

  private Term agentName() {
    if (tokens.peek().kind() != Token.Kind.NAME) {
      throw tokens.expected("an agent", "an agent's name starts with a letter");
    }
    return agent(tokens.take());
  }

  private List<Term> agents() {
    List<Term> agents = new ArrayList<>();
    do {
      agents.add(agentName());
    } while (tokens.accept(","));
    return agents;
  }

  private Term infixKnowledge(Span start) {
    boolean parenthesised = tokens.accept("(");
    List<Term> group = agents();
    if (parenthesised) {
      tokens.expect(")", "");
    }
    Token verb = tokens.peek();
    if (verb.kind() != Token.Kind.FIXED || !verb.text().contains(" ")) {
      throw tokens.expected(
          "`knows`, `comknow` or `distknow` after `" + tokens.since(start).excerpt() + "`",
          "write `a knows that 1`; atoms are numbers, and the constants are `Top` and `Bot`");
    }
    meetModality(tokens.take());
    if (verb.text().startsWith("knows") && group.size() > 1) {
      throw new InputError(
          verb.span(), "`knows` takes one agent", "a group can `comknow` or `distknow`");
    }
    List<Term> bodies =
        verb.is("knows whether") && tokens.peek().is("(") && !groupInParentheses()
            ? list()
            : List.of(unary());
    Span span = tokens.since(start);
    if (verb.is("knows whether")) {
      return Terms.join(
          span,
          Operator.AND,
          bodies.stream()
              .<Term>map(body -> new Term.Modal(span, Term.Modality.KW, group, body))
              .toList());
    }
    Term.Modality modality =
        verb.is("knows that")
            ? Term.Modality.K
            : verb.text().startsWith("com") ? Term.Modality.C : Term.Modality.D;
    Term that = new Term.Modal(span, modality, group, bodies.get(0));
    return verb.text().endsWith("that")
        ? that
        : Terms.join(
            span,
            that,
            Operator.OR,
            new Term.Modal(span, modality, group, new Term.Not(span, bodies.get(0))));
  }

  private Term announcement(Token opener) {
    boolean always = opener.is("[");
    meetModality(opener);
    tokens.open(opener.text());
    boolean isPublic = tokens.peek().kind() != Token.Kind.NAME;
    List<Term> hearers =
        isPublic ? List.of(new Term.Keyword(opener.span(), Term.Word.ALL)) : agents();
    boolean whether = tokens.accept("?");
    tokens.expect("!", "an announcement is `[! f]`, `[?! f]` or `[a,b ! f]`");
    Term announced = formula();
    tokens.close(always ? "]" : ">");
    Term body = unary();
    Span span = tokens.since(opener.span());
    Step step =
        isPublic && !whether
            ? new Step.Announce(span, announced)
            : new Step.Tell(span, hearers, announced);
    Term after = new Term.After(span, always, List.of(step), body, null);
    return isPublic || whether
        ? after
        : Terms.join(span, announced, always ? Operator.IMPLIES : Operator.AND, after);
  }

  private Term quantified(Token quantifier) {
    List<BigInteger> quantified = atoms();
    bound.addAll(quantified);
    Visibility visibility =
        bound.size() <= MOST_UNROLLED
            ? null
            : new Visibility(false, List.of(new Term.Keyword(quantifier.span(), Term.Word.NONE)));
    Term body = propositional(quantifier.described());
    bound.subList(bound.size() - quantified.size(), bound.size()).clear();
    Span span = tokens.since(quantifier.span());
    List<Binders.Binder> binders =
        quantified.stream()
            .map(
                atom ->
                    new Binders.Binder(
                        Terms.name(span, "q" + atom), new Term.Keyword(span, Term.Word.BOOL)))
            .toList();
    return new Term.Quantified(
        span, quantifier.is("Forall"), new Binders(binders, null), visibility, body);
  }

  private void meetModality(Token token) {
    if (!modalityBan.isEmpty()) {
      throw new InputError(
          token.span(),
          modalityBan
              + " takes a propositional formula, but "
              + token.described()
              + " is a modality",
          "speak of atoms only here");
    }
  }
}
