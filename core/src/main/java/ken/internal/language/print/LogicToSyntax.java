package ken.internal.language.print;

import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import ken.internal.base.source.Span;
import ken.internal.language.syntax.Binders;
import ken.internal.language.syntax.Operator;
import ken.internal.language.syntax.Start;
import ken.internal.language.syntax.Step;
import ken.internal.language.syntax.Term;
import ken.internal.language.syntax.Terms;
import ken.internal.language.syntax.Visibility;
import ken.internal.logic.Branching;
import ken.internal.logic.DerivedExpr;
import ken.internal.logic.DerivedStep;
import ken.internal.logic.Expr;
import ken.internal.logic.Gloss;
import ken.internal.logic.Junctor;
import ken.internal.logic.Observers;
import ken.internal.logic.Origin;
import ken.internal.logic.Program;
import ken.internal.logic.Relation;
import ken.internal.logic.Subscripts;
import ken.internal.logic.Variable;
import ken.internal.logic.values.Domains;
import ken.internal.logic.values.Rational;
import ken.internal.logic.values.Symbol;
import ken.internal.logic.values.Truth;
import org.jspecify.annotations.Nullable;

/** Turns logic back into syntax, with the sugar that a user would write. */
@SuppressWarnings("ReferenceEquality")
public final class LogicToSyntax implements Expr.Visitor<Term>, Program.Visitor<List<Step>> {
  private static final Span AT = Span.NOWHERE;
  private static final int BRIEF_COLUMNS = 72;

  private final Origin origin;
  private boolean firstOrder;
  private final IdentityHashMap<Expr, Term> quoted = new IdentityHashMap<>();
  private final IdentityHashMap<Program, List<Step>> quotedSteps = new IdentityHashMap<>();
  private final Map<String, Integer> namesakes = new HashMap<>();

  /** Variables that share a name get subscripts, the same ones in all that this object quotes. */
  public LogicToSyntax(Origin origin) {
    this.origin = origin;
    for (Variable variable : origin.variables()) {
      if (variable.indices().isEmpty()) {
        namesakes.put(variable.name(), 1);
      }
    }
  }

  public Term term(Expr expr) {
    Term term = quoted.get(expr);
    if (term == null) {
      term = origin.asWritten(expr).accept(this);
      quoted.put(expr, term);
    }
    return term;
  }

  /** As {@link #term}, for a formula without knowledge: who sees a bound variable is left out. */
  public Term firstOrder(Expr expr) {
    firstOrder = true;
    Term term = term(expr);
    firstOrder = false;
    return term;
  }

  public List<Step> steps(Program program) {
    List<Step> steps = quotedSteps.get(program);
    if (steps == null) {
      steps = program.accept(this);
      quotedSteps.put(program, steps);
    }
    return steps;
  }

  /** Ken text, cut short enough to stand in a sentence. */
  public String brief(Expr expr) {
    return SyntaxText.brief(term(expr), BRIEF_COLUMNS);
  }

  public String briefTuple(List<Expr> exprs) {
    return SyntaxText.brief(Terms.tuple(AT, listed(exprs)), BRIEF_COLUMNS);
  }

  public String brief(Program program) {
    return SyntaxText.brief(block(program), BRIEF_COLUMNS);
  }

  List<Step> block(Program program) {
    return steps(program).isEmpty() ? List.of(new Step.Skip(AT)) : steps(program);
  }

  List<Term> terms(List<? extends Expr> exprs) {
    List<Term> terms = new ArrayList<>(exprs.size());
    for (Expr expr : exprs) {
      terms.add(term(expr));
    }
    return terms;
  }

  /** As {@link #terms}, but all the cells of an array are its name. */
  private List<Term> listed(List<Expr> exprs) {
    if (exprs.size() > 1
        && exprs.get(0) instanceof Variable first
        && !first.indices().isEmpty()
        && exprs.equals(
            origin.variables().stream()
                .filter(variable -> variable.base().equals(first.base()))
                .toList())) {
      return List.of(Terms.name(AT, first.base()));
    }
    return terms(exprs);
  }

  List<Term> group(Collection<Symbol> agents) {
    boolean everyone = agents.size() > 2 && agents.size() == origin.agents().size();
    return everyone || agents.isEmpty()
        ? List.of(new Term.Keyword(AT, everyone ? Term.Word.ALL : Term.Word.NONE))
        : Literals.values(agents);
  }

  List<Term> members(Observers observers) {
    return observers.hidden() && !observers.listed().isEmpty()
        ? group(origin.agents().stream().filter(observers::includes).toList())
        : visibility(observers).group();
  }

  Visibility visibility(Observers observers) {
    return observers.equals(Observers.ALL)
        ? new Visibility(false, List.of(new Term.Keyword(AT, Term.Word.ALL)))
        : new Visibility(observers.hidden(), group(observers.listed()));
  }

  @Override
  public Term variable(Variable expr) {
    int namesake =
        expr.role() == Variable.Role.DECLARED
            ? 0
            : namesakes.merge(expr.name(), 1, Integer::sum) - (expr.indices().isEmpty() ? 1 : 0);
    return Terms.name(
        AT,
        namesake == 0
            ? expr.name()
            : expr.base() + Subscripts.of(namesake) + expr.name().substring(expr.base().length()));
  }

  @Override
  public Term constant(Expr.Constant expr) {
    return Literals.value(expr.value());
  }

  @Override
  public Term named(Expr.Named expr) {
    return Terms.name(AT, expr.name());
  }

  @Override
  public Term not(Expr.Not expr) {
    if (expr.operand() instanceof Expr.Knows knows
        && knows.agents().size() == 1
        && knows.body() instanceof Expr.Not possible) {
      return new Term.Modal(AT, Term.Modality.M, group(knows.agents()), term(possible.operand()));
    }
    return new Term.Not(AT, term(expr.operand()));
  }

  @Override
  public Term connective(Expr.Connective expr) {
    List<Expr> operands = expr.operands();
    if (expr.op() == Junctor.AND) {
      if (operands.get(0) instanceof Expr.Knows first
          && operands.stream()
              .allMatch(
                  each ->
                      each instanceof Expr.Knows knows
                          && knows.body() == first.body()
                          && knows.agents().size() == 1)) {
        return new Term.Modal(
            AT,
            Term.Modality.E,
            group(operands.stream().map(each -> ((Expr.Knows) each).agents().get(0)).toList()),
            term(first.body()));
      }
      if (operands.size() == 2
          && operands.get(0) instanceof Expr.Compare low
          && operands.get(1) instanceof Expr.Compare high
          && low.op() == Relation.LE
          && high.op() == Relation.LE
          && low.right() == high.left()) {
        return Terms.join(AT, Operator.LE, terms(List.of(low.left(), low.right(), high.right())));
      }
    }
    return Terms.join(AT, Operator.valueOf(expr.op().name()), terms(operands));
  }

  @Override
  public Term compare(Expr.Compare expr) {
    return Terms.join(AT, Operator.valueOf(expr.op().name()), terms(expr.operands()));
  }

  @Override
  public Term member(Expr.Member expr) {
    List<Term> rows =
        expr.rows().stream().map(row -> Terms.tuple(AT, Literals.values(row))).toList();
    return Terms.join(
        AT, Terms.tuple(AT, terms(expr.operands())), Operator.IN, new Term.Braces(AT, rows));
  }

  @Override
  public Term whole(Expr.Whole expr) {
    return Terms.join(AT, term(expr.operand()), Operator.IN, Literals.domain(Domains.INT));
  }

  @Override
  public Term arithmetic(Expr.Arithmetic expr) {
    List<Term> operands = terms(expr.operands());
    return switch (expr.op()) {
      case ADD ->
          new Term.Chain(
              AT, operands.get(0), operands.stream().skip(1).map(LogicToSyntax::summand).toList());
      case NEGATE -> new Term.Minus(AT, operands.get(0));
      case MULTIPLY -> Terms.join(AT, Operator.TIMES, operands);
      case DIVIDE, DIV, MOD -> Terms.join(AT, Operator.valueOf(expr.op().name()), operands);
      case MIN, MAX, ABS -> Terms.call(AT, expr.op().name().toLowerCase(Locale.ROOT), operands);
    };
  }

  private static Term.Link summand(Term term) {
    return term instanceof Term.Minus minus
        ? new Term.Link(AT, Operator.MINUS, minus.operand())
        : new Term.Link(AT, Operator.PLUS, term);
  }

  @Override
  public Term count(Expr.Count expr) {
    return Terms.call(AT, "count", listed(expr.operands()));
  }

  @Override
  public Term conditional(Expr.Conditional expr) {
    return new Term.Conditional(
        AT, term(expr.test()), term(expr.whenTrue()), term(expr.whenFalse()));
  }

  @Override
  public Term knows(Expr.Knows expr) {
    return new Term.Modal(
        AT,
        expr.agents().size() == 1 ? Term.Modality.K : Term.Modality.D,
        group(expr.agents()),
        term(expr.body()));
  }

  @Override
  public Term knowsValue(Expr.KnowsValue expr) {
    return new Term.Modal(
        AT,
        expr.isWhether() ? Term.Modality.KW : Term.Modality.KV,
        group(expr.agents()),
        Terms.tuple(AT, listed(expr.operands())));
  }

  @Override
  public Term common(Expr.Common expr) {
    return new Term.Modal(AT, Term.Modality.C, group(expr.agents()), term(expr.body()));
  }

  @Override
  public Term after(Expr.After expr) {
    List<Step> steps = block(expr.program());
    if (steps.size() == 1 && steps.get(0) instanceof Step.Announce announce) {
      steps = List.of(new Step.Bare(AT, announce.formula(), true));
    }
    return new Term.After(AT, expr.always(), steps, term(expr.body()), null);
  }

  @Override
  public Term quantified(Expr.Quantified expr) {
    List<Binders.Binder> binders = new ArrayList<>();
    Observers observers = expr.variable().observers();
    Expr body = expr;
    while (body instanceof Expr.Quantified next
        && next.universal() == expr.universal()
        && (firstOrder || next.variable().observers().equals(observers))) {
      binders.add(
          new Binders.Binder(
              (Term.Name) term(next.variable()), Literals.domain(next.variable().domain())));
      body = next.body();
    }
    return new Term.Quantified(
        AT,
        expr.universal(),
        new Binders(binders, null),
        firstOrder ? null : visibility(observers),
        term(body));
  }

  @Override
  public List<Step> announce(Program.Announce program) {
    return List.of(new Step.Announce(AT, term(program.formula())));
  }

  @Override
  public List<Step> assign(Program.Assign program) {
    return List.of(new Step.Assign(AT, term(program.variable()), term(program.value())));
  }

  @Override
  public List<Step> widen(Program.New program) {
    return introduce(
        program.variable(), new Start(false, Literals.domain(program.variable().domain())));
  }

  @Override
  public List<Step> define(Program.Define program) {
    Variable k = program.variable();
    if (k.role() == Variable.Role.LINK || k.role() == Variable.Role.FRESH) {
      return List.of();
    }
    return k.gloss().orElse(null) instanceof Gloss.Told told
        ? List.of(new Step.Tell(AT, members(k.observers()), term(told.what())))
        : introduce(k, new Start(true, term(program.value())));
  }

  private List<Step> introduce(Variable variable, Start start) {
    return List.of(
        new Step.New(AT, (Term.Name) term(variable), start, visibility(variable.observers())));
  }

  @Override
  public List<Step> sequence(Program.Sequence program) {
    List<Program> parts = program.steps();
    if (!program.name().isEmpty()) {
      return List.of(new Step.Bare(AT, Terms.name(AT, program.name()), false));
    }
    if (parts.size() > 1
        && parts.get(0) == parts.get(1)
        && parts.get(0) == parts.get(parts.size() - 1)) {
      return List.of(
          new Step.Repeat(AT, Literals.value(Rational.of(parts.size())), steps(parts.get(0))));
    }
    List<Step> steps = new ArrayList<>();
    parts.forEach(part -> steps.addAll(steps(part)));
    return steps;
  }

  @Override
  public List<Step> choice(Program.Choice program) {
    return List.of(choice(program, null));
  }

  Step choice(Program.Choice program, @Nullable Visibility watchers) {
    if (program.branches().isEmpty()) {
      return new Step.Announce(AT, Literals.value(Truth.FALSE));
    }
    return Branching.of(program)
        .<Step>map(
            branching ->
                new Step.If(
                    AT,
                    term(branching.test()),
                    watchers,
                    block(branching.whenTrue()),
                    steps(branching.whenFalse())))
        .orElseGet(
            () ->
                new Step.Choose(
                    AT, watchers, program.branches().stream().map(this::block).toList()));
  }

  @Override
  public Term derived(DerivedExpr expr) {
    return new DerivedToSyntax(this).term(expr);
  }

  @Override
  public List<Step> derived(DerivedStep program) {
    return List.of(new DerivedToSyntax(this).step(program));
  }
}
