package ken.internal.query.compare;

import java.util.List;
import java.util.Optional;
import ken.internal.query.common.Heading;
import ken.internal.query.common.Result;
import ken.internal.query.worlds.Kripke;

/**
 * The answer to {@code compare}.
 *
 * @param variables the names of those that both models declare
 * @param formula true on the left and false on the right; absent just if they are bisimilar
 * @param depth the formula's modal depth, which is the least possible
 * @param matches if they are bisimilar, all the worlds that doubts lead to, the standpoints first
 */
public record Compared(
    Heading heading,
    Pointed left,
    Pointed right,
    List<String> variables,
    Optional<String> formula,
    int depth,
    List<Match> matches)
    implements Result.Answered {
  /** A model, and the position of the world that is compared. */
  public record Pointed(String name, Kripke kripke, int standpoint) {}

  /** Positions of worlds on each side, all bisimilar to each other. */
  public record Match(List<Integer> left, List<Integer> right) {}
}
