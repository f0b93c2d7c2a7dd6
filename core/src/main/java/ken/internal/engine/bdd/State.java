package ken.internal.engine.bdd;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntPredicate;
import ken.internal.engine.Undecided;
import ken.internal.logic.Observers;
import ken.internal.logic.Variable;
import ken.internal.logic.values.Domain;
import ken.internal.logic.values.Symbol;
import org.jspecify.annotations.Nullable;

/**
 * A model at one point of a program: its context, each variable's value as a function of the bits,
 * and who sees each bit. A state changes only between {@link #fork} and its first other use.
 */
final class State {
  /** A variable's value. If bits of its own spell it, those and the domain that they index. */
  record Holding(Word word, @Nullable Code code) {}

  /** Bits, least first, that spell a position in a domain. */
  record Code(List<Integer> levels, Domain.Finite domain) {}

  private final Diagrams dd;
  private final BitLevels layout;
  private final Map<Variable, Holding> starting;
  private final Map<Variable, Holding> changed;
  private final Map<Integer, Observers> observersOf;
  private final Map<Integer, Integer> usedInSlot;
  private final List<Integer> added;
  private final List<Bdd> pending = new ArrayList<>();
  private Map<List<Symbol>, Bdd> hiddenFrom;
  private Bdd context = Bdd.TRUE;

  State(Diagrams dd, BitLevels layout, Map<Variable, Holding> starting) {
    this.dd = dd;
    this.layout = layout;
    this.starting = starting;
    this.changed = new HashMap<>();
    this.observersOf = new HashMap<>();
    this.usedInSlot = new HashMap<>();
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
    this.added = new ArrayList<>(parent.added);
    this.hiddenFrom = parent.hiddenFrom;
    this.context = parent.context();
  }

  State fork() {
    return new State(this);
  }

  /** The worlds. Constraints are gathered until now, so that they can be combined pairwise. */
  Bdd context() {
    if (!pending.isEmpty()) {
      context = dd.and(context, dd.all(pending));
      pending.clear();
    }
    return context;
  }

  void constrain(Bdd constraint) {
    pending.add(constraint);
  }

  Optional<Holding> find(Variable variable) {
    return Optional.ofNullable(changed.getOrDefault(variable, starting.get(variable)));
  }

  Holding holding(Variable variable) {
    return find(variable).orElseThrow();
  }

  void set(Variable variable, Holding holding) {
    changed.put(variable, holding);
  }

  /** A new bit, just below {@code anchor} and below the bits already added there. */
  int addBit(int anchor, Observers observers) {
    int slot = layout.slotOf(anchor);
    while (usedInSlot.getOrDefault(slot, 0) == layout.slotSize() - 1) {
      if (++slot > layout.bits()) {
        throw new Undecided(
            "the program adds more variables than the bdd engine has room for; try `set engine smt`");
      }
    }
    int level = layout.headOf(slot) + usedInSlot.merge(slot, 1, Integer::sum);
    added.add(level);
    setObservers(level, observers);
    return level;
  }

  /** The level of the bit added last, or the top. */
  int latestBit() {
    return added.isEmpty() ? 0 : added.get(added.size() - 1);
  }

  void setObservers(int level, Observers observers) {
    observersOf.put(level, observers);
    hiddenFrom = new HashMap<>();
  }

  Observers observers(int level) {
    Observers set = observersOf.isEmpty() ? null : observersOf.get(level);
    return set != null ? set : layout.ownerOf(layout.slotOf(level)).observers();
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
