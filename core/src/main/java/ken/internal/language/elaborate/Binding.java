package ken.internal.language.elaborate;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.Function;
import ken.internal.base.source.InputError;
import ken.internal.base.source.Span;
import ken.internal.language.syntax.Binders;
import ken.internal.language.syntax.Term;
import ken.internal.language.syntax.Visibility;
import ken.internal.logic.DerivedExpr;
import ken.internal.logic.Expr;
import ken.internal.logic.Exprs;
import ken.internal.logic.Junctor;
import ken.internal.logic.Observers;
import ken.internal.logic.Variable;
import ken.internal.logic.Watchers;
import ken.internal.logic.values.Domain;
import ken.internal.logic.values.Sort;
import ken.internal.logic.values.Symbol;
import ken.internal.logic.values.Truth;
import org.jspecify.annotations.Nullable;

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
    combinations(
        binders,
        0,
        scope,
        inner -> {
          if (admits(binders, inner)) {
            action.accept(inner);
          }
        });
  }

  /** As {@link #each}, where {@code where} may vary: the action is given what it comes to. */
  void eachWhere(Binders binders, Scope scope, BiConsumer<Scope, Expr> action) {
    combinations(
        binders,
        0,
        scope,
        inner -> {
          Expr condition = condition(binders, inner);
          if (!Exprs.is(condition, false)) {
            action.accept(inner, condition);
          }
        });
  }

  private void combinations(Binders binders, int position, Scope scope, Consumer<Scope> action) {
    if (position == binders.binders().size()) {
      action.accept(scope);
      return;
    }
    Binders.Binder binder = binders.binders().get(position);
    Domain.Finite domain =
        coerce.finiteDomain(elaborator.meaning(binder.domain(), scope), binder.domain().span());
    eachValue(binder, domain, scope, inner -> combinations(binders, position + 1, inner, action));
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

  private Expr condition(Binders binders, Scope scope) {
    Term where = binders.where();
    return where == null ? Exprs.TRUE : elaborator.formula(where, scope);
  }

  Expr quantified(Term.Quantified term, int position, Scope scope) {
    if (position == term.binders().binders().size()) {
      Expr condition = condition(term.binders(), scope);
      if (Exprs.is(condition, false)) {
        return Exprs.truth(term.universal());
      }
      Expr body = elaborator.formula(term.body(), scope);
      return Exprs.is(condition, true)
          ? body
          : new Expr.Connective(
              term.universal() ? Junctor.IMPLIES : Junctor.AND, List.of(condition, body));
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
        elaborator
            .blocks()
            .within(
                variable,
                () -> quantified(term, position + 1, scope.with(binder.name().text(), variable))));
  }

  Observers observers(Visibility visibility, Scope scope) {
    return observers(visibility, scope, null);
  }

  Watchers watchers(Visibility visibility, Scope scope) {
    Map<Symbol, Expr> sometimes = new LinkedHashMap<>();
    Observers listed = observers(visibility, scope, sometimes);
    sometimes.keySet().removeIf(agent -> listed.includes(agent) != visibility.hidden());
    if (visibility.hidden()) {
      sometimes.replaceAll((agent, hidden) -> Exprs.not(hidden));
    }
    return new Watchers(listed.and(Observers.seenBy(sometimes.keySet()).others()), sometimes);
  }

  /** Members that are there only at some worlds go to {@code sometimes}, if they are allowed. */
  private Observers observers(
      Visibility visibility, Scope scope, @Nullable Map<Symbol, Expr> sometimes) {
    Set<Symbol> agents = new LinkedHashSet<>();
    boolean everyone = false;
    for (Term member : visibility.group()) {
      Denotation meaning = elaborator.groupMember(member, scope);
      if (meaning instanceof Denotation.Everyone) {
        everyone = true;
      } else {
        addMembers(meaning, member.span(), agents, sometimes);
      }
    }
    if (everyone || agents.isEmpty()) {
      return everyone != visibility.hidden() ? Observers.ALL : Observers.NONE;
    }
    Set<Symbol> shared = groups.putIfAbsent(agents, agents);
    return new Observers(visibility.hidden(), shared == null ? agents : shared);
  }

  private void addMembers(
      Denotation meaning, Span span, Set<Symbol> agents, @Nullable Map<Symbol, Expr> sometimes) {
    if (sometimes != null && meaning instanceof Denotation.Elements set) {
      set.elements().forEach(element -> addMembers(element, span, agents, sometimes));
    } else if (sometimes != null && meaning instanceof Denotation.Sometimes member) {
      Set<Symbol> those = new LinkedHashSet<>();
      coerce.addAgents(member.element(), span, those);
      those.forEach(agent -> sometimes.merge(agent, member.condition(), Exprs::or));
    } else {
      coerce.addAgents(meaning, span, agents);
    }
  }

  List<Symbol> agents(List<Term> group, Scope scope) {
    Set<Symbol> agents = new LinkedHashSet<>();
    for (Term member : group) {
      coerce.addAgents(elaborator.groupMember(member, scope), member.span(), agents);
    }
    return List.copyOf(agents);
  }

  Expr modal(Term.Modal term, Scope scope) {
    Term.Modality modality = term.modality();
    if (modality == Term.Modality.B && elaborator.hasOwnB(scope)) {
      throw new InputError(
          term.span(),
          "`B` is an array, family or parameter here, so `B[..]` is not belief",
          "put an operator after the cell, or rename `B`");
    }
    unrolling.meetModality(term.span());
    List<Symbol> agents = agents(term.group(), scope);
    Span group = term.group().get(0).span().to(term.group().get(term.group().size() - 1).span());
    if (agents.isEmpty() && (modality == Term.Modality.D || modality == Term.Modality.C)) {
      throw unrolling.valueError(
          group,
          "the group `" + group.excerpt() + "` is empty",
          "`" + modality.spelling() + "` needs at least one agent");
    }
    Denotation operand = elaborator.meaning(term.body(), scope);
    Span span = term.body().span();
    List<Expr> parts =
        modality == Term.Modality.KV
            ? coerce.parts(operand, span)
            : List.of(known(operand, span, group));
    Expr body = parts.isEmpty() ? Exprs.TRUE : parts.get(0);
    return switch (modality) {
      case KV, KW -> forEach(agents, agent -> new Expr.KnowsValue(List.of(agent), parts));
      case K, E -> Exprs.everyoneKnows(agents, body);
      case M ->
          forEach(agents, agent -> Exprs.not(new Expr.Knows(List.of(agent), Exprs.not(body))));
      case B -> forEach(agents, agent -> new DerivedExpr.Believes(agent, body));
      case D -> new Expr.Knows(agents, body);
      case C -> new Expr.Common(agents, body);
    };
  }

  private static Expr forEach(List<Symbol> agents, Function<Symbol, Expr> claim) {
    return agents.size() == 1
        ? claim.apply(agents.get(0))
        : Exprs.and(agents.stream().map(claim).toList());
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
          "to say that its value is known, write `Kv[" + group.text() + "] " + span.text() + "`");
    }
    return Coercions.formula(operand, span);
  }
}
