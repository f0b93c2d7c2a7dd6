package ken.internal.syntax;

import java.util.List;
import java.util.Optional;
import ken.internal.source.Span;
import org.jspecify.annotations.Nullable;

/** A statement as written. */
public sealed interface Statement {
  Span span();

  /** {@code m} or {@code m(5)}. */
  record ModelReference(Span span, Term.Name name, List<Term> arguments) {}

  /**
   * {@code as format} prints a picture's source; {@code to "path"} saves it. Either may be absent.
   */
  record Export(Term.@Nullable Name format, @Nullable Quoted path) {}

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

  /** {@code check formula}; {@code expectValid} is absent without {@code expect}. */
  record Check(Span span, Term formula, Optional<Boolean> expectValid) implements Statement {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.check(this);
    }
  }

  /** {@code solve formula expect expected}. */
  record Solve(Span span, Term formula, @Nullable Term expected) implements Statement {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.solve(this);
    }
  }

  /** {@code translate formula as format}. */
  record Translate(Span span, Term formula, Term.@Nullable Name format) implements Statement {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.translate(this);
    }
  }

  /** {@code show m}. */
  record Show(Span span, @Nullable ModelReference model, Export export) implements Statement {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.show(this);
    }
  }

  /** {@code trace { steps }}. */
  record Trace(Span span, List<Step> steps, Export export) implements Statement {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.trace(this);
    }
  }

  /** {@code why formula at where}. */
  record Why(Span span, Term formula, @Nullable Term where) implements Statement {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.why(this);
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

    R check(Check statement);

    R solve(Solve statement);

    R translate(Translate statement);

    R show(Show statement);

    R trace(Trace statement);

    R why(Why statement);
  }
}
