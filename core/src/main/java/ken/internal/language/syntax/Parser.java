package ken.internal.language.syntax;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.function.Supplier;
import ken.internal.base.budget.Budget;
import ken.internal.base.source.InputError;
import ken.internal.base.source.Source;
import ken.internal.base.source.Span;
import ken.internal.base.source.Spelling;

/** Parses statements and model items. The first syntax error ends it. */
public final class Parser {
  private final Tokens tokens;
  private final TermParser terms;
  private final QueryParser queries;
  private final Set<String> modelNames = new HashSet<>();
  private final Predicate<String> isDefined;
  private boolean hasLoaded;

  private Parser(Source source, Predicate<String> isDefined, Budget budget) {
    this.isDefined = isDefined;
    this.tokens = new Tokens(source, budget);
    this.terms = new TermParser(tokens);
    this.queries =
        new QueryParser(
            tokens, terms, name -> hasLoaded || modelNames.contains(name) || isDefined.test(name));
  }

  public static List<Statement> file(Source source, Budget budget) {
    return file(source, name -> false, budget);
  }

  /** {@code isDefined} tells the names that the session has, which win over unreserved keywords. */
  public static List<Statement> file(Source source, Predicate<String> isDefined, Budget budget) {
    Parser parser = new Parser(source, isDefined, budget);
    return parser.blaming(parser::statements);
  }

  /** A cell or REPL entry: as a file, but a formula alone means {@code check}. */
  public static List<Statement> entry(Source source, Predicate<String> isDefined, Budget budget) {
    Parser parser = new Parser(source, isDefined, budget);
    return parser.blaming(parser::entry);
  }

  /** Text that is one formula or term and nothing else. */
  public static Term term(Source source, Budget budget) {
    Parser parser = new Parser(source, name -> false, budget);
    return parser.blaming(() -> parser.last(parser.terms.term()));
  }

  private <T> T blaming(Supplier<T> rule) {
    try {
      return rule.get();
    } catch (InputError error) {
      throw terms.blame(error);
    }
  }

  private <T> T last(T parsed) {
    while (tokens.at(";")) {
      tokens.take();
    }
    if (!tokens.at(Token.Kind.END)) {
      throw tokens.expected(
          "an operator or the end", "a formula must stand alone, or follow `check`");
    }
    return parsed;
  }

  private List<Statement> entry() {
    Token first = tokens.peek();
    Token.Kind second = tokens.peekNext().kind();
    boolean misspelt =
        first.kind() == Token.Kind.NAME
            && (second == Token.Kind.NAME || second == Token.Kind.QUOTED)
            && !tokens.peekNext().isName("at")
            && !misspeltStatement(first).isEmpty();
    boolean keyword =
        first.kind() == Token.Kind.FIXED
            && !first.is("if")
            && (Lexicon.STATEMENTS.contains(first.text())
                || Lexicon.ITEMS.contains(first.text())
                || Lexicon.STEPS.contains(first.text()));
    boolean query =
        first.kind() == Token.Kind.NAME
            && Lexicon.STATEMENTS.contains(first.text())
            && !(isDefined.test(first.text()) && tokens.lookingAhead(this::isFormulaAlone));
    if (misspelt || keyword || query || first.is(";") || first.kind() == Token.Kind.END) {
      return statements();
    }
    return List.of(last(queries.check(first.span())));
  }

  private boolean isFormulaAlone() {
    last(queries.check(tokens.peek().span()));
    return true;
  }

  private List<Statement> statements() {
    List<Statement> statements = new ArrayList<>();
    while (!tokens.at(Token.Kind.END)) {
      if (!tokens.accept(";")) {
        statements.add(statement());
      }
    }
    return statements;
  }

  private Statement statement() {
    Token keyword = tokens.peek();
    if (keyword.kind() == Token.Kind.QUOTED || !Lexicon.STATEMENTS.contains(keyword.text())) {
      throw notAStatement(keyword);
    }
    Span start = tokens.take().span();
    return switch (keyword.text()) {
      case "model" -> model(start);
      case "def", "program" -> {
        Definition definition = definition(keyword);
        yield new Statement.Define(tokens.since(start), definition);
      }
      case "use" -> {
        Statement.ModelReference model = terms.modelReference();
        yield new Statement.Use(tokens.since(start), model);
      }
      case "load" -> {
        hasLoaded = true;
        Statement.Quoted path = tokens.quoted();
        yield new Statement.Load(tokens.since(start), path);
      }
      case "set" -> configure(start);
      default -> queries.query(keyword);
    };
  }

  private InputError notAStatement(Token found) {
    String hint = "a statement starts with one of: " + String.join(", ", Lexicon.STATEMENTS);
    if (found.kind() == Token.Kind.NAME && !misspeltStatement(found).isEmpty()) {
      hint = misspeltStatement(found);
    } else if (Lexicon.ITEMS.contains(found.text())) {
      hint = "`" + found.text() + "` belongs inside `model m { ... }`";
    } else if (Lexicon.STEPS.contains(found.text())) {
      hint =
          "a step runs inside a query, as in `check [announce p] f`, or in `model m2 = m after { ... }`";
    }
    return tokens.expected("a statement", hint);
  }

  private static String misspeltStatement(Token name) {
    return Spelling.suggestion(name.text(), Lexicon.STATEMENTS, "");
  }

  private Statement model(Span start) {
    Term.Name name = tokens.name("a name for the model");
    modelNames.add(name.text());
    if (tokens.accept("=")) {
      Statement.ModelReference base = terms.modelReference();
      tokens.expect("after", "write `model m2 = m after { steps }`");
      List<Step> steps = terms.steps().blockOrCall();
      return new Statement.DeriveModel(tokens.since(start), name, base, steps);
    }
    List<Term.Name> parameters = parameters();
    tokens.open("{", "a model's items stand in braces");
    List<Item> items = new ArrayList<>();
    while (!tokens.at("}")) {
      if (!tokens.accept(";")) {
        items.add(item());
      }
    }
    tokens.close("}");
    return new Statement.DefineModel(tokens.since(start), name, parameters, items);
  }

  private Item item() {
    Token keyword = tokens.peek();
    if (keyword.kind() == Token.Kind.QUOTED || !Lexicon.ITEMS.contains(keyword.text())) {
      String items = "an item starts with one of: " + String.join(", ", Lexicon.ITEMS);
      throw tokens.expected(
          "a model item or `}`",
          Lexicon.STATEMENTS.contains(keyword.text())
              ? "close the model with `}` first"
              : Spelling.suggestion(keyword.text(), Lexicon.ITEMS, items));
    }
    Span start = tokens.take().span();
    return switch (keyword.text()) {
      case "agents" -> {
        List<Item.Agent> agents = tokens.commaSeparated(this::agent);
        yield new Item.Agents(tokens.since(start), agents);
      }
      case "type" -> {
        Term.Name name = tokens.name("a name for the type");
        tokens.expect("=", "write `type Suit = {hearts, spades}`");
        Term domain = terms.range();
        yield new Item.Type(tokens.since(start), name, domain);
      }
      case "var" -> {
        List<Item.Declared> declared = tokens.commaSeparated(this::declared);
        Start first = terms.start();
        Visibility visibility = terms.visibility();
        yield new Item.Var(tokens.since(start), declared, first, visibility);
      }
      case "init" -> {
        Term formula = terms.term();
        yield new Item.Init(tokens.since(start), formula);
      }
      case "world" -> {
        Term.Name name = tokens.name("a name for the world");
        List<Item.Literal> atoms =
            tokens.accept(":") ? tokens.commaSeparated(this::literal) : List.of();
        yield new Item.Drawn(tokens.since(start), name, atoms);
      }
      case "link" -> {
        List<Term> group = terms.group();
        tokens.expect(":", "name the agents, then the worlds that they cannot tell apart");
        List<Term.Name> worlds = tokens.commaSeparated(() -> tokens.name("a world's name"));
        yield new Item.Link(tokens.since(start), group, worlds);
      }
      case "assume" -> {
        Step.Assume step = terms.steps().assume(start);
        yield new Item.Assumption(step.span(), step);
      }
      case "memoryless" -> new Item.Memoryless(start);
      default -> {
        Definition definition = definition(keyword);
        yield new Item.Local(tokens.since(start), definition);
      }
    };
  }

  private Item.Literal literal() {
    boolean holds = !tokens.accept("not");
    return new Item.Literal(tokens.name("an atom"), holds);
  }

  private Item.Agent agent() {
    Term.Name name = tokens.name("an agent's name");
    return new Item.Agent(name, tokens.at("[") ? indexed(name, terms::range) : null);
  }

  private Item.Declared declared() {
    Term.Name name = tokens.name("a variable's name");
    return new Item.Declared(name, tokens.at("[") ? indexed(name, terms::binders) : null);
  }

  private <T> T indexed(Term.Name name, Supplier<T> indices) {
    if (Lexicon.isAlwaysModality(name.text())) {
      throw new InputError(
          name.span(),
          "`" + name.text() + "[` is a modality, so it cannot name an array or a family",
          "choose another name");
    }
    tokens.open("[", "");
    T parsed = indices.get();
    tokens.close("]");
    return parsed;
  }

  private Definition definition(Token keyword) {
    Term.Name name = tokens.name("a name to define");
    List<Term.Name> parameters = parameters();
    if (keyword.is("program")) {
      return new Definition.Routine(name, parameters, terms.steps().block());
    }
    tokens.expect("=", "write `def f = e` or `def f(u) = e`");
    return new Definition.Def(name, parameters, terms.term());
  }

  private List<Term.Name> parameters() {
    if (!tokens.at("(")) {
      return List.of();
    }
    tokens.open("(", "");
    List<Term.Name> names =
        tokens.at(")") ? List.of() : tokens.commaSeparated(() -> tokens.name("a parameter's name"));
    tokens.close(")");
    Set<String> seen = new HashSet<>();
    for (Term.Name name : names) {
      if (!seen.add(name.text())) {
        throw new InputError(
            name.span(), "two parameters are called `" + name.text() + "`", "rename one");
      }
    }
    return names;
  }

  private Statement configure(Span start) {
    Term.Name name = tokens.name("a setting: limit, timeout, engine, solver or plans");
    if (tokens.at("=")) {
      throw tokens.expected("a value", "leave out the `=`");
    }
    Term value = terms.term();
    return new Statement.Configure(tokens.since(start), name, value);
  }
}
