package ken.internal.language.elaborate;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import ken.internal.base.source.InputError;
import ken.internal.base.source.Span;
import ken.internal.language.syntax.Definition;
import ken.internal.language.syntax.Lexer;
import ken.internal.logic.Expr;
import ken.internal.logic.values.Domain;
import ken.internal.logic.values.Domains;
import ken.internal.logic.values.Rational;
import ken.internal.logic.values.Sort;
import ken.internal.logic.values.Symbol;
import ken.internal.logic.values.Value;

/** Reads a meaning as the kind of thing that its place calls for, or says why it is not one. */
final class Coercions {
  private static final String NEEDED = " is needed here";

  private final Vocabulary vocabulary;
  private final Unrolling unrolling;

  Coercions(Vocabulary vocabulary, Unrolling unrolling) {
    this.vocabulary = vocabulary;
    this.unrolling = unrolling;
  }

  static InputError mismatch(Span span, Denotation found, String wanted, String hint) {
    if (found instanceof Denotation.Sometimes varying) {
      return varying.notConstant();
    }
    return new InputError(
        span, "`" + span.excerpt() + "` is " + found.kind() + ", but " + wanted + NEEDED, hint);
  }

  /** Whether the error is about the type of what ends just before {@code close}, or follows it. */
  static boolean isMismatchNear(InputError error, Span close) {
    Span culprit = error.diagnostic().span();
    return error.diagnostic().message().contains(NEEDED)
        && culprit.source().equals(close.source())
        && (culprit.start() >= close.end()
            || new Lexer(close.source(), culprit.end()).next().span().start() == close.start());
  }

  static Expr scalar(Denotation meaning, Span span) {
    if (meaning instanceof Denotation.Scalar scalar) {
      return scalar.expr();
    }
    throw mismatch(
        span,
        meaning,
        "a single value",
        usage(meaning, span, "tuples work with `=`, `!=`, `in`, `Kv` and `tell`"));
  }

  static Expr formula(Denotation meaning, Span span) {
    if (meaning instanceof Denotation.Scalar scalar && scalar.expr().sort() == Sort.BOOL) {
      return scalar.expr();
    }
    throw mismatch(
        span,
        meaning,
        "a formula",
        usage(meaning, span, "compare it with something, using `=` or `in`"));
  }

  static Expr number(Denotation meaning, Span span) {
    if (meaning instanceof Denotation.Scalar scalar && scalar.expr().sort().isNumber()) {
      return scalar.expr();
    }
    boolean isFormula =
        meaning instanceof Denotation.Scalar scalar && scalar.expr().sort() == Sort.BOOL;
    throw mismatch(
        span,
        meaning,
        "a number",
        usage(
            meaning,
            span,
            isFormula
                ? "`count(f)` is 1 where f holds, else 0"
                : "symbols and agents have no arithmetic, and tuples compare with `=` and `!=` only"));
  }

  private static String usage(Denotation meaning, Span span, String otherwise) {
    if (meaning instanceof Denotation.Indexed array && !array.cells().all().isEmpty()) {
      Expr first = array.cells().all().get(0);
      return "pick one with an index, as in `"
          + (first instanceof Expr.Constant agent ? agent.value() : first)
          + "`";
    }
    if (meaning instanceof Denotation.Callable callable
        && callable.definition() instanceof Definition.Def) {
      return "give it its arguments";
    }
    if (meaning instanceof Denotation.Callable || meaning instanceof Denotation.Steps) {
      return "run a program in brackets: `["
          + span.excerpt()
          + "] f` or `<"
          + span.excerpt()
          + "> true`";
    }
    return otherwise;
  }

  static Value constant(Expr expr, Span span, String role) {
    if (expr instanceof Expr.Constant constant) {
      return constant.value();
    }
    throw new InputError(
        span,
        role + " must be constant, but `" + span.excerpt() + "` depends on the world",
        "use literals, parameters, and bound variables of a finite domain with no `seen by`");
  }

  static Rational integer(Denotation meaning, Span span, String role) {
    Rational value = (Rational) constant(number(meaning, span), span, role);
    if (!value.isWhole()) {
      throw new InputError(
          span,
          role + " must be a whole number, but `" + span.excerpt() + "` is " + value,
          "`div` divides and rounds");
    }
    return value;
  }

  /** Whether values of two sorts can be compared or exchanged. */
  static boolean compatible(Sort left, Sort right) {
    return left == right || (left.isNumber() && right.isNumber());
  }

  /** The components of a tuple or array, or a single value alone. */
  List<Expr> parts(Denotation meaning, Span span) {
    if (meaning instanceof Denotation.Tuple tuple) {
      return tuple.parts();
    }
    if (meaning instanceof Denotation.Indexed array && !array.isFamily()) {
      unrolling.grow(array.cells().all().size());
      return array.cells().all();
    }
    return List.of(scalar(meaning, span));
  }

  Domain domain(Denotation meaning, Span span) {
    if (meaning instanceof Denotation.Values values) {
      return values.domain();
    }
    if (meaning instanceof Denotation.Scalar || meaning instanceof Denotation.Tuple) {
      throw mismatch(span, meaning, "a domain", "write `bool`, `int`, `real`, `0..3` or `{a, b}`");
    }
    Set<Value> distinct = new LinkedHashSet<>();
    addValues(meaning, span, "a domain", distinct);
    List<Value> values = new ArrayList<>(distinct);
    Sort sort = values.isEmpty() ? Sort.INT : values.get(0).sort();
    for (Value value : values) {
      if (!compatible(sort, value.sort())) {
        throw new InputError(
            span,
            "`" + span.excerpt() + "` mixes " + values.get(0) + " with " + value,
            "a domain holds only numbers, only symbols or only Booleans");
      }
      sort = value.sort() == Sort.REAL ? Sort.REAL : sort;
    }
    if (sort != Sort.SYMBOL) {
      values.sort((sort == Sort.BOOL ? Domains.BOOL : Domains.REAL)::compare);
    }
    return new Domain.Listed(sort, values);
  }

  Domain.Finite finiteDomain(Denotation meaning, Span span) {
    if (domain(meaning, span) instanceof Domain.Finite finite) {
      return finite;
    }
    throw new InputError(
        span,
        "`" + span.excerpt() + "` is infinite, so it cannot be unrolled",
        "use a range such as `0..9`");
  }

  /** Adds the agents that one member of a group stands for. */
  void addAgents(Denotation meaning, Span span, Set<Symbol> agents) {
    Set<Value> values = new LinkedHashSet<>();
    addValues(meaning, span, "a group", values);
    for (Value value : values) {
      if (!(value instanceof Symbol symbol) || !vocabulary.isAgent(symbol)) {
        throw new InputError(
            span,
            "`" + span.excerpt() + "` stands for " + value + ", which is not an agent",
            "declare agents with `agents a, b`");
      }
      agents.add(symbol);
    }
  }

  private void addValues(Denotation meaning, Span span, String role, Set<Value> values) {
    if (meaning instanceof Denotation.Scalar scalar) {
      values.add(constant(scalar.expr(), span, role));
    } else if (meaning instanceof Denotation.Elements set) {
      for (Denotation element : set.elements()) {
        addValues(element, span, role, values);
      }
    } else if (meaning instanceof Denotation.Everyone) {
      unrolling.grow(vocabulary.agents().size());
      values.addAll(vocabulary.agents());
    } else if (meaning instanceof Denotation.Indexed family && family.isFamily()) {
      unrolling.grow(family.cells().all().size());
      for (Expr agent : family.cells().all()) {
        values.add(constant(agent, span, role));
      }
    } else if (meaning instanceof Denotation.Values listed
        && listed.domain() instanceof Domain.Finite finite) {
      unrolling.requireRoom(finite.size(), span);
      int size = finite.cappedSize();
      unrolling.grow(size);
      for (int i = 0; i < size; i++) {
        values.add(finite.get(i));
      }
    } else {
      throw mismatch(span, meaning, role, "list single constant values");
    }
  }
}
