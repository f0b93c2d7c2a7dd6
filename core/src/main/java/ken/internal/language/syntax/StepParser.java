package ken.internal.language.syntax;

import java.util.ArrayList;
import java.util.List;
import ken.internal.base.source.InputError;
import ken.internal.base.source.Span;

/** Parses program steps. */
final class StepParser {
  private final Tokens tokens;
  private final TermParser terms;
  private final BeliefOrCell readings;

  StepParser(Tokens tokens, TermParser terms, BeliefOrCell readings) {
    this.readings = readings;
    this.tokens = tokens;
    this.terms = terms;
  }

  List<Step> block() {
    Span start = tokens.peek().span();
    return readings.parse(
        this::braced,
        (asBelief, asCell) -> List.of(new Step.TwoReadings(tokens.since(start), asBelief, asCell)));
  }

  private List<Step> braced() {
    tokens.open("{", "steps stand in braces");
    List<Step> steps = until("}", false);
    tokens.close("}");
    return steps;
  }

  /** A block, or a single call in place of one. */
  List<Step> blockOrCall() {
    if (!tokens.at(Token.Kind.NAME)) {
      return block();
    }
    Term call = terms.atom();
    return List.of(new Step.Bare(call.span(), call, false));
  }

  /** The steps before {@code closer}, which is left for the caller. */
  List<Step> until(String closer, boolean inBrackets) {
    List<Step> steps = new ArrayList<>(1);
    while (!tokens.at(closer) && !endsAnyBlock(tokens.peek())) {
      if (!tokens.accept(";")) {
        steps.add(step(inBrackets));
      }
    }
    return steps;
  }

  private static boolean endsAnyBlock(Token token) {
    return token.kind() == Token.Kind.END
        || (token.kind() == Token.Kind.FIXED
            && (")]}>⟩".contains(token.text()) || Lexicon.STATEMENTS.contains(token.text())));
  }

  private Step step(boolean inBrackets) {
    Span start = tokens.peek().span();
    if (tokens.accept("announce")) {
      Term formula = terms.term();
      return new Step.Announce(tokens.since(start), formula);
    }
    if (tokens.accept("tell")) {
      List<Term> group = terms.group();
      tokens.expect(":", "write `tell a, b: e`");
      Term value = terms.term();
      return new Step.Tell(tokens.since(start), group, value);
    }
    if (tokens.accept("new")) {
      Term.Name name = tokens.name("a name for the new variable");
      Start first = terms.start();
      Visibility visibility = terms.visibility();
      return new Step.New(tokens.since(start), name, first, visibility);
    }
    if (tokens.accept("choose")) {
      return choose(start);
    }
    if (tokens.accept("if")) {
      return branch(start, inBrackets);
    }
    if (tokens.accept("for")) {
      Binders binders = terms.binders();
      List<Step> body = block();
      return new Step.For(tokens.since(start), binders, body);
    }
    if (tokens.accept("while")) {
      Term test = terms.delimited();
      if (tokens.at("seen") || tokens.at("hidden")) {
        throw tokens.expected("`{`", "everyone sees the test of a `while`");
      }
      List<Step> body = block();
      return new Step.While(tokens.since(start), test, body);
    }
    if (tokens.accept("forget")) {
      List<Term> group = terms.group();
      return new Step.Forget(tokens.since(start), group);
    }
    if (atSecret()) {
      return secretly(tokens.take().span());
    }
    if (tokens.peek().isName("assume") && tokens.lookingAhead(this::isAssumption)) {
      return assume(tokens.take().span());
    }
    if (tokens.accept("repeat")) {
      if (tokens.at("{") && !tokens.lookingAhead(this::isTermAndBlock)) {
        throw tokens.expected(
            "a count",
            "`repeat` needs one, as in `repeat 3 { skip }`; to go on until something holds, see `while`");
      }
      Term times = terms.delimited();
      List<Step> body = block();
      return new Step.Repeat(tokens.since(start), times, body);
    }
    return tokens.accept("skip") ? new Step.Skip(start) : assignmentOrBare(start, inBrackets);
  }

  private boolean atSecret() {
    Token next = tokens.peekNext();
    return tokens.peek().isName("secretly")
        && (next.is("seen") || next.is("hidden") || next.is("{"));
  }

  private Step secretly(Span start) {
    if (tokens.at("{")) {
      throw tokens.expected(
          "`seen by` or `hidden from`",
          "say who is in on the secret, as in `secretly seen by none { skip }`");
    }
    Visibility watchers = terms.visibility();
    List<Step> real = block();
    List<Step> supposed = List.of();
    if (tokens.peek().isName("instead") && tokens.peekNext().isName("of")) {
      tokens.take();
      tokens.take();
      supposed = block();
    }
    return new Step.Secretly(tokens.since(start), watchers, real, supposed);
  }

  /** Only the colon tells it from a program or formula that is called {@code assume}. */
  private boolean isAssumption() {
    tokens.take();
    terms.group();
    return tokens.at(":");
  }

  Step.Assume assume(Span start) {
    List<Term> group = terms.group();
    tokens.expect(":", "name who assumes it: `assume all: true`");
    Term formula = terms.term();
    return new Step.Assume(tokens.since(start), group, formula);
  }

  private Step choose(Span start) {
    Visibility watchers = terms.visibilityIfAny();
    if (watchers == null && !tokens.at("{")) {
      Binders binders = terms.binders();
      watchers = terms.visibilityIfAny();
      List<Step> body = block();
      return new Step.ChooseAmong(tokens.since(start), binders, watchers, body);
    }
    List<List<Step>> branches = new ArrayList<>();
    do {
      branches.add(block());
    } while (tokens.accept("or"));
    return new Step.Choose(tokens.since(start), watchers, branches);
  }

  private Step branch(Span start, boolean inBrackets) {
    Term test = terms.delimited();
    if (inBrackets && tokens.at("then") && !tokens.peekNext().is("{")) {
      Term formula = terms.conditional(start, test);
      return new Step.Bare(formula.span(), formula, true);
    }
    if (tokens.at("then")) {
      throw tokens.expected("`{`", "the step is `if f { P } else { Q }`, with no `then`");
    }
    Visibility watchers = terms.visibilityIfAny();
    List<Step> whenTrue = block();
    if (tokens.peek().isName("elif") && tokens.lookingAhead(this::isWordTermAndBlock)) {
      throw tokens.expected("`else` or another step", "");
    }
    List<Step> whenFalse = List.of();
    if (tokens.accept("else")) {
      Span next = tokens.peek().span();
      whenFalse = tokens.accept("if") ? List.of(branch(next, false)) : block();
    }
    return new Step.If(tokens.since(start), test, watchers, whenTrue, whenFalse);
  }

  private Step assignmentOrBare(Span start, boolean inBrackets) {
    Term term = terms.term();
    if (tokens.accept(":=")) {
      Term value = terms.term();
      return new Step.Assign(tokens.since(start), term, value);
    }
    if (!inBrackets && !(term instanceof Term.Name) && !(term instanceof Term.Call)) {
      throw notAStep(term);
    }
    boolean runsOn = tokens.at(Token.Kind.NAME) && tokens.peek().span().line() == start.line();
    if (runsOn
        && term instanceof Term.Name name
        && !NearMisses.forName(name.text()).isEmpty()
        && !tokens.peekNext().is(":=")) {
      throw tokens.expected("`;` or the end of the steps", "");
    }
    return new Step.Bare(term.span(), term, inBrackets);
  }

  private static InputError notAStep(Term term) {
    String written = term.span().excerpt();
    if (term instanceof Term.Chain chain && chain.links().get(0).operator() == Operator.EQ) {
      Term.Link link = chain.links().get(0);
      return new InputError(
          link.span(),
          "`" + written + "` compares, and is not a step",
          "write `"
              + chain.first().span().excerpt()
              + " := "
              + link.operand().span().excerpt()
              + "` to assign, or `announce "
              + written
              + "`");
    }
    return new InputError(
        term.span(),
        "`" + written + "` is not a step",
        "in a block, write `announce " + written + "`");
  }

  private boolean isTermAndBlock() {
    terms.delimited();
    return tokens.at("{");
  }

  private boolean isWordTermAndBlock() {
    tokens.take();
    return isTermAndBlock();
  }
}
