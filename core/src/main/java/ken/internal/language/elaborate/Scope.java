package ken.internal.language.elaborate;

import java.util.ArrayList;
import java.util.List;
import java.util.StringJoiner;
import ken.internal.language.syntax.Binders;
import ken.internal.language.syntax.Definition;
import ken.internal.logic.Expr;
import org.jspecify.annotations.Nullable;

/** The local names at some place, innermost first, and the calls that led there. */
final class Scope {
  /** A definition being unrolled, and the call that it was reached from. */
  record Frame(Definition definition, @Nullable Frame caller) {}

  static final Scope EMPTY = inside(null);

  private final String name;
  private final @Nullable Denotation meaning;
  private final @Nullable Scope outer;
  private final @Nullable Frame frame;

  private Scope(
      String name, @Nullable Denotation meaning, @Nullable Scope outer, @Nullable Frame frame) {
    this.name = name;
    this.meaning = meaning;
    this.outer = outer;
    this.frame = frame;
  }

  /** The scope of a definition's body: none of the caller's names, so none can be captured. */
  static Scope inside(@Nullable Frame frame) {
    return new Scope("", null, null, frame);
  }

  Scope with(String name, Denotation meaning) {
    return new Scope(name, meaning, this, frame);
  }

  Scope with(String name, Expr expr) {
    return with(name, new Denotation.Scalar(expr));
  }

  @Nullable Denotation find(String wanted) {
    for (Scope scope = this; scope != null; scope = scope.outer) {
      if (scope.name.equals(wanted)) {
        return scope.meaning;
      }
    }
    return null;
  }

  List<String> names() {
    List<String> names = new ArrayList<>();
    for (Scope scope = this; scope.outer != null; scope = scope.outer) {
      names.add(scope.name);
    }
    return names;
  }

  @Nullable Frame frame() {
    return frame;
  }

  /** The values that unrolling has given the binders here, such as {@code i = 2, j = 1}. */
  String valuesOf(Binders binders) {
    StringJoiner text = new StringJoiner(", ");
    for (Binders.Binder binder : binders.binders()) {
      if (find(binder.name().text()) instanceof Denotation.Scalar bound
          && bound.expr() instanceof Expr.Constant constant) {
        text.add(binder.name().text() + " = " + constant.value());
      }
    }
    return text.toString();
  }
}
