package ken.internal.language.elaborate;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import ken.internal.base.source.InputError;
import ken.internal.base.source.Span;
import ken.internal.logic.DerivedExpr;
import ken.internal.logic.Expr;
import ken.internal.logic.Exprs;
import ken.internal.logic.Relation;
import ken.internal.logic.Variable;
import ken.internal.logic.values.Domain;
import ken.internal.logic.values.Sort;
import ken.internal.logic.values.Value;

/** Compares symbols by the order in which their domain lists them. */
final class SymbolOrder {
  private final Vocabulary vocabulary;

  SymbolOrder(Vocabulary vocabulary) {
    this.vocabulary = vocabulary;
  }

  Expr compare(Relation relation, Expr left, Expr right, Span span) {
    Domain.Listed order = order(left, right, span);
    List<Expr> cases = new ArrayList<>();
    boolean leftIsFixed = left instanceof Expr.Constant;
    Expr fixed = leftIsFixed ? left : right;
    Expr other = leftIsFixed ? right : left;
    for (Value value : valuesOf(fixed)) {
      List<Value> allowed =
          valuesOf(other).stream()
              .filter(
                  each ->
                      (leftIsFixed ? relation.flipped() : relation)
                          .holdsFor(order.compare(each, value)))
              .toList();
      cases.add(
          Exprs.and(
              Exprs.equal(fixed, Exprs.constant(value)),
              Exprs.within(other, new Domain.Listed(Sort.SYMBOL, allowed))));
    }
    return Exprs.or(cases);
  }

  /**
   * The variables' domains decide. Where those do not list every value, the symbols' own types join
   * in.
   */
  private Domain.Listed order(Expr left, Expr right, Span span) {
    Set<Value> values = new LinkedHashSet<>(valuesOf(left));
    values.addAll(valuesOf(right));
    Set<Domain.Listed> orders = new LinkedHashSet<>();
    addDomains(left, orders);
    addDomains(right, orders);
    if (orders.stream().noneMatch(order -> values.stream().allMatch(order::contains))) {
      values.forEach(value -> orders.add((Domain.Listed) vocabulary.typeOf(Exprs.constant(value))));
    }
    return orders.stream()
        .filter(
            order ->
                values.stream().allMatch(order::contains)
                    && orders.stream().allMatch(other -> agree(order, other)))
        .findFirst()
        .orElseThrow(
            () ->
                new InputError(
                    span,
                    "`" + span.excerpt() + "` compares symbols that no one domain puts in order",
                    "give both sides the same `type`, or compare with `=` and `!=`"));
  }

  private static boolean agree(Domain.Listed one, Domain.Listed other) {
    return one.values().stream()
        .filter(other::contains)
        .toList()
        .equals(other.values().stream().filter(one::contains).toList());
  }

  private static void addDomains(Expr term, Set<Domain.Listed> domains) {
    if (term instanceof Variable variable) {
      domains.add((Domain.Listed) variable.domain());
    }
    List<Expr> sources =
        term instanceof DerivedExpr.Lookup lookup ? List.of(lookup.value()) : term.operands();
    sources.stream()
        .filter(source -> source.sort() == Sort.SYMBOL)
        .forEach(source -> addDomains(source, domains));
  }

  private static List<Value> valuesOf(Expr term) {
    return ((Domain.Listed) Exprs.valuesOf(term)).values();
  }
}
