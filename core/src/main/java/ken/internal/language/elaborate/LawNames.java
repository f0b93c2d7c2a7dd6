package ken.internal.language.elaborate;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import ken.internal.base.budget.Budget;
import ken.internal.base.source.InputError;
import ken.internal.base.source.Span;
import ken.internal.base.source.Spelling;
import ken.internal.language.syntax.Definition;
import ken.internal.language.syntax.Item;
import ken.internal.language.syntax.Lexicon;
import ken.internal.language.syntax.Operator;
import ken.internal.language.syntax.Start;
import ken.internal.language.syntax.Statement;
import ken.internal.language.syntax.Step;
import ken.internal.language.syntax.Term;
import ken.internal.language.syntax.Terms;
import ken.internal.language.syntax.Visibility;

/** Finds the agents and atoms of a law, and refuses what only a model can give a meaning. */
public final class LawNames {
  private static final Set<Operator> CONNECTIVES =
      Set.of(Operator.AND, Operator.OR, Operator.XOR, Operator.IMPLIES, Operator.IFF);

  private final Map<String, Definition> definitions;
  private final Budget budget;
  private final Map<String, Term.Name> agents = new LinkedHashMap<>();
  private final Map<String, Term.Name> atoms = new LinkedHashMap<>();

  private LawNames(Map<String, Definition> definitions, Budget budget) {
    this.definitions = definitions;
    this.budget = budget;
  }

  /** A model that declares just the law's names, in order of first mention. */
  public static NamedModel declare(Term law, Map<String, Definition> definitions, Budget budget) {
    LawNames names = new LawNames(definitions, budget);
    names.read(law, Scope.EMPTY, false);
    Span span = law.span();
    List<Item> items =
        List.of(
            new Item.Agents(
                span,
                names.agents.values().stream().map(agent -> new Item.Agent(agent, null)).toList()),
            new Item.Var(
                span,
                names.atoms.values().stream().map(atom -> new Item.Declared(atom, null)).toList(),
                new Start(false, new Term.Keyword(span, Term.Word.BOOL)),
                new Visibility(false, List.of())));
    return ModelBuilder.build(
        new Statement.DefineModel(span, Terms.name(span, "law"), List.of(), items),
        List.of(),
        definitions,
        budget);
  }

  private void read(Term term, Scope scope, boolean inGroup) {
    budget.checkpoint();
    if (term instanceof Term.Name name) {
      use(name, List.of(), term, scope, inGroup);
    } else if (term instanceof Term.Call call) {
      use(call.name(), call.arguments(), term, scope, inGroup);
    } else if (term instanceof Term.TwoReadings both) {
      read(both.asBelief(), scope, inGroup);
    } else if (term instanceof Term.Braces braces) {
      readAll(braces.elements(), scope, inGroup);
    } else if (term instanceof Term.Keyword keyword) {
      keyword(keyword);
    } else if (term instanceof Term.Index) {
      throw needsModel(
          term.span(), "has an index", "give each atom and agent a plain name, such as `p1`");
    } else if (inGroup) {
      throw needsModel(term.span(), "is not an agent's name", "name the agents, as in `K[a] p`");
    } else {
      formula(term, scope);
    }
  }

  private void formula(Term term, Scope scope) {
    if (term instanceof Term.Not not) {
      read(not.operand(), scope, false);
    } else if (term instanceof Term.Chain chain) {
      if (!CONNECTIVES.contains(chain.links().get(0).operator())) {
        throw needsModel(
            term.span(),
            "is about numbers or values",
            "join atoms with `not`, `and`, `or`, `->` and `<->`");
      }
      read(chain.first(), scope, false);
      chain.links().forEach(link -> read(link.operand(), scope, false));
    } else if (term instanceof Term.Conditional choice) {
      readAll(List.of(choice.test(), choice.whenTrue(), choice.whenFalse()), scope, false);
    } else if (term instanceof Term.Modal modal) {
      if (modal.modality() == Term.Modality.KV) {
        throw needsModel(term.span(), "is about a value", "use `Kw` for a formula");
      }
      readAll(modal.group(), scope, true);
      read(modal.body(), scope, false);
    } else if (term instanceof Term.After after) {
      steps(after.steps(), scope);
      read(after.body(), scope, false);
    } else if (term instanceof Term.Quantified) {
      throw needsModel(term.span(), "has a quantifier", "spell it out with `and` or `or`");
    } else {
      throw needsModel(term.span(), "is about numbers or values", "use atoms, such as `p`");
    }
  }

  private static void keyword(Term.Keyword keyword) {
    if (keyword.word() == Term.Word.ALL || keyword.word() == Term.Word.AGENTS) {
      throw needsModel(
          keyword.span(), "depends on who the agents are", "list them, as in `C[a, b] p`");
    }
  }

  private void readAll(List<Term> terms, Scope scope, boolean inGroup) {
    terms.forEach(term -> read(term, scope, inGroup));
  }

  private void steps(List<Step> steps, Scope scope) {
    for (Step step : steps) {
      if (step instanceof Step.Announce announce) {
        read(announce.formula(), scope, false);
      } else if (step instanceof Step.Bare bare) {
        read(bare.term(), scope, false);
      } else if (step instanceof Step.TwoReadings both) {
        steps(both.asBelief(), scope);
      } else if (!(step instanceof Step.Skip)) {
        throw needsModel(
            step.span(), "is not an announcement", "use only announcements, as in `[p] K[a] p`");
      }
    }
  }

  private void use(Term.Name name, List<Term> arguments, Term whole, Scope scope, boolean inGroup) {
    Definition definition = definitions.get(name.text());
    if (scope.find(name.text()) instanceof Denotation.Deferred argument) {
      if (whole instanceof Term.Call
          && argument.term instanceof Term.Name passed
          && resolved(passed, argument.scope) instanceof Definition called) {
        call(called, arguments, whole, scope, inGroup);
      } else {
        read(argument.term, argument.scope, inGroup);
      }
    } else if (definition != null && (definition instanceof Definition.Def || !inGroup)) {
      call(definition, arguments, whole, scope, inGroup);
    } else if (whole instanceof Term.Name) {
      declare(name, inGroup);
    } else if (name.text().equals("xor")) {
      readAll(arguments, scope, false);
    } else if (Lexicon.FUNCTIONS.contains(name.text())) {
      throw needsModel(whole.span(), "is about numbers or values", "use atoms, such as `p`");
    } else {
      throw new InputError(
          name.span(),
          "there is no `def` called `" + name.text() + "` outside a model",
          Spelling.suggestion(
              name.text(),
              definitions.keySet(),
              "a law ignores the current model; use `check` to ask about that"));
    }
  }

  /** The definition that a name passed as an argument stands for, or else the name. */
  private Object resolved(Term.Name name, Scope scope) {
    if (scope.find(name.text()) instanceof Denotation.Deferred argument) {
      return argument.term instanceof Term.Name passed ? resolved(passed, argument.scope) : name;
    }
    Definition definition = definitions.get(name.text());
    return definition == null ? name : definition;
  }

  @SuppressWarnings("ReferenceEquality")
  private void call(
      Definition definition, List<Term> arguments, Term whole, Scope caller, boolean inGroup) {
    if (arguments.size() != definition.parameters().size()) {
      throw Calls.wrongArity(definition, arguments.size(), whole.span());
    }
    for (Scope.Frame frame = caller.frame(); frame != null; frame = frame.caller()) {
      if (frame.definition() == definition) {
        // The elaborator reports the recursion.
        return;
      }
    }
    Scope inner = Scope.inside(new Scope.Frame(definition, caller.frame()));
    for (int i = 0; i < arguments.size(); i++) {
      inner =
          inner.with(
              definition.parameters().get(i).text(),
              new Denotation.Deferred(arguments.get(i), caller));
    }
    try {
      if (definition instanceof Definition.Routine routine) {
        steps(routine.body(), inner);
      } else {
        read(((Definition.Def) definition).body(), inner, inGroup);
      }
    } catch (InputError error) {
      throw caller.frame() == null ? error.reachedFrom(whole.span()) : error;
    }
  }

  private void declare(Term.Name name, boolean isAgent) {
    (isAgent ? agents : atoms).putIfAbsent(name.text(), name);
    if (agents.containsKey(name.text()) && atoms.containsKey(name.text())) {
      throw new InputError(
          name.span(),
          "`" + name.text() + "` is both an agent and an atom in this law",
          "rename one of them");
    }
  }

  private static InputError needsModel(Span span, String complaint, String otherwise) {
    return new InputError(
        span,
        "`" + span.excerpt() + "` " + complaint + ", so it cannot stand in a law",
        "define a model and use `check`, or " + otherwise);
  }
}
