package ken.internal.engine.plan;

import java.util.BitSet;
import java.util.Optional;

/** Where some moves have led. Moves are known by their positions. */
interface PlanState {
  /**
   * How near the goal looks.
   *
   * @param unmet how many of its parts fail
   * @param support grows with the worlds where they hold, actual or not
   */
  record Promise(int unmet, double support) implements Comparable<Promise> {
    /** The more promising comes first. */
    @Override
    public int compareTo(Promise other) {
      return unmet != other.unmet
          ? Integer.compare(unmet, other.unmet)
          : Double.compare(other.support, support);
    }
  }

  Trail trail();

  /** Empty if the move cannot always run, or is seen to lead back to an earlier state. */
  Optional<PlanState> after(int move);

  /** Equal only for states that are equally far from the goal. */
  Object key();

  boolean isGoal();

  Promise promise();

  /** Any other move leads to a state like that after an earlier one of these. */
  BitSet distinctMoves();
}
