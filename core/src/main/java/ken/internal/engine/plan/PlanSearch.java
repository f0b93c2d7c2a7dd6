package ken.internal.engine.plan;

import java.util.ArrayDeque;
import java.util.BitSet;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.PriorityQueue;
import java.util.Queue;
import java.util.Set;
import java.util.function.BiPredicate;
import java.util.function.IntConsumer;
import ken.internal.base.budget.Budget;
import org.jspecify.annotations.Nullable;

/** Searches from a state, breadth first or by promise. */
final class PlanSearch {
  /** A state with the moves that it has yet to try. */
  private static final class Waiting {
    final PlanState.Promise promise;
    final int age;
    @Nullable PlanState state;
    @Nullable BitSet untried;

    Waiting(PlanState state, int age) {
      this.state = state;
      this.promise = state.promise();
      this.age = age;
    }
  }

  private final int bound;
  private final IntConsumer progress;
  private final Budget budget;
  private final Set<Object> met = new HashSet<>();
  private boolean reachedBound;

  /** {@code progress} is given the depth of each new state. */
  PlanSearch(int bound, IntConsumer progress, Budget budget) {
    this.progress = progress;
    this.bound = bound;
    this.budget = budget;
  }

  /** Whether some state was left alone because its plans would be too long. */
  boolean reachedBound() {
    return reachedBound;
  }

  /**
   * The first of the shortest plans, in the order of the moves. No pruning can lose that one, since
   * each drops a trail only for an earlier one that is as good.
   */
  Optional<Trail> shortest(PlanState start, BiPredicate<Integer, Integer> commute) {
    if (isNew(start) && start.isGoal()) {
      return Optional.of(start.trail());
    }
    Deque<PlanState> waiting = new ArrayDeque<>(List.of(start));
    while (!waiting.isEmpty()) {
      PlanState state = waiting.remove();
      int last = state.trail().last;
      BitSet moves = moves(state);
      for (int move = moves.nextSetBit(0); move >= 0; move = moves.nextSetBit(move + 1)) {
        Optional<PlanState> next =
            move < last && commute.test(move, last) ? Optional.empty() : state.after(move);
        if (next.isPresent() && isNew(next.get())) {
          if (next.get().isGoal()) {
            return Optional.of(next.get().trail());
          }
          waiting.add(next.get());
        }
      }
    }
    return Optional.empty();
  }

  /**
   * Goes on from the most promising state as soon as there is one. Where nothing improves, it takes
   * turns among the oldest of the best, the newest of the best and the oldest of all, so it misses
   * none.
   */
  Optional<Trail> guided(PlanState start, int mostStates) {
    if (isNew(start) && start.isGoal()) {
      return Optional.of(start.trail());
    }
    Comparator<Waiting> promise = Comparator.comparing(waiting -> waiting.promise);
    List<Queue<Waiting>> queues =
        List.of(
            new PriorityQueue<>(promise.thenComparingInt(waiting -> waiting.age)),
            new PriorityQueue<>(promise.thenComparingInt(waiting -> -waiting.age)),
            new ArrayDeque<>());
    Waiting best = new Waiting(start, 0);
    for (Queue<Waiting> queue : queues) {
      queue.add(best);
    }
    for (int turn = 0; ; turn = (turn + 1) % queues.size()) {
      Queue<Waiting> queue = queues.get(turn);
      while (!queue.isEmpty() && queue.element().state == null) {
        queue.remove();
      }
      if (queue.isEmpty() || met.size() > mostStates) {
        return Optional.empty();
      }
      Optional<PlanState> next = nextFrom(queue.element());
      if (next.isPresent()) {
        if (next.get().isGoal()) {
          return Optional.of(next.get().trail());
        }
        Waiting found = new Waiting(next.get(), met.size());
        queues.forEach(each -> each.add(found));
        if (found.promise.compareTo(best.promise) < 0) {
          best = found;
          turn = -1;
        }
      }
    }
  }

  /** A new state, trying first the moves that follow the last one made. */
  private Optional<PlanState> nextFrom(Waiting waiting) {
    PlanState state = Objects.requireNonNull(waiting.state);
    BitSet untried = waiting.untried == null ? moves(state) : waiting.untried;
    waiting.untried = untried;
    while (!untried.isEmpty()) {
      int later = untried.nextSetBit(state.trail().last + 1);
      int move = later >= 0 ? later : untried.nextSetBit(0);
      untried.clear(move);
      Optional<PlanState> next = state.after(move);
      if (next.isPresent() && isNew(next.get())) {
        return next;
      }
    }
    waiting.state = null;
    return Optional.empty();
  }

  private BitSet moves(PlanState state) {
    reachedBound |= state.trail().length >= bound;
    return state.trail().length >= bound ? new BitSet() : state.distinctMoves();
  }

  private boolean isNew(PlanState state) {
    budget.checkpoint();
    boolean isNew = met.add(state.key());
    if (isNew) {
      progress.accept(state.trail().length);
    }
    return isNew;
  }
}
