package ken.internal.elaborate;

import java.util.ArrayList;
import java.util.stream.Collectors;
import ken.internal.syntax.Definition;
import ken.internal.source.Diagnostic;
import ken.internal.logic.Expr;
import java.util.IdentityHashMap;
import ken.internal.source.InputError;
import java.util.List;
import java.util.Map;
import ken.internal.logic.Sort;
import ken.internal.source.Span;
import java.util.StringJoiner;
import ken.internal.syntax.Term;
import ken.internal.logic.Variable;
/** Unrolls uses of definitions and programs. Arguments are passed as written, never captured. */
final class Calls {
  private final Elaborator elaborator;
  private final Map<Definition, Integer> active = new IdentityHashMap<>();

  Calls(Elaborator elaborator) {
    this.elaborator = elaborator;
  }

  Meaning call(Definition definition, List<Term> arguments, Span span, Scope caller) {
    String name = definition.name().text();
    List<Term.Name> parameters = definition.parameters();
    if (arguments.size() != parameters.size()) {
      throw wrongArity(definition, arguments.size(), span);
    }
    refuseRecursion(definition, span, caller);
    Scope inner = Scope.inside(new Scope.Frame(definition, caller.frame()));
    List<Meaning.Deferred> passed = new ArrayList<>(arguments.size());
    for (int i = 0; i < arguments.size(); i++) {
      passed.add(new Meaning.Deferred(arguments.get(i), caller));
      inner = inner.with(parameters.get(i).text(), passed.get(i));
    }
    int depth = active.getOrDefault(definition, 0);
    active.put(definition, depth + 1);
    try {
      if (definition instanceof Definition.Routine routine) {
        return new Meaning.Steps(elaborator.program(routine.body(), inner));
      }
      return labelled(name, passed, elaborator.meaning(((Definition.Def) definition).body(), inner));
    } catch (InputError error) {
      throw caller.frame() == null ? usedAt(span, error) : error;
    } finally {
      active.put(definition, depth);
    }
  }

  static InputError wrongArity(Definition definition, int given, Span span) {
    String name = definition.name().text();
    List<String> parameters = definition.parameters().stream().map(Term.Name::text).toList();
    return new InputError(
          span,
          "`" + name + "` takes " + parameters.size() + (parameters.size() == 1 ? " argument" : " arguments") + ", but is given " + given,
          "write `" + name + (parameters.isEmpty() ? "" : "(" + String.join(", ", parameters) + ")") + "`");
  }

  // f(f(x)) is active twice without recursion, so the chain of callers decides.
  @SuppressWarnings("ReferenceEquality")
  private void refuseRecursion(Definition definition, Span span, Scope caller) {
    if (active.getOrDefault(definition, 0) == 0) {
      return;
    }
    for (Scope.Frame frame = caller.frame(); frame != null; frame = frame.caller()) {
      if (frame.definition() == definition) {
        throw new InputError(span, "`" + definition.name().text() + "` is defined through itself", "there is no recursion; use `repeat`, `for`, `forall` or `C`");
      }
    }
  }

  private static InputError usedAt(Span call, InputError error) {
    Diagnostic inner = error.diagnostic();
    Span culprit = inner.span();
    boolean sameSource = culprit.source().equals(call.source());
    if ((sameSource && culprit.line() == call.line()) || inner.message().contains(" (reached from ") || inner.message().contains("passes the limit")) {
      return error;
    }
    String place = (sameSource ? "" : call.source().name() + ", ") + "line " + call.line();
    return new InputError(culprit, inner.message() + " (reached from `" + call.excerpt() + "` at " + place + ")", inner.hint());
  }

  /** Keeps the user's name on a formula, for explanations, where its arguments are simple. */
  private static Meaning labelled(String name, List<Meaning.Deferred> passed, Meaning result) {
    if (!(result instanceof Meaning.Scalar scalar) || scalar.expr().sort() != Sort.BOOL || scalar.expr().operands().isEmpty()) {
      return result;
    }
    StringJoiner label = new StringJoiner(", ", name + "(", ")").setEmptyValue(name);
    for (Meaning.Deferred argument : passed) {
      Expr expr = argument.latest instanceof Meaning.Scalar simple ? simple.expr() : null;
      if (expr instanceof Expr.Constant constant) {
        label.add(constant.value().toString());
      } else if (expr instanceof Variable variable) {
        label.add(variable.name());
      } else {
        return result;
      }
    }
    return new Meaning.Scalar(new Expr.Named(label.toString(), scalar.expr()));
  }
}
