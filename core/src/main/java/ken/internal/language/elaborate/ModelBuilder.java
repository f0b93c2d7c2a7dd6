package ken.internal.language.elaborate;

import java.util.ArrayList;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.StringJoiner;
import ken.internal.base.budget.Budget;
import ken.internal.base.source.InputError;
import ken.internal.base.source.Limits;
import ken.internal.base.source.Span;
import ken.internal.language.syntax.Binders;
import ken.internal.language.syntax.Definition;
import ken.internal.language.syntax.Item;
import ken.internal.language.syntax.Statement;
import ken.internal.language.syntax.Term;
import ken.internal.logic.DerivedExpr;
import ken.internal.logic.Expr;
import ken.internal.logic.Exprs;
import ken.internal.logic.Model;
import ken.internal.logic.Observers;
import ken.internal.logic.Origin;
import ken.internal.logic.Program;
import ken.internal.logic.Variable;
import ken.internal.logic.rewrite.Occurrences;
import ken.internal.logic.rewrite.Rewriter;
import ken.internal.logic.values.Domain;
import ken.internal.logic.values.Rational;
import ken.internal.logic.values.Symbol;
import ken.internal.logic.values.Value;

/** Builds a model from its items. */
public final class ModelBuilder {
  private static final Unrolling.Ban IN_INIT =
      new Unrolling.Ban("`init`", "announce it in a program: `model m2 = m after { announce f }`");
  private static final Unrolling.Ban IN_ASSUME =
      new Unrolling.Ban(
          "a model's `assume`", "assume it in a program: `model m2 = m after { assume a: f }`");
  private static final Unrolling.Ban IN_START =
      new Unrolling.Ban(
          "a variable's starting value", "assign it in a program: `model m2 = m after { x := e }`");

  private final Vocabulary vocabulary = new Vocabulary();
  private final Elaborator elaborator;
  private final List<Variable> variables = new ArrayList<>();
  private final Map<Variable, Expr> definitions = new LinkedHashMap<>();
  private final List<Expr> inits = new ArrayList<>();
  private final List<Program> preamble = new ArrayList<>();
  private final IdentityHashMap<Expr, Expr> asWritten = new IdentityHashMap<>();
  private final Budget budget;
  private final Set<Item.Type> declaredTypes = Collections.newSetFromMap(new IdentityHashMap<>());

  private ModelBuilder(Map<String, Definition> outer, Span statement, Budget budget) {
    this.budget = budget;
    this.elaborator = new Elaborator(vocabulary, outer, statement, budget);
  }

  /** The model that {@code syntax} describes, for one value of each of its parameters. */
  public static NamedModel build(
      Statement.DefineModel syntax,
      List<Rational> arguments,
      Map<String, Definition> outer,
      Budget budget) {
    ModelBuilder builder = new ModelBuilder(outer, syntax.span(), budget);
    StringJoiner name =
        new StringJoiner(", ", syntax.name().text() + "(", ")").setEmptyValue(syntax.name().text());
    for (int i = 0; i < arguments.size(); i++) {
      builder.vocabulary.declare(
          syntax.parameters().get(i), new Denotation.Scalar(Exprs.constant(arguments.get(i))));
      name.add(arguments.get(i).toString());
    }
    Origin origin = builder.origin(syntax.items());
    return new NamedModel(
        new Model(name.toString(), origin, builder.preamble), builder.vocabulary, 0);
  }

  /** Agents come before anything that could mention all of them, and {@code init} comes last. */
  private Origin origin(List<Item> items) {
    for (Item item : items) {
      if (item instanceof Item.Local local) {
        vocabulary.declare(local.definition().name(), new Denotation.Callable(local.definition()));
      } else if (item instanceof Item.Memoryless) {
        vocabulary.makeMemoryless();
      }
    }
    for (int i = 0; i < items.size(); i++) {
      if (items.get(i) instanceof Item.Agents agents) {
        for (Item.Agent agent : agents.agents()) {
          declare(agent, items.subList(0, i));
        }
      }
    }
    if (items.stream().anyMatch(item -> item instanceof Item.Drawn || item instanceof Item.Link)) {
      DrawnItems drawn = new DrawnItems(vocabulary, elaborator, items);
      variables.addAll(drawn.variables());
      inits.add(drawn.worlds());
      preamble.addAll(drawn.links());
    }
    for (Item item : items) {
      if (item instanceof Item.Type type) {
        declare(type);
      } else if (item instanceof Item.Var var) {
        for (Item.Declared declared : var.declared()) {
          declare(declared, var);
        }
      }
    }
    for (Item item : items) {
      if (item instanceof Item.Init init) {
        inits.add(
            elaborator.unrolling().banning(IN_INIT, () -> elaborator.formula(init.formula())));
      }
    }
    Origin origin = withoutDerivedTerms();
    for (Item item : items) {
      if (item instanceof Item.Assumption assumption) {
        preamble.add(
            elaborator
                .unrolling()
                .banning(IN_ASSUME, () -> elaborator.blocks().assumption(assumption.step())));
      }
    }
    return origin;
  }

  /**
   * An origin is in the small logic. A term that needs checking at each world, such as {@code
   * x[i]}, is also announced at the start of the history, where that check is made.
   */
  private Origin withoutDerivedTerms() {
    Occurrences derived = Rewriter.derivations();
    List<Expr> written = new ArrayList<>(inits);
    inits.removeIf(derived::in);
    written.removeIf(init -> !derived.in(init));
    Map<Variable, Expr> writtenStarts = new LinkedHashMap<>(definitions);
    definitions.values().removeIf(derived::in);
    writtenStarts.keySet().removeAll(definitions.keySet());
    Occurrences demands = Occurrences.of(DerivedExpr.Demand.class);
    List<Program> checks = new ArrayList<>();
    writtenStarts.forEach(
        (variable, value) -> {
          if (demands.in(rewritten(value, true))) {
            checks.add(new Program.Announce(Exprs.equal(variable, value)));
          }
          definitions.put(variable, plain(value));
        });
    for (Expr init : written) {
      if (demands.in(rewritten(init, true))) {
        preamble.add(new Program.Announce(init));
      } else {
        inits.add(plain(init));
      }
    }
    preamble.addAll(checks);
    return soFar();
  }

  private Expr plain(Expr expr) {
    Expr plain = rewritten(expr, false);
    if (!plain.operands().isEmpty()) {
      asWritten.put(plain, expr);
    }
    return plain;
  }

  private Expr rewritten(Expr expr, boolean keepsDemands) {
    return new Rewriter(soFar(), keepsDemands, budget).formula(expr);
  }

  private Origin soFar() {
    return new Origin(
        List.copyOf(vocabulary.agents()),
        variables,
        definitions,
        Exprs.and(inits),
        vocabulary.memoryless(),
        asWritten);
  }

  private void declare(Item.Agent agent, List<Item> earlier) {
    String name = agent.name().text();
    Term indices = agent.indices();
    if (indices == null) {
      vocabulary.declare(
          agent.name(), new Denotation.Scalar(Exprs.constant(vocabulary.newAgent(name))));
      return;
    }
    for (Item item : earlier) {
      if (item instanceof Item.Type type
          && indices instanceof Term.Name used
          && used.text().equals(type.name().text())) {
        declare(type);
      }
    }
    Domain.Finite domain =
        elaborator.coerce().finiteDomain(declaringSymbols(indices, Scope.EMPTY), indices.span());
    int size = domain.cappedSize();
    if (size > Limits.VARIABLES - vocabulary.agents().size()) {
      throw new InputError(
          indices.span(),
          "`"
              + indices.span().excerpt()
              + "` passes the limit of "
              + Limits.VARIABLES
              + " agents in a model",
          "use a smaller range");
    }
    Cells.Branch root = new Cells.Branch(domain);
    List<Expr> members = new ArrayList<>(size);
    for (int i = 0; i < size; i++) {
      elaborator.unrolling().grow(1);
      members.add(Exprs.constant(vocabulary.newAgent(name + "[" + domain.get(i) + "]")));
      root.put(i, members.get(i));
    }
    vocabulary.declare(
        agent.name(), new Denotation.Indexed(name, new Cells(1, root, members), true));
  }

  private void declare(Item.Type type) {
    if (declaredTypes.add(type)) {
      Domain domain =
          elaborator
              .coerce()
              .domain(declaringSymbols(type.domain(), Scope.EMPTY), type.domain().span());
      vocabulary.declare(type.name(), new Denotation.Values(domain));
    }
  }

  private void declare(Item.Declared declared, Item.Var item) {
    Binders indices = declared.indices();
    if (indices == null) {
      vocabulary.declare(
          declared.name(),
          new Denotation.Scalar(variable(declared.name(), List.of(), item, Scope.EMPTY)));
      return;
    }
    int first = variables.size();
    Cells.Branch root = cells(declared.name(), indices, item, new ArrayList<>(), Scope.EMPTY);
    List<Expr> all = new ArrayList<>(variables.subList(first, variables.size()));
    vocabulary.declare(
        declared.name(),
        new Denotation.Indexed(
            declared.name().text(), new Cells(indices.binders().size(), root, all), false));
  }

  private Cells.Branch cells(
      Term.Name name, Binders binders, Item.Var item, List<Value> chosen, Scope scope) {
    Binders.Binder binder = binders.binders().get(chosen.size());
    Span span = binder.domain().span();
    Domain.Finite domain =
        elaborator.coerce().finiteDomain(declaringSymbols(binder.domain(), scope), span);
    int size = domain.cappedSize();
    if (size > Limits.VARIABLES) {
      throw Limits.tooManyVariables(name.span().to(span));
    }
    Cells.Branch branch = new Cells.Branch(domain);
    for (int i = 0; i < size; i++) {
      elaborator.unrolling().grow(1);
      Value index = domain.get(i);
      Scope inner = scope.with(binder.name().text(), Exprs.constant(index));
      chosen.add(index);
      if (chosen.size() < binders.binders().size()) {
        branch.put(i, cells(name, binders, item, chosen, inner));
      } else if (elaborator.binding().admits(binders, inner)) {
        branch.put(i, variable(name, List.copyOf(chosen), item, inner));
      }
      chosen.remove(chosen.size() - 1);
    }
    return branch;
  }

  private Variable variable(Term.Name name, List<Value> indices, Item.Var item, Scope scope) {
    if (variables.size() == Limits.VARIABLES) {
      throw Limits.tooManyVariables(name.span());
    }
    Term start = item.start().term();
    Expr value =
        item.start().isValue()
            ? elaborator
                .unrolling()
                .banning(
                    IN_START,
                    () -> Coercions.scalar(elaborator.meaning(start, scope), start.span()))
            : null;
    Domain domain = value != null ? vocabulary.typeOf(value) : domain(start, scope);
    Observers observers = elaborator.binding().observers(item.visibility(), scope);
    Variable variable =
        new Variable(name.text(), indices, domain, observers, Variable.Role.DECLARED);
    variables.add(variable);
    if (value != null) {
      definitions.put(variable, value);
    }
    return variable;
  }

  /** The cells of an array mostly have equal domains, and then share one. */
  private Domain domain(Term term, Scope scope) {
    Domain domain = elaborator.coerce().domain(declaringSymbols(term, scope), term.span());
    Domain previous = variables.isEmpty() ? domain : variables.get(variables.size() - 1).domain();
    boolean same =
        (domain instanceof Domain.Listed a
                && previous instanceof Domain.Listed b
                && a.values().equals(b.values()))
            || (domain instanceof Domain.Range c
                && previous instanceof Domain.Range d
                && c.low().equals(d.low())
                && c.high().equals(d.high()));
    return same ? previous : domain;
  }

  /** The meaning of a domain, after each undeclared name in its braces has become a symbol. */
  private Denotation declaringSymbols(Term domain, Scope scope) {
    List<Symbol> declared = new ArrayList<>();
    if (domain instanceof Term.Braces braces) {
      for (Term element : braces.elements()) {
        if (element instanceof Term.Name name && elaborator.find(name.text(), scope) == null) {
          declared.add(vocabulary.newSymbol(name));
        }
      }
    }
    Denotation meaning = elaborator.meaning(domain, scope);
    if (!declared.isEmpty()
        && elaborator.coerce().domain(meaning, domain.span()) instanceof Domain.Listed type) {
      for (Symbol symbol : declared) {
        vocabulary.setType(symbol, type);
      }
    }
    return meaning;
  }
}
