package ken.internal.language.smcdel;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import ken.internal.base.budget.Budget;
import ken.internal.base.source.InputError;
import ken.internal.base.source.Source;
import ken.internal.base.source.Span;
import ken.internal.language.syntax.Binders;
import ken.internal.language.syntax.Definition;
import ken.internal.language.syntax.Item;
import ken.internal.language.syntax.Operator;
import ken.internal.language.syntax.Query;
import ken.internal.language.syntax.ReadStatement;
import ken.internal.language.syntax.Start;
import ken.internal.language.syntax.Statement;
import ken.internal.language.syntax.Step;
import ken.internal.language.syntax.Term;
import ken.internal.language.syntax.Terms;
import ken.internal.language.syntax.Token;
import ken.internal.language.syntax.Visibility;

/** Reads an SMCDEL file as a Ken model with one array {@code p}, and Ken queries. */
public final class SmcdelReader {
  private static final String MODEL = "smcdel";
  private static final int LONGEST_IF_CHAIN = 8;

  private final SmcdelTokens tokens;
  private final TreeSet<BigInteger> atoms = new TreeSet<>();
  private final SmcdelFormulas formulas;

  private SmcdelReader(Source source, Budget budget) {
    this.tokens = new SmcdelTokens(source, budget);
    this.formulas = new SmcdelFormulas(tokens, atoms);
  }

  /** Whether the first word, comments aside, is {@code VARS}. */
  public static boolean recognises(Source source) {
    return source.text().contains("VARS")
        && new SmcdelTokens(source, Budget.unlimited()).peek().is("VARS");
  }

  public static List<ReadStatement> read(Source source, Budget budget) {
    return new SmcdelReader(source, budget).file();
  }

  private List<ReadStatement> file() {
    List<ReadStatement> jobs = new ArrayList<>(List.of(new ReadStatement(model())));
    while (tokens.peek().kind() != Token.Kind.END) {
      jobs.add(job());
    }
    return jobs;
  }

  private Statement model() {
    Span start = tokens.take().span();
    do {
      Token atom = tokens.peek();
      if (!atoms.add(SmcdelFormulas.number(tokens))) {
        throw new InputError(
            atom.span(), "the atom " + atom.described() + " is listed twice", "remove one");
      }
    } while (tokens.accept(","));
    Span vars = tokens.since(start);
    tokens.expect("LAW", "atoms have commas between them, and `LAW Top` allows every world");
    Term law = formulas.propositional("`LAW`");
    tokens.expect("OBS", "after the LAW, say who sees what: `OBS a: 1,2`");
    List<Item.Agent> agents = new ArrayList<>();
    Map<BigInteger, List<Term.Name>> observers = new HashMap<>();
    while (tokens.peek().kind() == Token.Kind.NAME
        && (tokens.peek(1).is(":") || agents.isEmpty())) {
      Term.Name agent = SmcdelFormulas.agent(tokens.take());
      tokens.expect(":", "write `a: 1,2`");
      agents.add(new Item.Agent(agent, null));
      for (BigInteger atom :
          tokens.peek().kind() == Token.Kind.NUMBER
              ? new LinkedHashSet<>(formulas.atoms())
              : Set.<BigInteger>of()) {
        observers.computeIfAbsent(atom, key -> new ArrayList<>()).add(agent);
      }
    }
    List<Item> items =
        new ArrayList<>(agents.isEmpty() ? List.of() : List.of(new Item.Agents(vars, agents)));
    Term.Name i = Terms.name(vars, "i");
    items.add(
        new Item.Local(
            vars,
            new Definition.Def(
                Terms.name(vars, "observers"),
                List.of(i),
                lookUp(i, List.copyOf(atoms), observers))));
    Item.Declared p =
        new Item.Declared(
            Terms.name(vars, "p"),
            new Binders(List.of(new Binders.Binder(i, setOf(vars, List.copyOf(atoms)))), null));
    items.add(
        new Item.Var(
            vars,
            List.of(p),
            new Start(false, new Term.Keyword(vars, Term.Word.BOOL)),
            new Visibility(false, List.of(Terms.call(vars, "observers", List.of(i))))));
    if (!(law instanceof Term.Keyword top && top.word() == Term.Word.TRUE)) {
      items.add(new Item.Init(law.span(), law));
    }
    return new Statement.DefineModel(
        tokens.since(start), Terms.name(start, MODEL), List.of(), items);
  }

  /** Who sees atom {@code i}: a chain of cases, halved where a long one would be slow to search. */
  private static Term lookUp(
      Term.Name i, List<BigInteger> sorted, Map<BigInteger, List<Term.Name>> observers) {
    Span span = i.span();
    Map<List<String>, List<BigInteger>> byGroup = new LinkedHashMap<>();
    for (int at = 0; at < sorted.size() && byGroup.size() <= LONGEST_IF_CHAIN; at++) {
      byGroup
          .computeIfAbsent(
              observers.getOrDefault(sorted.get(at), List.of()).stream()
                  .map(Term.Name::text)
                  .toList(),
              key -> new ArrayList<>())
          .add(sorted.get(at));
    }
    if (byGroup.size() > LONGEST_IF_CHAIN
        || (byGroup.size() > 1 && sorted.size() > LONGEST_IF_CHAIN * LONGEST_IF_CHAIN)) {
      int half = sorted.size() / 2;
      return new Term.Conditional(
          span,
          Terms.join(span, i, Operator.LT, numeral(span, sorted.get(half))),
          lookUp(i, sorted.subList(0, half), observers),
          lookUp(i, sorted.subList(half, sorted.size()), observers));
    }
    List<List<BigInteger>> cases = new ArrayList<>(byGroup.values());
    Term result = group(span, observers, cases.remove(cases.size() - 1).get(0));
    for (int at = cases.size() - 1; at >= 0; at--) {
      List<BigInteger> alike = cases.get(at);
      Term test =
          alike.size() == 1
              ? Terms.join(span, i, Operator.EQ, numeral(span, alike.get(0)))
              : Terms.join(span, i, Operator.IN, setOf(span, alike));
      result = new Term.Conditional(span, test, group(span, observers, alike.get(0)), result);
    }
    return result;
  }

  private static Term group(
      Span span, Map<BigInteger, List<Term.Name>> observers, BigInteger atom) {
    List<Term> agents = List.copyOf(observers.getOrDefault(atom, List.of()));
    return agents.isEmpty()
        ? new Term.Keyword(span, Term.Word.NONE)
        : agents.size() == 1 ? agents.get(0) : new Term.Braces(span, agents);
  }

  private static Term setOf(Span span, List<BigInteger> sorted) {
    BigInteger last = sorted.get(sorted.size() - 1);
    boolean consecutive =
        last.subtract(sorted.get(0)).equals(BigInteger.valueOf(sorted.size() - 1));
    return consecutive
        ? new Term.Range(span, numeral(span, sorted.get(0)), numeral(span, last))
        : new Term.Braces(span, sorted.stream().map(atom -> numeral(span, atom)).toList());
  }

  private static Term numeral(Span span, BigInteger number) {
    return new Term.Numeral(span, number.toString());
  }

  private ReadStatement job() {
    Token keyword = tokens.peek();
    if (!keyword.is("VALID?")
        && !keyword.is("WHERE?")
        && !keyword.is("TRUE?")
        && !keyword.is("UPDATE!")) {
      throw tokens.expected(
          "an operator or a query", "a query starts with `VALID?`, `WHERE?`, `TRUE?` or `UPDATE!`");
    }
    tokens.take();
    Term world = keyword.is("TRUE?") ? world() : null;
    Term formula = formulas.formula();
    Span span = tokens.since(keyword.span());
    Term.Name model = Terms.name(span, MODEL);
    Statement statement =
        switch (keyword.text()) {
          case "WHERE?" -> new Query.Solve(span, formula, null, null);
          case "UPDATE!" ->
              new Statement.DeriveModel(
                  span,
                  model,
                  new Statement.ModelReference(span, model, List.of()),
                  List.of(new Step.Announce(span, formula)));
          default ->
              new Query.Check(
                  span,
                  world == null ? formula : Terms.join(span, world, Operator.IMPLIES, formula),
                  null,
                  Optional.empty());
        };
    // Warnings about the LAW or an update wait for the next query, which has a place for them.
    return new ReadStatement(
        statement, keyword.is("UPDATE!") ? List.of() : formulas.takeWarnings(), world);
  }

  private Term world() {
    Span start = tokens.peek().span();
    tokens.expect("{", "name the world by its true atoms: `TRUE? {1,2} f`");
    Set<BigInteger> holding = new HashSet<>(tokens.peek().is("}") ? List.of() : formulas.atoms());
    tokens.expect("}", "atoms have commas between them");
    Span span = tokens.since(start);
    return Terms.join(
        span,
        Operator.AND,
        atoms.stream()
            .map(
                atom ->
                    holding.contains(atom)
                        ? SmcdelFormulas.cell(span, atom)
                        : new Term.Not(span, SmcdelFormulas.cell(span, atom)))
            .toList());
  }
}
