package ken.internal.language.elaborate;

import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Optional;
import ken.internal.base.source.InputError;
import ken.internal.base.source.Span;
import ken.internal.language.syntax.Term;
import ken.internal.logic.DerivedExpr;
import ken.internal.logic.Expr;
import ken.internal.logic.Exprs;
import ken.internal.logic.Variable;
import ken.internal.logic.values.Domain;
import ken.internal.logic.values.Value;

/** Elaborates {@code x[i]}: a cell, a member or slice of a family, or a part of a tuple. */
final class Indexing {
  /** The cells that indices which vary with the world can pick, each with its test. */
  record Picks(DerivedExpr.Lookup lookup, List<Expr> cells, List<Expr> tests) {}

  private final Elaborator elaborator;
  private final Unrolling unrolling;
  private final IdentityHashMap<Expr, Picks> picks = new IdentityHashMap<>();

  Indexing(Elaborator elaborator, Unrolling unrolling) {
    this.elaborator = elaborator;
    this.unrolling = unrolling;
  }

  /** What stands behind a term that {@link #index} gave, if its index varies. */
  Optional<Picks> picks(Expr term) {
    return Optional.ofNullable(picks.get(term));
  }

  Denotation index(Term.Index term, Denotation found, Scope scope) {
    Cells cells =
        found instanceof Denotation.Indexed array
            ? array.cells()
            : found instanceof Denotation.Tuple tuple ? Cells.of(tuple.parts()) : null;
    if (cells == null) {
      throw Coercions.mismatch(
          term.name().span(), found, "an array, a tuple or a family", "leave out the index");
    }
    String name = found instanceof Denotation.Indexed array ? array.name() : term.name().text();
    if (cells.arity() != term.indices().size()) {
      throw new InputError(
          term.span(),
          "`"
              + name
              + "` takes "
              + cells.arity()
              + (cells.arity() == 1 ? " index" : " indices")
              + ", but is given "
              + term.indices().size(),
          "give one for each index in its declaration");
    }

    List<Expr> indices = new ArrayList<>(cells.arity());
    for (Term index : term.indices()) {
      Denotation meaning = elaborator.meaning(index, scope);
      if (found instanceof Denotation.Indexed family
          && family.isFamily()
          && meaning instanceof Denotation.Values) {
        return slice(
            name, cells, elaborator.coerce().finiteDomain(meaning, index.span()), term.span());
      }
      indices.add(Coercions.scalar(meaning, index.span()));
    }
    List<Value> constants = Exprs.constantValues(indices);
    return new Denotation.Scalar(
        constants == null
            ? varying(found instanceof Denotation.Tuple ? "" : name, cells, indices, term.span())
            : cell(name, cells, constants, term.span()));
  }

  private Expr cell(String name, Cells cells, List<Value> indices, Span span) {
    Expr cell = cells.at(indices);
    if (cell == null) {
      throw unrolling.valueError(
          span, "there is no `" + name + indices + "`", cells.whyMissing(indices));
    }
    return cell;
  }

  private Denotation slice(String name, Cells cells, Domain.Finite indices, Span span) {
    List<Denotation> members = new ArrayList<>();
    for (int i = 0; i < indices.cappedSize(); i++) {
      unrolling.grow(1);
      members.add(new Denotation.Scalar(cell(name, cells, List.of(indices.get(i)), span)));
    }
    return new Denotation.Elements(members);
  }

  private Expr varying(String array, Cells cells, List<Expr> indices, Span span) {
    List<Expr> tests = new ArrayList<>();
    List<Expr> values = new ArrayList<>();
    unrolling.grow(cells.all().size());
    cells.pickable(
        indices,
        (test, cell) -> {
          tests.add(test);
          values.add(cell);
        });
    if (values.isEmpty()) {
      throw unrolling.valueError(
          span,
          "no value of the index in `" + span.excerpt() + "` is in range",
          "check the domain of its indices");
    }
    Expr value = values.get(values.size() - 1);
    for (int i = values.size() - 2; i >= 0; i--) {
      if (!Coercions.compatible(values.get(i).sort(), value.sort())) {
        throw new InputError(
            span,
            "`" + span.excerpt() + "` can pick values of different types",
            "use a constant index");
      }
      value = Exprs.conditional(tests.get(i), values.get(i), value);
    }
    boolean coversDomain =
        indices.size() == 1
            && indices.get(0) instanceof Variable index
            && index.domain() instanceof Domain.Finite domain
            && domain.cappedSize() == tests.size();
    DerivedExpr.Lookup lookup =
        new DerivedExpr.Lookup(
            array, indices, value, coversDomain ? Exprs.TRUE : Exprs.or(tests), span);
    picks.put(lookup, new Picks(lookup, values, tests));
    return lookup;
  }
}
