package ken.internal.engine.bdd;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import ken.internal.base.budget.Budget;
import ken.internal.engine.Undecided;
import ken.internal.logic.Origin;
import ken.internal.logic.Variable;
import ken.internal.logic.values.Domain;

/**
 * The levels of a model's own bits. Each heads a slot of free levels, where bits that programs and
 * quantifiers introduce can sit beside what they depend on.
 */
final class BitLevels {
  /** Numbers of so many bits are worth interleaving. */
  static final int WIDE = 5;

  private final Map<Variable, int[]> levels = new HashMap<>();
  private final List<Variable> owners = new ArrayList<>();
  private final int slotSize;

  BitLevels(Origin origin, List<List<Variable>> blocks, Budget budget) {
    long bits = 0;
    for (List<Variable> block : blocks) {
      for (Variable variable : block) {
        int width = Circuits.bitsFor(startingDomain(origin, variable, budget));
        levels.put(variable, new int[width]);
        bits += width;
      }
    }
    slotSize = (int) (Integer.MAX_VALUE / (bits + 2));
    for (List<Variable> block : blocks) {
      boolean more = true;
      for (int bit = 0; more; bit++) {
        more = false;
        for (Variable variable : block) {
          if (bit < levelsOf(variable).length) {
            owners.add(variable);
            levelsOf(variable)[bit] = owners.size() * slotSize;
            more = true;
          }
        }
      }
    }
  }

  static Domain.Finite startingDomain(Origin origin, Variable variable, Budget budget) {
    return finite(variable, origin.startingDomain(variable, budget));
  }

  static Domain.Finite finite(Variable variable, Domain domain) {
    if (domain instanceof Domain.Finite finite) {
      return finite;
    }
    throw Undecided.unbounded(variable, "bdd");
  }

  /** The levels of a variable without a definition, least bit first. */
  int[] levelsOf(Variable variable) {
    return Objects.requireNonNull(levels.get(variable));
  }

  int bits() {
    return owners.size();
  }

  /** Slot 0 is above all; slot n, from 1 to {@link #bits}, is headed by the model's nth bit. */
  int slotOf(int level) {
    return level / slotSize;
  }

  int headOf(int slot) {
    return slot * slotSize;
  }

  int slotSize() {
    return slotSize;
  }

  /** Which bit of a wide number the head of a slot is, or -1 if its variable is narrow. */
  int significanceOf(int slot) {
    int[] own = levelsOf(ownerOf(slot));
    return own.length < WIDE ? -1 : Arrays.binarySearch(own, headOf(slot));
  }

  Variable ownerOf(int slot) {
    return owners.get(slot - 1);
  }
}
