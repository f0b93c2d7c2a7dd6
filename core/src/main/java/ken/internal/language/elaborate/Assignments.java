package ken.internal.language.elaborate;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import ken.internal.base.source.InputError;
import ken.internal.base.source.Span;
import ken.internal.language.syntax.Step;
import ken.internal.logic.DerivedStep;
import ken.internal.logic.Expr;
import ken.internal.logic.Exprs;
import ken.internal.logic.Program;
import ken.internal.logic.Variable;

/** Checks the two sides of {@code :=}. */
final class Assignments {
  private Assignments() {}

  static Program of(Step.Assign step, Elaborator elaborator, Scope scope) {
    Span target = step.target().span();
    Denotation meaning = elaborator.meaning(step.target(), scope);
    Expr place = meaning instanceof Denotation.Scalar scalar ? scalar.expr() : Exprs.TRUE;
    Optional<Indexing.Picks> picks = elaborator.indexing().picks(place);
    List<Variable> cells = new ArrayList<>();
    for (Expr cell : picks.isPresent() ? picks.get().cells() : List.of(place)) {
      if (!(cell instanceof Variable variable)
          || variable.role() == Variable.Role.BOUND
          || cells.contains(variable)) {
        throw new InputError(
            target,
            "`" + target.excerpt() + "` cannot be assigned to",
            "assign to one variable or array cell of the model, or to a `new` variable");
      }
      cells.add(variable);
    }
    Variable variable = cells.get(0);
    Denotation value = elaborator.meaning(step.value(), scope);
    Expr expr = Coercions.scalar(value, step.value().span());
    if (!Coercions.compatible(variable.sort(), expr.sort())) {
      throw Coercions.mismatch(
          step.value().span(),
          value,
          meaning.kind(),
          "`" + variable.name() + "` ranges over " + variable.domain());
    }
    return picks.isEmpty()
        ? new Program.Assign(variable, expr, step.span())
        : new DerivedStep.AssignCell(
            picks.get().lookup(), cells, picks.get().tests(), expr, step.span());
  }
}
