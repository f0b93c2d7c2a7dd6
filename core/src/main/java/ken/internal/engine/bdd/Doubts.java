package ken.internal.engine.bdd;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;

/** Settles conjunctions of {@link Doubt}s in one state: by a {@link Sweep} where that pays. */
final class Doubts {
  private static final int FEWEST_SWEPT = 4;
  private static final int FREE_STEPS = 1 << 14;

  private final Diagrams dd;
  private final State state;

  Doubts(Diagrams dd, State state) {
    this.dd = dd;
    this.state = state;
  }

  Bdd all(List<Doubt> doubts) {
    if (doubts.size() < FEWEST_SWEPT) {
      return oneByOne(doubts);
    }
    Map<Integer, List<Doubt>> byView = new LinkedHashMap<>();
    for (Doubt doubt : doubts) {
      byView.computeIfAbsent(doubt.hidden().edge, cube -> new ArrayList<>()).add(doubt);
    }
    List<Bdd> parts = new ArrayList<>();
    List<Doubt> mixed = new ArrayList<>();
    for (List<Doubt> alike : byView.values()) {
      if (alike.size() < FEWEST_SWEPT) {
        mixed.addAll(alike);
      } else {
        parts.add(ofOneView(alike));
      }
    }
    parts.add(mixed.size() < FEWEST_SWEPT ? oneByOne(mixed) : dd.sweep(state.context(), mixed));
    return dd.all(parts);
  }

  /** Joining both sides of hidden bits can blow up, so the sweep gets what single passes need. */
  private Bdd ofOneView(List<Doubt> doubts) {
    Bdd context = state.context();
    Supplier<Bdd> sweep = () -> dd.sweep(context, doubts);
    Bdd swept = dd.within(FREE_STEPS, sweep);
    if (swept == null) {
      swept = dd.within((long) doubts.size() * dd.shape(context).nodes(), sweep);
    }
    return swept != null ? swept : oneByOne(doubts);
  }

  private Bdd oneByOne(List<Doubt> doubts) {
    List<Bdd> each = new ArrayList<>(doubts.size());
    for (Doubt doubt : doubts) {
      Bdd doubted =
          doubt.bothWays()
              ? dd.bothWays(state.context(), doubt.about(), doubt.hidden())
              : dd.andExists(state.context(), doubt.about(), doubt.hidden());
      each.add(doubt.denied() ? dd.not(doubted) : doubted);
    }
    return dd.all(each);
  }
}
