package ken.internal.engine.bdd;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import ken.internal.base.budget.Budget;
import ken.internal.engine.Solutions;
import ken.internal.logic.Valuation;
import ken.internal.logic.Variable;
import ken.internal.logic.values.Domain;
import ken.internal.logic.values.Rational;
import ken.internal.logic.values.Sort;
import ken.internal.logic.values.Truth;
import ken.internal.logic.values.Value;

/** Reduces a set of worlds to the values of some variables, and counts and lists what is left. */
final class Showing {
  private final Diagrams dd;
  private final State state;
  private final List<Variable> variables;

  /** The bits that are listed, each with its position: the most significant first. */
  private final Map<Integer, Integer> positions = new LinkedHashMap<>();

  /** The nodes that are known to depend on listed bits alone. */
  private final BitSet determined = new BitSet();

  /**
   * A variable that follows from those before it changes neither the count nor the order, so it
   * needs no bits.
   */
  Showing(State worlds, List<Variable> variables, Execution execution) {
    this.dd = execution.diagrams();
    this.state = worlds.fork();
    this.variables = variables;
    for (Variable variable : variables) {
      State.Holding holding = state.holding(variable);
      if (holding.code() == null && !isDetermined(holding.word())) {
        holding = execution.spellOut(state, variable);
        // The nodes may have been renumbered.
        determined.clear();
      }
      State.Code code = holding.code();
      List<Integer> levels = code == null ? List.of() : code.levels();
      for (int bit = levels.size() - 1; bit >= 0; bit--) {
        positions.putIfAbsent(levels.get(bit), positions.size());
      }
    }
  }

  private boolean isDetermined(Word word) {
    if (word.bits() instanceof Sum sum) {
      return sum.summands().stream().allMatch(summand -> isDetermined(summand.word()));
    }
    for (Bdd bit : word.bits()) {
      if (!isDetermined(bit.edge)) {
        return false;
      }
    }
    return true;
  }

  private boolean isDetermined(int edge) {
    if (edge <= NodeTable.FALSE || determined.get(edge >> 1)) {
      return true;
    }
    NodeTable table = dd.table();
    table.checkpoint();
    if (positions.containsKey(table.level(edge))
        && isDetermined(table.low(edge))
        && isDetermined(table.high(edge))) {
      determined.set(edge >> 1);
      return true;
    }
    return false;
  }

  /** Unless {@code counted}, the count says only that there is a world. */
  Solutions of(Bdd satisfying, int limit, boolean counted, Budget budget) {
    Bdd shown =
        dd.andExists(
            satisfying, state.context(), state.bits(level -> !positions.containsKey(level)));
    int[] levels = positions.keySet().stream().mapToInt(Integer::intValue).toArray();
    Listing listing = new Listing(dd.table(), shown, levels, budget);
    BigInteger count = counted ? listing.count() : BigInteger.ONE;
    List<Valuation> worlds = new ArrayList<>();
    listing.first(
        limit,
        bits -> {
          Point point =
              new Point(
                  dd.table(), level -> bits.get(Objects.requireNonNull(positions.get(level))));
          List<Value> values = new ArrayList<>(variables.size());
          for (Variable variable : variables) {
            values.add(value(variable, point));
          }
          worlds.add(new Valuation(variables, values));
        });
    return Solutions.finite(count, worlds);
  }

  private Value value(Variable variable, Point point) {
    BigInteger number = Objects.requireNonNull(point.valueOf(state.holding(variable).word()));
    if (variable.sort() == Sort.BOOL) {
      return Truth.of(number.testBit(0));
    }
    return variable.sort() == Sort.SYMBOL
        ? ((Domain.Listed) variable.domain()).symbolWithCode(number.intValueExact())
        : Rational.of(number);
  }
}
