package ken.internal.language.syntax;

import java.util.List;
import ken.internal.base.source.Span;

/** A statement as written. */
public sealed interface Statement
    permits Query,
        Statement.DefineModel,
        Statement.DeriveModel,
        Statement.Define,
        Statement.Use,
        Statement.Load,
        Statement.Configure {
  Span span();

  /** {@code m} or {@code m(5)}. */
  record ModelReference(Span span, Term.Name name, List<Term> arguments) {}

  /** Text between quotes. */
  record Quoted(Span span, String text) {}

  <R> R accept(Visitor<R> visitor);

  /** {@code model name(parameters) { items }}. */
  record DefineModel(Span span, Term.Name name, List<Term.Name> parameters, List<Item> items)
      implements Statement {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.defineModel(this);
    }
  }

  /** {@code model name = base after { steps }}. */
  record DeriveModel(Span span, Term.Name name, ModelReference base, List<Step> steps)
      implements Statement {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.deriveModel(this);
    }
  }

  /** {@code def} or {@code program}. */
  record Define(Span span, Definition definition) implements Statement {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.define(this);
    }
  }

  /** {@code use m}. */
  record Use(Span span, ModelReference model) implements Statement {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.use(this);
    }
  }

  /** {@code load "path"}. */
  record Load(Span span, Quoted path) implements Statement {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.load(this);
    }
  }

  /** {@code set name value}. */
  record Configure(Span span, Term.Name name, Term value) implements Statement {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.configure(this);
    }
  }

  /** One method for each kind, so that the compiler finds a missing case. */
  interface Visitor<R> {
    R defineModel(DefineModel statement);

    R deriveModel(DeriveModel statement);

    R define(Define statement);

    R use(Use statement);

    R load(Load statement);

    R configure(Configure statement);

    R query(Query statement);
  }
}
