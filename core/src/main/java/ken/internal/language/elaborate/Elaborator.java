package ken.internal.language.elaborate;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import ken.internal.base.budget.Budget;
import ken.internal.base.source.InputError;
import ken.internal.base.source.Span;
import ken.internal.language.syntax.AngleBrackets;
import ken.internal.language.syntax.Definition;
import ken.internal.language.syntax.Lexicon;
import ken.internal.language.syntax.NearMisses;
import ken.internal.language.syntax.Step;
import ken.internal.language.syntax.Term;
import ken.internal.logic.Expr;
import ken.internal.logic.Exprs;
import ken.internal.logic.Operation;
import ken.internal.logic.Program;
import ken.internal.logic.values.Domain;
import ken.internal.logic.values.Domains;
import ken.internal.logic.values.Rational;
import ken.internal.logic.values.Sort;
import org.jspecify.annotations.Nullable;

/** Turns the terms and steps of one statement into checked logic, in one model's vocabulary. */
public final class Elaborator {

  private final Vocabulary vocabulary;
  private final Map<String, Definition> outer;
  private final Unrolling unrolling;
  private final Coercions coerce;
  private final Chains chains;
  private final Functions functions;
  private final Calls calls;
  private final Binding binding;
  private final Blocks blocks;
  private final Indexing indexing;
  private final UnknownNames unknownNames;

  /** {@code outer} holds the definitions made outside models. */
  public Elaborator(
      Vocabulary vocabulary, Map<String, Definition> outer, Span statement, Budget budget) {
    this.vocabulary = vocabulary;
    this.outer = outer;
    this.unrolling = new Unrolling(statement, budget);
    this.coerce = new Coercions(vocabulary, unrolling);
    this.functions = new Functions(coerce, unrolling);
    this.chains = new Chains(this, unrolling, new Comparisons(coerce, vocabulary));
    this.calls = new Calls(this);
    this.binding = new Binding(this, coerce, unrolling);
    this.blocks = new Blocks(this, vocabulary);
    this.unknownNames = new UnknownNames(vocabulary, outer, blocks);
    this.indexing = new Indexing(this, unrolling);
  }

  public Expr formula(Term term) {
    return formula(term, Scope.EMPTY);
  }

  /** A formula, or a term with a single value. */
  public Expr value(Term term) {
    return Coercions.scalar(meaning(term, Scope.EMPTY), term.span());
  }

  /** A domain for any value of the term: its type, with no range. */
  public Domain typeOf(Expr term) {
    return vocabulary.typeOf(term);
  }

  /** The parts of a tuple or array, or a single value alone. */
  public List<Expr> parts(Term term) {
    return coerce.parts(meaning(term, Scope.EMPTY), term.span());
  }

  /**
   * The programs that a call, or a set of calls, stands for. A program's name is its call, if its
   * arguments are simple.
   */
  public List<Program.Sequence> calls(Term term) {
    List<Program.Sequence> programs = new ArrayList<>();
    addCalls(meaning(term, Scope.EMPTY), term.span(), programs);
    return programs;
  }

  private static void addCalls(Denotation meaning, Span span, List<Program.Sequence> programs) {
    if (meaning instanceof Denotation.Elements set) {
      set.elements().forEach(element -> addCalls(element, span, programs));
    } else if (meaning instanceof Denotation.Steps steps) {
      programs.add(steps.program());
    } else if (meaning instanceof Denotation.Callable callable) {
      throw Calls.wrongArity(callable.definition(), 0, span);
    } else {
      throw Coercions.mismatch(
          span, meaning, "a call of a program", "name the steps with `program`, and list its name");
    }
  }

  /** A constant integer; {@code role} names it in errors. */
  public Rational integer(Term term, String role) {
    return Coercions.integer(meaning(term, Scope.EMPTY), term.span(), role);
  }

  public Program program(List<Step> steps) {
    return program(steps, Scope.EMPTY);
  }

  public static InputError wrongArity(String name, List<String> parameters, int given, Span span) {
    return new InputError(
        span,
        "`"
            + name
            + "` takes "
            + parameters.size()
            + (parameters.size() == 1 ? " argument" : " arguments")
            + ", but is given "
            + given,
        "write `"
            + name
            + (parameters.isEmpty() ? "" : "(" + String.join(", ", parameters) + ")")
            + "`");
  }

  Unrolling unrolling() {
    return unrolling;
  }

  Coercions coerce() {
    return coerce;
  }

  Indexing indexing() {
    return indexing;
  }

  Blocks blocks() {
    return blocks;
  }

  /** Whether {@code B[..]} is a cell of the user's own, and not belief. */
  boolean hasOwnB(Scope scope) {
    Denotation b = find("B", scope);
    return b instanceof Denotation.Indexed
        || b instanceof Denotation.Deferred
        || (b instanceof Denotation.Callable alias
            && alias.definition() instanceof Definition.Def def
            && def.parameters().isEmpty()
            && def.body() instanceof Term.Name name
            && find(name.text(), Scope.EMPTY) instanceof Denotation.Indexed);
  }

  Binding binding() {
    return binding;
  }

  Program.Sequence program(List<Step> steps, Scope scope) {
    return blocks.block(steps, scope);
  }

  Expr formula(Term term, Scope scope) {
    return Coercions.formula(meaning(term, scope), term.span());
  }

  Expr number(Term term, Scope scope) {
    return Coercions.number(meaning(term, scope), term.span());
  }

  Denotation meaning(Term term, Scope scope) {
    unrolling.grow(1);
    return term.accept(new Reader(scope));
  }

  /** As {@link #meaning}, but a misspelt name is called an unknown agent. */
  Denotation groupMember(Term term, Scope scope) {
    if (term instanceof Term.Name name && find(name.text(), scope) == null) {
      throw unknownNames.agent(name, scope);
    }
    return meaning(term, scope);
  }

  @Nullable Denotation find(String name, Scope scope) {
    Denotation found = scope.find(name);
    if (found == null) {
      found = vocabulary.find(name);
    }
    Definition definition = found == null ? outer.get(name) : null;
    return definition == null ? found : new Denotation.Callable(definition);
  }

  /** A name's meaning, with an argument read but a definition not yet called. */
  private Denotation resolve(Term.Name name, Scope scope) {
    Denotation found = find(name.text(), scope);
    if (found == null) {
      throw unknownNames.any(name, scope);
    }
    if (found instanceof Denotation.Deferred argument) {
      Denotation read = meaning(argument.term, argument.scope);
      argument.latest = read;
      return read;
    }
    return found;
  }

  private final class Reader implements Term.Visitor<Denotation> {
    private final Scope scope;

    Reader(Scope scope) {
      this.scope = scope;
    }

    @Override
    public Denotation numeral(Term.Numeral term) {
      unrolling.grow(term.digits().length() / 16);
      return new Denotation.Scalar(
          new Expr.Constant(
              Rational.parse(term.digits()),
              term.digits().indexOf('.') < 0 ? Sort.INT : Sort.REAL));
    }

    @Override
    public Denotation keyword(Term.Keyword term) {
      return switch (term.word()) {
        case TRUE -> new Denotation.Scalar(Exprs.TRUE);
        case FALSE -> new Denotation.Scalar(Exprs.FALSE);
        case BOOL -> new Denotation.Values(Domains.BOOL);
        case INT -> new Denotation.Values(Domains.INT);
        case REAL -> new Denotation.Values(Domains.REAL);
        case AGENTS, ALL -> new Denotation.Everyone();
        case NONE -> new Denotation.Elements(List.of());
      };
    }

    @Override
    public Denotation name(Term.Name term) {
      Denotation found = resolve(term, scope);
      return found instanceof Denotation.Callable callable
              && callable.definition().parameters().isEmpty()
          ? calls.call(callable.definition(), List.of(), term.span(), scope)
          : found;
    }

    @Override
    public Denotation index(Term.Index term) {
      return indexing.index(term, name(term.name()), scope);
    }

    @Override
    public Denotation twoReadings(Term.TwoReadings term) {
      return meaning(hasOwnB(scope) ? term.asCell() : term.asBelief(), scope);
    }

    @Override
    public Denotation call(Term.Call term) {
      String name = term.name().text();
      boolean builtIn = Lexicon.FUNCTIONS.contains(name);
      if (builtIn && find(name, scope) == null) {
        return new Denotation.Scalar(functions.apply(term, meanings(term.arguments())));
      }
      Denotation found = resolve(term.name(), scope);
      if (found instanceof Denotation.Callable callable
          && !(builtIn
              && callable.definition().parameters().isEmpty()
              && !(name.equals("product") && term.arguments().isEmpty()))) {
        return calls.call(callable.definition(), term.arguments(), term.span(), scope);
      }
      if (builtIn) {
        return new Denotation.Scalar(functions.apply(term, meanings(term.arguments())));
      }
      String hint =
          found instanceof Denotation.Indexed
              ? "an index stands in square brackets"
              : NearMisses.forName(name);
      throw Coercions.mismatch(
          term.name().span(),
          found,
          "a definition or a program",
          hint.isEmpty() ? "is an operator missing before the `(`?" : hint);
    }

    private List<Denotation> meanings(List<Term> terms) {
      List<Denotation> meanings = new ArrayList<>(terms.size());
      for (Term term : terms) {
        meanings.add(meaning(term, scope));
      }
      return meanings;
    }

    @Override
    public Denotation comprehension(Term.Comprehension term) {
      List<Denotation> elements = new ArrayList<>();
      Term where = term.binders().where();
      binding.eachWhere(
          term.binders(),
          scope,
          (inner, condition) -> {
            Denotation element = meaning(term.element(), inner);
            elements.add(
                where == null || Exprs.is(condition, true)
                    ? element
                    : new Denotation.Sometimes(condition, where.span(), element));
          });
      return new Denotation.Elements(elements);
    }

    @Override
    public Denotation tuple(Term.Tuple term) {
      List<Expr> parts = new ArrayList<>(term.elements().size());
      for (Term element : term.elements()) {
        parts.addAll(coerce.parts(meaning(element, scope), element.span()));
      }
      return new Denotation.Tuple(parts);
    }

    @Override
    public Denotation braces(Term.Braces term) {
      List<Denotation> elements = meanings(term.elements());
      return elements.size() == 1 && elements.get(0) instanceof Denotation.Elements set
          ? set
          : new Denotation.Elements(elements);
    }

    @Override
    public Denotation range(Term.Range term) {
      return new Denotation.Values(new Domain.Range(bound(term.low()), bound(term.high())));
    }

    private Rational bound(Term term) {
      return Coercions.integer(meaning(term, scope), term.span(), "a range's bound");
    }

    @Override
    public Denotation not(Term.Not term) {
      return new Denotation.Scalar(Exprs.not(formula(term.operand(), scope)));
    }

    @Override
    public Denotation minus(Term.Minus term) {
      return new Denotation.Scalar(
          Exprs.arithmetic(Operation.NEGATE, List.of(number(term.operand(), scope))));
    }

    @Override
    public Denotation chain(Term.Chain term) {
      return new Denotation.Scalar(chains.chain(term, scope));
    }

    @Override
    public Denotation conditional(Term.Conditional term) {
      Expr test = formula(term.test(), scope);
      if (test instanceof Expr.Constant) {
        Term unreached = Exprs.is(test, true) ? term.whenFalse() : term.whenTrue();
        unrolling.checkUnreached(unreached, () -> meaning(unreached, scope));
        return meaning(Exprs.is(test, true) ? term.whenTrue() : term.whenFalse(), scope);
      }
      Denotation first = meaning(term.whenTrue(), scope);
      Denotation second = meaning(term.whenFalse(), scope);
      List<Expr> whenTrue = coerce.parts(first, term.whenTrue().span());
      List<Expr> whenFalse = coerce.parts(second, term.whenFalse().span());
      List<Expr> parts = new ArrayList<>();
      for (int i = 0; i < Math.max(whenTrue.size(), whenFalse.size()); i++) {
        if (whenTrue.size() != whenFalse.size()
            || !Coercions.compatible(whenTrue.get(i).sort(), whenFalse.get(i).sort())) {
          throw Coercions.mismatch(
              term.whenFalse().span(),
              second,
              first.kind(),
              "both values of an `if` must be of one type");
        }
        parts.add(Exprs.conditional(test, whenTrue.get(i), whenFalse.get(i)));
      }
      return parts.size() == 1 ? new Denotation.Scalar(parts.get(0)) : new Denotation.Tuple(parts);
    }

    @Override
    public Denotation quantified(Term.Quantified term) {
      return new Denotation.Scalar(binding.quantified(term, 0, scope));
    }

    @Override
    public Denotation modal(Term.Modal term) {
      return new Denotation.Scalar(binding.modal(term, scope));
    }

    @Override
    public Denotation after(Term.After term) {
      unrolling.meetModality(term.span());
      try {
        return new Denotation.Scalar(
            new Expr.After(
                term.always(), program(term.steps(), scope), formula(term.body(), scope)));
      } catch (InputError error) {
        Span close = term.doubtfulClose();
        throw close != null && Coercions.isMismatchNear(error, close)
            ? AngleBrackets.comparisonInside(close)
            : error;
      }
    }
  }
}
