package ken.internal.language.syntax;

import java.util.List;
import ken.internal.base.source.Span;
import org.jspecify.annotations.Nullable;

/** An item of a model as written. */
public sealed interface Item {
  Span span();

  /** {@code x}, or {@code x[B]} for an array. */
  record Declared(Term.Name name, @Nullable Binders indices) {}

  /** {@code a}, or {@code child[D]} for a family. */
  record Agent(Term.Name name, @Nullable Term indices) {}

  /** {@code p} or {@code not p}. */
  record Literal(Term.Name atom, boolean holds) {}

  <R> R accept(Visitor<R> visitor);

  /** {@code agents a, child[1..n]}. */
  record Agents(Span span, List<Agent> agents) implements Item {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.agents(this);
    }
  }

  /** {@code type name = domain}. */
  record Type(Span span, Term.Name name, Term domain) implements Item {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.type(this);
    }
  }

  /** {@code var x, y: D VIS} or {@code var s = e VIS}. */
  record Var(Span span, List<Declared> declared, Start start, Visibility visibility)
      implements Item {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.variables(this);
    }
  }

  /** {@code init formula}. */
  record Init(Span span, Term formula) implements Item {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.init(this);
    }
  }

  /** {@code memoryless}. */
  record Memoryless(Span span) implements Item {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.memoryless(this);
    }
  }

  /** A {@code def} or {@code program} of this model only. */
  record Local(Span span, Definition definition) implements Item {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.local(this);
    }
  }

  /** {@code world name: p, not q}. */
  record Drawn(Span span, Term.Name name, List<Literal> atoms) implements Item {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.world(this);
    }
  }

  /** {@code link group: s, t}. */
  record Link(Span span, List<Term> group, List<Term.Name> worlds) implements Item {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.link(this);
    }
  }

  /** {@code assume group: formula}. */
  record Assumption(Span span, Step.Assume step) implements Item {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.assumption(this);
    }
  }

  /** One method for each kind, so that the compiler finds a missing case. */
  interface Visitor<R> {
    R agents(Agents item);

    R type(Type item);

    R variables(Var item);

    R init(Init item);

    R memoryless(Memoryless item);

    R local(Local item);

    R world(Drawn item);

    R link(Link item);

    R assumption(Assumption item);
  }
}
