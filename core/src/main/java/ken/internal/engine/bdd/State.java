package ken.internal.engine.bdd;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import ken.internal.engine.Undecided;
import ken.internal.logic.Observers;
import ken.internal.logic.Variable;
import ken.internal.logic.values.Domain;
import ken.internal.logic.values.Symbol;
import org.jspecify.annotations.Nullable;

/**
 * A model at one point of a program: its context, each variable's value as a function of the bits,
 * and who sees each bit. Only the run that forked a state changes it, step by step.
 */
final class State {
  /** A variable's value. If bits of its own spell it, those and the domain that they index. */
  record Holding(Word word, @Nullable Code code) {}

  /** Bits, least first, that spell a position in a domain. */
  record Code(List<Integer> levels, Domain.Finite domain) {}

  private static final int ROOM_SIZE = 1 << 8;

  private final Diagrams dd;
  private final BitLevels layout;
  private final Map<Variable, Holding> starting;
  private final Map<Variable, Holding> changed;
  private final Map<Integer, Observers> observersOf;
  private final Map<Integer, Integer> usedInSlot;
  private final Map<Integer, Integer> significances;

  /** For each bit with free levels kept just below it, how many of them are taken. */
  private final NavigableMap<Integer, Integer> usedInRoom;

  private final List<Integer> added;
  private final List<Bdd> pending = new ArrayList<>();
  private Map<List<Symbol>, Bdd> hiddenFrom;
  private Bdd context = Bdd.TRUE;
  private int restrictions;
  private int version;
  private Placement.@Nullable Latest latest;

  State(Diagrams dd, BitLevels layout, Map<Variable, Holding> starting) {
    this.dd = dd;
    this.layout = layout;
    this.starting = starting;
    this.changed = new HashMap<>();
    this.observersOf = new HashMap<>();
    this.usedInSlot = new HashMap<>();
    this.significances = new HashMap<>();
    this.usedInRoom = new TreeMap<>();
    this.added = new ArrayList<>();
    this.hiddenFrom = new HashMap<>();
  }

  private State(State parent) {
    this.dd = parent.dd;
    this.layout = parent.layout;
    this.starting = parent.starting;
    this.changed = new HashMap<>(parent.changed);
    this.observersOf = new HashMap<>(parent.observersOf);
    this.usedInSlot = new HashMap<>(parent.usedInSlot);
    this.significances = new HashMap<>(parent.significances);
    this.usedInRoom = new TreeMap<>(parent.usedInRoom);
    this.added = new ArrayList<>(parent.added);
    this.latest = parent.latest;
    this.restrictions = parent.restrictions;
    this.hiddenFrom = parent.hiddenFrom;
    this.context = parent.context();
  }

  /**
   * Differs after any change, so that what was worked out from the state can be seen to be stale.
   */
  int version() {
    return version;
  }

  State fork() {
    return new State(this);
  }

  /** The worlds. Constraints are gathered until now, to be combined in a good order. */
  Bdd context() {
    if (!pending.isEmpty()) {
      context = Constraints.conjoined(dd, context, pending);
      pending.clear();
    }
    return context;
  }

  /** Keeps the worlds where the condition holds. */
  void restrict(Bdd condition) {
    restrictions += condition.edge == NodeTable.TRUE ? 0 : 1;
    constrain(condition);
  }

  /** Whether every world of an earlier state is sure to have led to one here. */
  boolean keepsAllOf(State earlier) {
    return restrictions == earlier.restrictions;
  }

  /** Says what new bits can be. Each world must be left with some value for them. */
  void constrain(Bdd constraint) {
    if (constraint.edge != NodeTable.TRUE) {
      pending.add(constraint);
      version++;
    }
  }

  Optional<Holding> find(Variable variable) {
    return Optional.ofNullable(changed.getOrDefault(variable, starting.get(variable)));
  }

  Holding holding(Variable variable) {
    return find(variable).orElseThrow();
  }

  void set(Variable variable, Holding holding) {
    changed.put(variable, holding);
    version++;
  }

  /**
   * The bits of a new value, least first, each just below its anchor and below the bits already
   * added there. A negative anchor stands for the bit added last.
   */
  List<Integer> addBits(int[] anchors, Observers observers) {
    boolean wide = anchors.length >= BitLevels.WIDE;
    // Numbers that come later may have to take turns with this one.
    boolean spaced = wide && anchors[0] == anchors[anchors.length - 1];
    List<Integer> levels = new ArrayList<>(anchors.length);
    for (int bit = 0; bit < anchors.length; bit++) {
      int level =
          anchors[bit] >= 0 && !spaced
              ? freeLevelBelow(anchors[bit])
              : freeLevelInSlot(anchors[bit] >= 0 ? anchors[bit] : latestBit(), spaced);
      added.add(level);
      setObservers(level, observers);
      if (wide) {
        significances.put(level, bit);
      }
      levels.add(level);
    }
    return levels;
  }

  private int latestBit() {
    return added.isEmpty() ? 0 : added.get(added.size() - 1);
  }

  private int freeLevelBelow(int anchor) {
    Map.Entry<Integer, Integer> room = usedInRoom.floorEntry(anchor);
    return room != null && anchor - room.getKey() < ROOM_SIZE && room.getValue() < ROOM_SIZE - 1
        ? room.getKey() + usedInRoom.merge(room.getKey(), 1, Integer::sum)
        : freeLevelInSlot(anchor, false);
  }

  private int freeLevelInSlot(int anchor, boolean spaced) {
    int slot = layout.slotOf(anchor);
    while (usedInSlot.getOrDefault(slot, 0) == layout.slotSize() - 1) {
      if (++slot > layout.bits()) {
        throw new Undecided(
            "the program adds more variables than the bdd engine has room for; try `set engine smt`");
      }
    }
    int used = usedInSlot.getOrDefault(slot, 0);
    int level = layout.headOf(slot) + used + 1;
    boolean roomy = spaced && used + ROOM_SIZE < layout.slotSize() / 2;
    usedInSlot.put(slot, used + (roomy ? ROOM_SIZE : 1));
    if (roomy) {
      usedInRoom.put(level, 0);
    }
    return level;
  }

  /** An anchor for bits that go above a level, or as near to that as there is room. */
  int anchorAbove(int level) {
    return layout.headOf(Math.max(0, layout.slotOf(level) - 1));
  }

  /** Which bit of a wide number a level is, or -1 if it is part of none. */
  int significance(int level) {
    int slot = layout.slotOf(level);
    return level == layout.headOf(slot)
        ? layout.significanceOf(slot)
        : significances.getOrDefault(level, -1);
  }

  Placement.@Nullable Latest latest() {
    return latest;
  }

  void setLatest(Placement.Latest value) {
    latest = value;
  }

  void setObservers(int level, Observers observers) {
    observersOf.put(level, observers);
    version++;
    hiddenFrom = new HashMap<>();
  }

  private Observers observers(int level) {
    Observers set = observersOf.isEmpty() ? null : observersOf.get(level);
    return set != null ? set : layout.ownerOf(layout.slotOf(level)).observers();
  }

  /** Whether a value depends only on bits whose observers pass the test. */
  boolean isSeen(Word value, Predicate<Observers> test) {
    for (Bdd bit : value.bits()) {
      for (int level : dd.shape(bit).levels()) {
        if (!test.test(observers(level))) {
          return false;
        }
      }
    }
    return true;
  }

  Bdd bitsAddedSince(State earlier) {
    int[] levels = new int[added.size() - earlier.added.size()];
    Arrays.setAll(levels, i -> added.get(earlier.added.size() + i));
    return dd.cube(levels);
  }

  /** The bits that none of the agents sees. */
  Bdd bitsHiddenFrom(List<Symbol> agents) {
    Bdd cube = hiddenFrom.get(agents);
    if (cube == null) {
      cube = bits(level -> !observers(level).includesAny(agents));
      hiddenFrom.put(agents, cube);
    }
    return cube;
  }

  Bdd bits(IntPredicate wanted) {
    int[] levels = new int[layout.bits() + added.size()];
    int count = 0;
    for (int i = 0; i < levels.length; i++) {
      int level = i < layout.bits() ? layout.headOf(i + 1) : added.get(i - layout.bits());
      if (wanted.test(level)) {
        levels[count++] = level;
      }
    }
    return dd.cube(Arrays.copyOf(levels, count));
  }
}
