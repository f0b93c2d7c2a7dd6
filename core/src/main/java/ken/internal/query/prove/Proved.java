package ken.internal.query.prove;

import java.util.List;
import java.util.Optional;
import ken.internal.query.common.Heading;
import ken.internal.query.common.Result;
import ken.internal.query.reason.Reason;
import ken.internal.query.worlds.Kripke;

/** The answer to {@code prove}: valid exactly when there is no refutation. */
public record Proved(Heading heading, Optional<Refutation> refutation) implements Result.Answered {
  /**
   * A model where the law fails.
   *
   * @param text its definition, to paste back
   * @param world the name of the world where the law fails, which is the first
   * @param question the {@code why} that explains it, once it is pasted back
   * @param smallest whether no countermodel has fewer worlds
   */
  public record Refutation(
      String text,
      int size,
      boolean smallest,
      String world,
      String question,
      List<Reason> reasons,
      Optional<Kripke> kripke) {}
}
