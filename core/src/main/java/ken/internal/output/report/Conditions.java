package ken.internal.output.report;

import java.util.Optional;
import ken.internal.engine.Solutions;
import ken.internal.language.print.LogicToSyntax;
import ken.internal.language.print.SyntaxText;
import ken.internal.logic.Origin;

/** The condition that describes infinitely many worlds. */
public final class Conditions {
  private Conditions() {}

  /** As Ken text of at most {@code room} columns; empty if the worlds are finitely many. */
  public static Optional<String> text(Solutions solutions, Origin origin, int room) {
    if (solutions.condition().isEmpty()) {
      return Optional.empty();
    }
    return Optional.of(
        SyntaxText.brief(new LogicToSyntax(origin).firstOrder(solutions.condition().get()), room));
  }
}
