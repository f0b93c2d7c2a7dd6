package ken.internal.language.elaborate;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import ken.internal.base.source.InputError;
import ken.internal.base.source.Span;
import ken.internal.language.syntax.Operator;
import ken.internal.logic.Expr;
import ken.internal.logic.Exprs;
import ken.internal.logic.Junctor;
import ken.internal.logic.Relation;
import ken.internal.logic.values.Domain;
import ken.internal.logic.values.Sort;
import ken.internal.logic.values.Value;

/** Elaborates equality, order and membership, on single values and on tuples. */
final class Comparisons {
  private final Coercions coerce;
  private final SymbolOrder symbols;

  Comparisons(Coercions coerce, Vocabulary vocabulary) {
    this.symbols = new SymbolOrder(vocabulary);
    this.coerce = coerce;
  }

  Expr compare(
      Denotation left, Span leftSpan, Operator operator, Denotation right, Span rightSpan) {
    Relation order =
        switch (operator) {
          case LT -> Relation.LT;
          case LE -> Relation.LE;
          case GT -> Relation.GT;
          case GE -> Relation.GE;
          default -> null;
        };
    if (order != null
        && left instanceof Denotation.Scalar first
        && first.expr().sort() == Sort.SYMBOL
        && right instanceof Denotation.Scalar second
        && second.expr().sort() == Sort.SYMBOL) {
      return symbols.compare(order, first.expr(), second.expr(), leftSpan.to(rightSpan));
    }
    if (order != null) {
      return Exprs.compare(
          order, Coercions.number(left, leftSpan), Coercions.number(right, rightSpan));
    }
    Span whole = leftSpan.to(rightSpan);
    List<Expr> parts = coerce.parts(left, leftSpan);
    Expr positive =
        operator == Operator.EQ || operator == Operator.NE
            ? equal(parts, coerce.parts(right, rightSpan), whole)
            : member(parts, right, rightSpan, whole);
    return operator == Operator.NE || operator == Operator.NOT_IN
        ? Exprs.negated(positive)
        : positive;
  }

  static Expr equal(List<Expr> left, List<Expr> right, Span span) {
    requireAlike(left, right, span);
    List<Expr> equalities = new ArrayList<>(left.size());
    for (int i = 0; i < left.size(); i++) {
      equalities.add(Exprs.equal(left.get(i), right.get(i)));
    }
    return Chains.junction(Junctor.AND, equalities);
  }

  private static void requireAlike(List<Expr> left, List<Expr> right, Span span) {
    if (left.size() != right.size()) {
      throw new InputError(
          span,
          "`" + span.excerpt() + "` compares " + left.size() + " values with " + right.size(),
          "both sides need the same number of components");
    }
    for (int i = 0; i < left.size(); i++) {
      if (!Coercions.compatible(left.get(i).sort(), right.get(i).sort())) {
        throw new InputError(
            span,
            "`"
                + span.excerpt()
                + "` compares "
                + new Denotation.Scalar(left.get(i)).kind()
                + " with "
                + new Denotation.Scalar(right.get(i)).kind(),
            "both sides must be numbers, both symbols, or both formulas");
      }
    }
  }

  private Expr member(List<Expr> parts, Denotation set, Span setSpan, Span whole) {
    if (set instanceof Denotation.Tuple
        || (set instanceof Denotation.Indexed cells && !cells.isFamily())) {
      return member(
          parts,
          new Denotation.Elements(
              coerce.parts(set, setSpan).stream().<Denotation>map(Denotation.Scalar::new).toList()),
          setSpan,
          whole);
    }
    if (!(set instanceof Denotation.Elements listed)) {
      Domain domain = coerce.domain(set, setSpan);
      if (!domain.isEmpty()) {
        requireAlike(parts, List.of(Exprs.constant(domain.sample())), whole);
      }
      return domain.isEmpty() ? Exprs.FALSE : Exprs.within(parts.get(0), domain);
    }
    Set<List<Value>> rows = new LinkedHashSet<>();
    List<Expr> cases = new ArrayList<>();
    for (Denotation element : listed.elements()) {
      boolean isValue =
          element instanceof Denotation.Scalar
              || element instanceof Denotation.Tuple
              || (element instanceof Denotation.Indexed array && !array.isFamily());
      if (!isValue) {
        cases.add(member(parts, element, setSpan, whole));
        continue;
      }
      List<Expr> candidate = coerce.parts(element, setSpan);
      List<Value> row = Exprs.constantValues(candidate);
      if (row != null && Exprs.constantValues(parts) == null) {
        requireAlike(parts, candidate, whole);
        rows.add(row);
      } else {
        cases.add(equal(parts, candidate, whole));
      }
    }
    if (!rows.isEmpty()) {
      cases.add(0, new Expr.Member(parts, new ArrayList<>(rows)));
    }
    return Chains.junction(Junctor.OR, cases);
  }
}
