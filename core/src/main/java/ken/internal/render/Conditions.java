package ken.internal.render;

import java.util.Optional;
import ken.internal.engine.Solutions;
import ken.internal.logic.Origin;
import ken.internal.print.Prints;
import ken.internal.print.Quote;

/** The condition that describes infinitely many worlds. */
public final class Conditions {
  private Conditions() {}

  /** As Ken text of at most {@code room} columns; empty if the worlds are finitely many. */
  public static Optional<String> text(Solutions solutions, Origin origin, int room) {
    if (solutions.condition().isEmpty()) {
      return Optional.empty();
    }
    return Optional.of(
        Prints.brief(new Quote(origin).firstOrder(solutions.condition().get()), room));
  }
}
