package ken.internal.engine.bdd;

import java.util.ArrayList;
import java.util.Collection;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import ken.internal.logic.values.Symbol;

/** Settles many {@link Doubt}s at once in one state: by a {@link Sweep} where that pays. */
final class Doubts {
  private static final int FEWEST_SWEPT = 4;
  private static final int FIRST_TURN = 1 << 15;
  private static final int STEPS_BEFORE_TWINS = 1 << 18;
  private static final int MOST_PAIRS = 1 << 22;

  /** Single passes get a turn if, at their rate so far, they would end within so many. */
  private static final int HOPEFUL_TURNS = 8;

  private final Diagrams dd;
  private final State state;

  /** Once a search for twins has spared no work, later ones in this state seldom would. */
  private boolean metTwins;

  Doubts(Diagrams dd, State state) {
    this.dd = dd;
    this.state = state;
  }

  Bdd all(List<Doubt> doubts) {
    if (metTwins || doubts.stream().noneMatch(Doubt::bothWays)) {
      return settled(doubts);
    }
    Bdd quickly = dd.tentatively(STEPS_BEFORE_TWINS, () -> settled(doubts));
    if (quickly != null) {
      return quickly;
    }
    List<Doubt> open = new ArrayList<>(doubts);
    for (List<Doubt> alike : byView(doubts)) {
      List<Doubt> ofValues = alike.stream().filter(Doubt::bothWays).toList();
      List<Bdd> values = ofValues.stream().flatMap(doubt -> doubt.about().stream()).toList();
      if (!Twins.agreeOn(
          values,
          state.context(),
          alike.get(0).hidden(),
          dd,
          Math.min(MOST_PAIRS, dd.table().mostNodes() / 4))) {
        metTwins = true;
        break;
      }
      if (!ofValues.stream().allMatch(Doubt::denied)) {
        return Bdd.FALSE;
      }
      open.removeAll(new HashSet<>(ofValues));
    }
    return settled(open);
  }

  private static Collection<List<Doubt>> byView(List<Doubt> doubts) {
    Map<Integer, List<Doubt>> byView = new LinkedHashMap<>();
    for (Doubt doubt : doubts) {
      byView.computeIfAbsent(doubt.hidden().edge, cube -> new ArrayList<>()).add(doubt);
    }
    return byView.values();
  }

  private Bdd settled(List<Doubt> doubts) {
    if (doubts.size() < FEWEST_SWEPT) {
      return oneByOne(doubts, new ArrayList<>());
    }
    List<Bdd> parts = new ArrayList<>();
    List<Doubt> mixed = new ArrayList<>();
    for (List<Doubt> alike : byView(doubts)) {
      if (alike.size() < FEWEST_SWEPT) {
        mixed.addAll(alike);
      } else {
        parts.add(ofOneView(alike));
      }
    }
    parts.add(
        mixed.size() < FEWEST_SWEPT
            ? oneByOne(mixed, new ArrayList<>())
            : dd.sweep(state.context(), mixed));
    return dd.all(parts);
  }

  /**
   * Where the agents consider no smaller value possible. It is settled from the highest bit down.
   */
  Bdd isLeast(Word value, List<Symbol> agents) {
    Word varying = value;
    if (value.bits() instanceof Sum sum) {
      List<Sum.Summand> unseen = new ArrayList<>(sum.summands());
      unseen.removeIf(
          summand -> state.isSeen(summand.word(), observers -> observers.includesAny(agents)));
      varying = new Sum(dd, unseen).asWord();
    }
    Bdd least = Bdd.TRUE;
    for (int bit = varying.width() - 1; bit >= 0; bit--) {
      Bdd lower = bit == varying.width() - 1 ? varying.sign() : dd.not(varying.bit(bit));
      Bdd possible =
          dd.andExists(state.context(), dd.and(least, lower), state.bitsHiddenFrom(agents));
      least = dd.and(least, dd.or(lower, dd.not(possible)));
    }
    return least;
  }

  /**
   * Joining both sides of hidden bits can blow up where single passes do not, so the two take turns
   * of growing length. Each finds its earlier work in the cache.
   */
  private Bdd ofOneView(List<Doubt> doubts) {
    Bdd context = state.context();
    List<Bdd> settled = new ArrayList<>();
    long spentSingly = 0;
    for (long turn = FIRST_TURN; ; turn *= 2) {
      Bdd all = dd.tentatively(turn, () -> dd.sweep(context, doubts));
      int left = doubts.size() - settled.size();
      if (all == null && spentSingly * left / (settled.size() + 1) <= HOPEFUL_TURNS * turn) {
        all = dd.within(turn, () -> oneByOne(doubts, settled));
        spentSingly += turn;
      }
      if (all != null) {
        return all;
      }
    }
  }

  private Bdd oneByOne(List<Doubt> doubts, List<Bdd> settled) {
    Bdd context = state.context();
    while (settled.size() < doubts.size()) {
      Doubt doubt = doubts.get(settled.size());
      settled.add(dd.handle(doubt.settled(dd.table(), context.edge, doubt.hidden().edge)));
    }
    return dd.all(settled);
  }
}
