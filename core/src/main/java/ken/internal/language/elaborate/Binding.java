package ken.internal.language.elaborate;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import ken.internal.base.source.InputError;
import ken.internal.base.source.Span;
import ken.internal.language.syntax.Binders;
import ken.internal.language.syntax.Term;
import ken.internal.language.syntax.Visibility;
import ken.internal.logic.Expr;
import ken.internal.logic.Exprs;
import ken.internal.logic.Junctor;
import ken.internal.logic.Observers;
import ken.internal.logic.Variable;
import ken.internal.logic.values.Domain;
import ken.internal.logic.values.Sort;
import ken.internal.logic.values.Symbol;
import ken.internal.logic.values.Truth;

/** Unrolls binders, and elaborates quantifiers, groups and visibility. */
final class Binding {
  private final Elaborator elaborator;
  private final Coercions coerce;
  private final Unrolling unrolling;

  // A million cells often share a few groups.
  private final Map<Set<Symbol>, Set<Symbol>> groups = new HashMap<>();

  Binding(Elaborator elaborator, Coercions coerce, Unrolling unrolling) {
    this.elaborator = elaborator;
    this.coerce = coerce;
    this.unrolling = unrolling;
  }

  /** Runs {@code action} in a scope for each combination of values that {@code where} admits. */
  void each(Binders binders, Scope scope, Consumer<Scope> action) {
    each(binders, 0, scope, action);
  }

  private void each(Binders binders, int position, Scope scope, Consumer<Scope> action) {
    if (position == binders.binders().size()) {
      if (admits(binders, scope)) {
        action.accept(scope);
      }
      return;
    }
    Binders.Binder binder = binders.binders().get(position);
    Domain.Finite domain =
        coerce.finiteDomain(elaborator.meaning(binder.domain(), scope), binder.domain().span());
    eachValue(binder, domain, scope, inner -> each(binders, position + 1, inner, action));
  }

  private void eachValue(
      Binders.Binder binder, Domain.Finite domain, Scope scope, Consumer<Scope> action) {
    unrolling.requireRoom(domain.size(), binder.domain().span());
    int size = domain.cappedSize();
    for (int i = 0; i < size; i++) {
      unrolling.grow(1);
      action.accept(scope.with(binder.name().text(), Exprs.constant(domain.get(i))));
    }
  }

  boolean admits(Binders binders, Scope scope) {
    Term where = binders.where();
    return where == null
        || Coercions.constant(elaborator.formula(where, scope), where.span(), "a `where` condition")
            == Truth.TRUE;
  }

  Expr quantified(Term.Quantified term, int position, Scope scope) {
    if (position == term.binders().binders().size()) {
      return admits(term.binders(), scope)
          ? elaborator.formula(term.body(), scope)
          : Exprs.truth(term.universal());
    }
    Binders.Binder binder = term.binders().binders().get(position);
    Domain domain =
        coerce.domain(elaborator.meaning(binder.domain(), scope), binder.domain().span());
    Visibility visibility = term.visibility();
    if (domain.isEmpty()) {
      return Exprs.truth(term.universal());
    }
    if (visibility == null && domain instanceof Domain.Finite finite) {
      List<Expr> instances = new ArrayList<>();
      eachValue(
          binder, finite, scope, inner -> instances.add(quantified(term, position + 1, inner)));
      return Chains.junction(term.universal() ? Junctor.AND : Junctor.OR, instances);
    }
    Observers observers = visibility == null ? Observers.ALL : observers(visibility, scope);
    Variable variable = new Variable(binder.name().text(), domain, observers, Variable.Role.BOUND);
    return new Expr.Quantified(
        term.universal(),
        variable,
        quantified(term, position + 1, scope.with(binder.name().text(), variable)));
  }

  Observers observers(Visibility visibility, Scope scope) {
    Set<Symbol> agents = new LinkedHashSet<>();
    boolean everyone = false;
    for (Term member : visibility.group()) {
      Denotation meaning = elaborator.groupMember(member, scope);
      if (meaning instanceof Denotation.Everyone) {
        everyone = true;
      } else {
        coerce.addAgents(meaning, member.span(), agents);
      }
    }
    if (everyone || agents.isEmpty()) {
      return everyone != visibility.hidden() ? Observers.ALL : Observers.NONE;
    }
    Set<Symbol> shared = groups.putIfAbsent(agents, agents);
    return new Observers(visibility.hidden(), shared == null ? agents : shared);
  }

  List<Symbol> agents(List<Term> group, Scope scope) {
    Set<Symbol> agents = new LinkedHashSet<>();
    for (Term member : group) {
      coerce.addAgents(elaborator.groupMember(member, scope), member.span(), agents);
    }
    return List.copyOf(agents);
  }

  Expr modal(Term.Modal term, Scope scope) {
    unrolling.meetModality(term.span());
    List<Symbol> agents = agents(term.group(), scope);
    Span group = term.group().get(0).span().to(term.group().get(term.group().size() - 1).span());
    String spelling = term.modality().spelling();
    if (agents.isEmpty()) {
      throw unrolling.valueError(
          group,
          "the group `" + group.excerpt() + "` is empty",
          "`" + spelling + "` needs at least one agent");
    }
    if (agents.size() > 1 && !"EDC".contains(spelling)) {
      throw new InputError(
          group,
          "`" + spelling + "` takes one agent, but `" + group.excerpt() + "` has " + agents.size(),
          "for a group use `E` (each knows), `D` (together they know) or `C` (common knowledge)");
    }
    Denotation operand = elaborator.meaning(term.body(), scope);
    Span span = term.body().span();
    return switch (term.modality()) {
      case KV -> new Expr.KnowsValue(agents, coerce.parts(operand, span));
      case KW -> new Expr.KnowsValue(agents, List.of(known(operand, span, group)));
      case K, D -> new Expr.Knows(agents, known(operand, span, group));
      case M -> Exprs.not(new Expr.Knows(agents, Exprs.not(Coercions.formula(operand, span))));
      case E -> Exprs.everyoneKnows(agents, known(operand, span, group));
      case C -> new Expr.Common(agents, known(operand, span, group));
    };
  }

  private static Expr known(Denotation operand, Span span, Span group) {
    boolean hasValue =
        operand instanceof Denotation.Tuple
            || (operand instanceof Denotation.Indexed array && !array.isFamily())
            || (operand instanceof Denotation.Scalar scalar && scalar.expr().sort() != Sort.BOOL);
    if (hasValue) {
      throw Coercions.mismatch(
          span,
          operand,
          "a formula",
          "to say that its value is known, write `Kv["
              + group.excerpt()
              + "] "
              + span.excerpt()
              + "`");
    }
    return Coercions.formula(operand, span);
  }
}
