package ken.internal.language.syntax;

import java.util.List;
import ken.internal.base.source.Span;
import org.jspecify.annotations.Nullable;

/** A program step as written. */
public sealed interface Step {
  Span span();

  <R> R accept(Visitor<R> visitor);

  /** {@code target := value}. */
  record Assign(Span span, Term target, Term value) implements Step {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.assign(this);
    }
  }

  /** {@code announce formula}. */
  record Announce(Span span, Term formula) implements Step {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.announce(this);
    }
  }

  /** {@code new k: D VIS} or {@code new k = e VIS}. */
  record New(Span span, Term.Name name, Start start, Visibility visibility) implements Step {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.introduce(this);
    }
  }

  /** {@code tell group: value}. */
  record Tell(Span span, List<Term> group, Term value) implements Step {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.tell(this);
    }
  }

  /** {@code choose VIS { P } or { Q }}. */
  record Choose(Span span, @Nullable Visibility watchers, List<List<Step>> branches)
      implements Step {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.choose(this);
    }
  }

  /** {@code choose B VIS { P }}. */
  record ChooseAmong(Span span, Binders binders, @Nullable Visibility watchers, List<Step> body)
      implements Step {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.chooseAmong(this);
    }
  }

  /** {@code if test VIS { P } else { Q }}. A missing {@code else} is empty. */
  record If(
      Span span,
      Term test,
      @Nullable Visibility watchers,
      List<Step> whenTrue,
      List<Step> whenFalse)
      implements Step {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.branch(this);
    }
  }

  /** {@code for B { P }}. */
  record For(Span span, Binders binders, List<Step> body) implements Step {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.loop(this);
    }
  }

  /** {@code repeat times { P }}. */
  record Repeat(Span span, Term times, List<Step> body) implements Step {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.repeat(this);
    }
  }

  /** {@code skip}. */
  record Skip(Span span) implements Step {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.skip(this);
    }
  }

  /** A call of a program or, only when {@code inBrackets}, a formula to announce. */
  record Bare(Span span, Term term, boolean inBrackets) implements Step {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.bare(this);
    }
  }

  /** {@code secretly VIS { P } instead of { Q }}. A missing {@code instead of} is empty. */
  record Secretly(Span span, Visibility watchers, List<Step> real, List<Step> supposed)
      implements Step {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.secretly(this);
    }
  }

  /** {@code assume group: formula}. */
  record Assume(Span span, List<Term> group, Term formula) implements Step {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.assume(this);
    }
  }

  /** {@code forget group}. */
  record Forget(Span span, List<Term> group) implements Step {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.forget(this);
    }
  }

  /** {@code while test { P }}. */
  record While(Span span, Term test, List<Step> body) implements Step {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.whileLoop(this);
    }
  }

  /** A whole block that reads one way if {@code B[..]} is belief, and another if it is a cell. */
  record TwoReadings(Span span, List<Step> asBelief, List<Step> asCell) implements Step {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.twoReadings(this);
    }
  }

  /** One method for each kind, so that the compiler finds a missing case. */
  interface Visitor<R> {
    R assign(Assign step);

    R announce(Announce step);

    R introduce(New step);

    R tell(Tell step);

    R choose(Choose step);

    R chooseAmong(ChooseAmong step);

    R branch(If step);

    R loop(For step);

    R repeat(Repeat step);

    R skip(Skip step);

    R bare(Bare step);

    R secretly(Secretly step);

    R assume(Assume step);

    R forget(Forget step);

    R whileLoop(While step);

    R twoReadings(TwoReadings step);
  }
}
