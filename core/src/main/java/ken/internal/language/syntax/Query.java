package ken.internal.language.syntax;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import ken.internal.base.source.Span;
import org.jspecify.annotations.Nullable;

/** A statement that asks something, as written. It changes nothing. */
public sealed interface Query extends Statement {
  /**
   * {@code as format} prints a picture's source; {@code to "path"} saves it. Either may be absent.
   */
  record Export(Term.@Nullable Name format, Statement.@Nullable Quoted path) {}

  <R> R accept(Query.Visitor<R> visitor);

  @Override
  default <R> R accept(Statement.Visitor<R> visitor) {
    return visitor.query(this);
  }

  /** The word that it starts with, which is its record's name. */
  default String keyword() {
    return getClass().getSimpleName().toLowerCase(Locale.ROOT);
  }

  /** {@code check formula at where}; {@code expectValid} is absent without {@code expect}. */
  record Check(Span span, Term formula, @Nullable Term where, Optional<Boolean> expectValid)
      implements Query {
    @Override
    public <R> R accept(Query.Visitor<R> visitor) {
      return visitor.check(this);
    }
  }

  /** {@code solve formula at where expect expected}. */
  record Solve(Span span, Term formula, @Nullable Term where, @Nullable Term expected)
      implements Query {
    @Override
    public <R> R accept(Query.Visitor<R> visitor) {
      return visitor.solve(this);
    }
  }

  /** {@code translate formula as format}. */
  record Translate(Span span, Term formula, Term.@Nullable Name format) implements Query {
    @Override
    public <R> R accept(Query.Visitor<R> visitor) {
      return visitor.translate(this);
    }
  }

  /** {@code show m where marked at standpoint}. */
  record Show(
      Span span,
      Statement.@Nullable ModelReference model,
      @Nullable Term marked,
      @Nullable Term standpoint,
      Export export)
      implements Query {
    @Override
    public <R> R accept(Query.Visitor<R> visitor) {
      return visitor.show(this);
    }
  }

  /** {@code trace { steps }}. */
  record Trace(Span span, List<Step> steps, Export export) implements Query {
    @Override
    public <R> R accept(Query.Visitor<R> visitor) {
      return visitor.trace(this);
    }
  }

  /** {@code why formula at where}. */
  record Why(Span span, Term formula, @Nullable Term where) implements Query {
    @Override
    public <R> R accept(Query.Visitor<R> visitor) {
      return visitor.why(this);
    }
  }

  /** {@code table columns at where}. */
  record Table(Span span, List<Term> columns, @Nullable Term where) implements Query {
    @Override
    public <R> R accept(Query.Visitor<R> visitor) {
      return visitor.table(this);
    }
  }

  /** {@code prove law}; {@code expectValid} is absent without {@code expect}. */
  record Prove(Span span, Term law, Optional<Boolean> expectValid) implements Query {
    @Override
    public <R> R accept(Query.Visitor<R> visitor) {
      return visitor.prove(this);
    }
  }

  /** {@code model at where}: the first world of the model where that holds. */
  record Side(Statement.ModelReference model, Term where) {}

  /** {@code compare left with right}. */
  record Compare(Span span, Side left, Side right, Optional<Boolean> expectBisimilar)
      implements Query {
    @Override
    public <R> R accept(Query.Visitor<R> visitor) {
      return visitor.compare(this);
    }
  }

  /**
   * {@code plan goal using moves at where within bound expect expected}, which is a length or
   * {@code none}.
   */
  record Plan(
      Span span,
      Term goal,
      List<Term> moves,
      @Nullable Term where,
      @Nullable Term bound,
      @Nullable Term expected)
      implements Query {
    @Override
    public <R> R accept(Query.Visitor<R> visitor) {
      return visitor.plan(this);
    }
  }

  /** One method for each kind, so that the compiler finds a missing case. */
  interface Visitor<R> {
    R check(Check query);

    R solve(Solve query);

    R translate(Translate query);

    R show(Show query);

    R trace(Trace query);

    R why(Why query);

    R table(Table query);

    R prove(Prove query);

    R compare(Compare query);

    R plan(Plan query);
  }
}
