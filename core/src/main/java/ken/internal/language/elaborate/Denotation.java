package ken.internal.language.elaborate;

import java.util.List;
import ken.internal.base.source.InputError;
import ken.internal.base.source.Span;
import ken.internal.language.syntax.Definition;
import ken.internal.language.syntax.Term;
import ken.internal.logic.Expr;
import ken.internal.logic.Program;
import ken.internal.logic.values.Domain;
import org.jspecify.annotations.Nullable;

/** What a name or a piece of syntax stands for. */
sealed interface Denotation {
  /** The kind of thing it is, for messages. */
  String kind();

  /** One formula or term. */
  record Scalar(Expr expr) implements Denotation {
    @Override
    public String kind() {
      return switch (expr.sort()) {
        case BOOL -> "a formula";
        case INT, REAL -> "a number";
        case SYMBOL -> "a symbol or agent";
      };
    }
  }

  /** A tuple, with inner tuples and arrays opened. */
  record Tuple(List<Expr> parts) implements Denotation {
    @Override
    public String kind() {
      return "a tuple of " + parts.size();
    }
  }

  /** An array of variables, or a family of agents. */
  record Indexed(String name, Cells cells, boolean isFamily) implements Denotation {
    @Override
    public String kind() {
      return isFamily ? "a family of agents" : "an array";
    }
  }

  /** A domain that was not written as a list. */
  record Values(Domain domain) implements Denotation {
    @Override
    public String kind() {
      return "a domain";
    }
  }

  /** What stands in braces, or what {@code e for B} yields. It need not be constant. */
  record Elements(List<Denotation> elements) implements Denotation {
    @Override
    public String kind() {
      return "a set";
    }
  }

  /**
   * An element of {@code e for B where c} that is there only at the worlds where {@code c} holds.
   */
  record Sometimes(Expr condition, Span span, Denotation element) implements Denotation {
    @Override
    public String kind() {
      return element.kind();
    }

    /** For a place that needs to know its elements. */
    InputError notConstant() {
      return new InputError(
          span,
          "this `where` condition must be constant, but `"
              + span.excerpt()
              + "` depends on the world",
          "it can vary in `forall`, `exists`, `count`, `sum`, `product` and `xor`, and among the watchers of a block");
    }
  }

  /** {@code all}, or {@code agents}. */
  record Everyone() implements Denotation {
    @Override
    public String kind() {
      return "the group of all agents";
    }
  }

  /** A {@code def} with parameters, or a {@code program}, not yet called. */
  record Callable(Definition definition) implements Denotation {
    @Override
    public String kind() {
      return definition instanceof Definition.Def ? "a definition with parameters" : "a program";
    }
  }

  /** A program with its arguments, unrolled. */
  record Steps(Program.Sequence program) implements Denotation {
    @Override
    public String kind() {
      return "a program";
    }
  }

  /** Syntax that is elaborated where it was written, each time that its name is used. */
  final class Deferred implements Denotation {
    final Term term;
    final Scope scope;
    @Nullable Denotation latest;

    Deferred(Term term, Scope scope) {
      this.term = term;
      this.scope = scope;
    }

    @Override
    public String kind() {
      return "an argument";
    }
  }
}
