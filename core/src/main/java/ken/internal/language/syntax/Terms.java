package ken.internal.language.syntax;

import java.util.ArrayList;
import java.util.List;
import ken.internal.base.source.Span;

/** Builds syntax that nobody typed as such. */
public final class Terms {
  private Terms() {}

  public static Term.Name name(Span span, String text) {
    return new Term.Name(span, text);
  }

  public static Term call(Span span, String function, List<Term> arguments) {
    return new Term.Call(span, name(span, function), arguments);
  }

  /** The operands joined by one operator; a single operand stands alone. */
  public static Term join(Span span, Operator operator, List<Term> operands) {
    List<Term.Link> links = new ArrayList<>(operands.size());
    for (Term operand : operands.subList(1, operands.size())) {
      links.add(new Term.Link(span, operator, operand));
    }
    return links.isEmpty() ? operands.get(0) : new Term.Chain(span, operands.get(0), links);
  }

  public static Term join(Span span, Term left, Operator operator, Term right) {
    return join(span, operator, List.of(left, right));
  }

  public static Term tuple(Span span, List<Term> parts) {
    return parts.size() == 1 ? parts.get(0) : new Term.Tuple(span, parts);
  }
}
