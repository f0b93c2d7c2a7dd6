package ken.internal.language.print;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.Collection;
import java.util.List;
import ken.internal.base.source.Span;
import ken.internal.language.syntax.Operator;
import ken.internal.language.syntax.Term;
import ken.internal.language.syntax.Terms;
import ken.internal.logic.values.Domain;
import ken.internal.logic.values.Domains;
import ken.internal.logic.values.Rational;
import ken.internal.logic.values.Sort;
import ken.internal.logic.values.Truth;
import ken.internal.logic.values.Value;

/** Values and domains as syntax. */
@SuppressWarnings("ReferenceEquality")
final class Literals {
  private static final Span AT = Span.NOWHERE;

  private Literals() {}

  static Term value(Value value) {
    if (value instanceof Truth truth) {
      return new Term.Keyword(AT, truth.holds() ? Term.Word.TRUE : Term.Word.FALSE);
    }
    if (!(value instanceof Rational number)) {
      return Terms.name(AT, value.toString());
    }
    if (number.signum() < 0) {
      return new Term.Minus(AT, value(number.negate()));
    }
    boolean isDecimal = BigInteger.TEN.pow(6).mod(number.denominator()).signum() == 0;
    return isDecimal
        ? new Term.Numeral(
            AT,
            new BigDecimal(number.numerator())
                .divide(new BigDecimal(number.denominator()))
                .toPlainString())
        : Terms.join(
            AT,
            value(Rational.of(number.numerator())),
            Operator.DIVIDE,
            value(Rational.of(number.denominator())));
  }

  static List<Term> values(Collection<? extends Value> values) {
    return values.stream().map(Literals::value).toList();
  }

  static Term domain(Domain domain) {
    if (domain instanceof Domain.Range range) {
      return new Term.Range(AT, value(range.low()), value(range.high()));
    }
    if (domain instanceof Domain.Listed listed && listed != Domains.BOOL) {
      return new Term.Braces(AT, values(listed.values()));
    }
    return new Term.Keyword(
        AT,
        domain == Domains.BOOL
            ? Term.Word.BOOL
            : domain.sort() == Sort.INT ? Term.Word.INT : Term.Word.REAL);
  }
}
