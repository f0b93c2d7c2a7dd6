package ken.internal.language.syntax;

import java.util.List;
import java.util.Locale;
import ken.internal.base.source.Span;
import org.jspecify.annotations.Nullable;

/** A formula, term, domain or group as written. The elaborator tells them apart. */
public sealed interface Term {
  Span span();

  /** One operator of a {@link Chain} with its right operand. The span is the operator's. */
  record Link(Span span, Operator operator, Term operand) {}

  /** The reserved words that stand for a value, a domain or a group. */
  enum Word {
    TRUE,
    FALSE,
    BOOL,
    INT,
    REAL,
    AGENTS,
    ALL,
    NONE;

    @Override
    public String toString() {
      return name().toLowerCase(Locale.ROOT);
    }
  }

  /** The epistemic operators. */
  enum Modality {
    K("K"),
    KW("Kw"),
    KV("Kv"),
    M("M"),
    E("E"),
    D("D"),
    C("C"),
    B("B");
    private final String spelling;

    Modality(String spelling) {
      this.spelling = spelling;
    }

    public String spelling() {
      return spelling;
    }
  }

  <R> R accept(Visitor<R> visitor);

  /** Digits, with at most one decimal point between them. */
  record Numeral(Span span, String digits) implements Term {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.numeral(this);
    }
  }

  /** A reserved word. */
  record Keyword(Span span, Word word) implements Term {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.keyword(this);
    }
  }

  /** A name. */
  record Name(Span span, String text) implements Term {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.name(this);
    }
  }

  /** {@code x[i, j]}. */
  record Index(Span span, Name name, List<Term> indices) implements Term {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.index(this);
    }
  }

  /** {@code f(u, v)}. */
  record Call(Span span, Name name, List<Term> arguments) implements Term {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.call(this);
    }
  }

  /** {@code e for B}, as the only content of a call or of braces. */
  record Comprehension(Span span, Term element, Binders binders) implements Term {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.comprehension(this);
    }
  }

  /** {@code (a, b)}. */
  record Tuple(Span span, List<Term> elements) implements Term {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.tuple(this);
    }
  }

  /** {@code {a, b}}. */
  record Braces(Span span, List<Term> elements) implements Term {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.braces(this);
    }
  }

  /** {@code low..high}. */
  record Range(Span span, Term low, Term high) implements Term {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.range(this);
    }
  }

  /** {@code not f}. */
  record Not(Span span, Term operand) implements Term {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.not(this);
    }
  }

  /** {@code -e}. */
  record Minus(Span span, Term operand) implements Term {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.minus(this);
    }
  }

  /** Operands joined by operators of one level, flat however long the chain is. */
  record Chain(Span span, Term first, List<Link> links) implements Term {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.chain(this);
    }
  }

  /** {@code if test then whenTrue else whenFalse}. */
  record Conditional(Span span, Term test, Term whenTrue, Term whenFalse) implements Term {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.conditional(this);
    }
  }

  /** {@code forall B VIS: body}, or {@code exists}. */
  record Quantified(
      Span span, boolean universal, Binders binders, @Nullable Visibility visibility, Term body)
      implements Term {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.quantified(this);
    }
  }

  /** {@code K[a] body} and the like. */
  record Modal(Span span, Modality modality, List<Term> group, Term body) implements Term {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.modal(this);
    }
  }

  /**
   * {@code [steps] body} if {@code always}, else {@code <steps> body}. {@code doubtfulClose} is the
   * closing {@code >} when it may have been meant as a comparison.
   */
  record After(Span span, boolean always, List<Step> steps, Term body, @Nullable Span doubtfulClose)
      implements Term {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.after(this);
    }
  }

  /** A whole term that reads one way if {@code B[..]} is belief, and another if it is a cell. */
  record TwoReadings(Span span, Term asBelief, Term asCell) implements Term {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.twoReadings(this);
    }
  }

  /** One method for each kind, so that the compiler finds a missing case. */
  interface Visitor<R> {
    R numeral(Numeral term);

    R keyword(Keyword term);

    R name(Name term);

    R index(Index term);

    R call(Call term);

    R comprehension(Comprehension term);

    R tuple(Tuple term);

    R braces(Braces term);

    R range(Range term);

    R not(Not term);

    R minus(Minus term);

    R chain(Chain term);

    R conditional(Conditional term);

    R quantified(Quantified term);

    R modal(Modal term);

    R after(After term);

    R twoReadings(TwoReadings term);
  }
}
