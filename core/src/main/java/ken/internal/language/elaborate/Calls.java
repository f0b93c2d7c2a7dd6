package ken.internal.language.elaborate;

import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.StringJoiner;
import ken.internal.base.source.InputError;
import ken.internal.base.source.Span;
import ken.internal.language.syntax.Definition;
import ken.internal.language.syntax.Term;
import ken.internal.logic.DerivedExpr;
import ken.internal.logic.Expr;
import ken.internal.logic.Program;
import ken.internal.logic.Variable;
import ken.internal.logic.values.Sort;

/** Unrolls uses of definitions and programs. Arguments are passed as written, never captured. */
final class Calls {
  private final Elaborator elaborator;
  private final IdentityHashMap<Definition, Integer> active = new IdentityHashMap<>();

  Calls(Elaborator elaborator) {
    this.elaborator = elaborator;
  }

  Denotation call(Definition definition, List<Term> arguments, Span span, Scope caller) {
    String name = definition.name().text();
    List<Term.Name> parameters = definition.parameters();
    if (arguments.size() != parameters.size()) {
      throw wrongArity(definition, arguments.size(), span);
    }
    refuseRecursion(definition, span, caller);
    Scope inner = Scope.inside(new Scope.Frame(definition, caller.frame()));
    List<Denotation.Deferred> passed = new ArrayList<>(arguments.size());
    for (int i = 0; i < arguments.size(); i++) {
      passed.add(new Denotation.Deferred(arguments.get(i), caller));
      inner = inner.with(parameters.get(i).text(), passed.get(i));
    }
    int depth = active.getOrDefault(definition, 0);
    active.put(definition, depth + 1);
    try {
      if (definition instanceof Definition.Routine routine) {
        Program.Sequence body = elaborator.program(routine.body(), inner);
        return new Denotation.Steps(new Program.Sequence(body.steps(), label(name, passed)));
      }
      Denotation result = elaborator.meaning(((Definition.Def) definition).body(), inner);
      if (result instanceof Denotation.Scalar scalar
          && scalar.expr().sort() != Sort.SYMBOL
          && !scalar.expr().operands().isEmpty()
          && elaborator.indexing().picks(scalar.expr()).isEmpty()) {
        String label = label(name, passed);
        return label.isEmpty()
            ? result
            : new Denotation.Scalar(
                scalar.expr().sort() == Sort.BOOL
                    ? new Expr.Named(label, scalar.expr())
                    : new DerivedExpr.Called(label, scalar.expr()));
      }
      return result;
    } catch (InputError error) {
      throw caller.frame() == null ? error.reachedFrom(span) : error;
    } finally {
      active.put(definition, depth);
    }
  }

  static InputError wrongArity(Definition definition, int given, Span span) {
    return Elaborator.wrongArity(
        definition.name().text(),
        definition.parameters().stream().map(Term.Name::text).toList(),
        given,
        span);
  }

  // f(f(x)) is active twice without recursion, so the chain of callers decides.
  @SuppressWarnings("ReferenceEquality")
  private void refuseRecursion(Definition definition, Span span, Scope caller) {
    if (active.getOrDefault(definition, 0) == 0) {
      return;
    }
    for (Scope.Frame frame = caller.frame(); frame != null; frame = frame.caller()) {
      if (frame.definition() == definition) {
        throw new InputError(
            span,
            "`" + definition.name().text() + "` is defined through itself",
            "there is no recursion; use `repeat`, `for`, `forall` or `C`");
      }
    }
  }

  /** What explanations call this use of a definition; empty unless its arguments are simple. */
  private static String label(String name, List<Denotation.Deferred> passed) {
    StringJoiner label = new StringJoiner(", ", name + "(", ")").setEmptyValue(name);
    for (Denotation.Deferred argument : passed) {
      Expr expr = argument.latest instanceof Denotation.Scalar simple ? simple.expr() : null;
      if (expr instanceof Expr.Constant constant) {
        label.add(constant.value().toString());
      } else if (expr instanceof Variable variable) {
        label.add(variable.name());
      } else if (argument.term instanceof Term.Keyword keyword) {
        label.add(keyword.word().toString());
      } else {
        return "";
      }
    }
    return label.toString();
  }
}
