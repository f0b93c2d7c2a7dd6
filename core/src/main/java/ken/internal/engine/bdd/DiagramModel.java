package ken.internal.engine.bdd;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import ken.internal.base.budget.Budget;
import ken.internal.engine.Checkpoints;
import ken.internal.engine.Question;
import ken.internal.engine.Solutions;
import ken.internal.logic.Origin;
import ken.internal.logic.Valuation;
import ken.internal.logic.Variable;
import ken.internal.logic.values.Domain;
import ken.internal.logic.values.Rational;
import ken.internal.logic.values.Value;
import org.jspecify.annotations.Nullable;

/** One origin as diagrams, in one arrangement. After an exception it must not be used again. */
final class DiagramModel {
  /** A question, how many of its worlds to list, and whether to count them all. */
  record Task(Question question, int limit, boolean counted) {}

  private final Diagrams dd = new Diagrams();
  private final Execution.LastRun lastRun = new Execution.LastRun();
  private final Arrangement arrangement;
  private final Placement placement;
  private @Nullable Checkpoints<State> states;

  DiagramModel(Arrangement arrangement) {
    this.arrangement = arrangement;
    this.placement = new Placement(dd, arrangement.summaries());
  }

  Arrangement arrangement() {
    return arrangement;
  }

  Placement placement() {
    return placement;
  }

  Diagrams diagrams() {
    return dd;
  }

  /** Whether it has been asked anything. */
  boolean isUsed() {
    return states != null;
  }

  /** {@code checkpoint} is run often, and may throw to end the work. */
  Solutions answer(Task task, Runnable checkpoint, Budget budget) {
    dd.onCheckpoint(checkpoint);
    Question question = task.question();
    Origin origin = question.model().origin();
    Execution execution = new Execution(origin, dd, placement, lastRun, budget);
    budget.report("building decision diagrams");
    if (states == null) {
      states =
          new Checkpoints<>(execution.start(new BitLevels(origin, arrangement.blocks(), budget)));
    }
    State state =
        states.after(
            question.model().history(),
            (before, steps) -> execution.run(before, steps, question.formula()));
    Bdd satisfying =
        dd.and(state.context(), new Encoder(state, execution).truth(question.formula()));
    if (satisfying.isFalse()) {
      return Solutions.finite(BigInteger.ZERO, List.of());
    }
    State spelt = state.fork();
    List<State.Code> codes = new ArrayList<>();
    Set<Integer> levels = new LinkedHashSet<>();
    for (Variable variable : question.shown()) {
      State.Code code = execution.code(spelt, variable);
      codes.add(code);
      for (int bit = code.levels().size() - 1; bit >= 0; bit--) {
        levels.add(code.levels().get(bit));
      }
    }
    Bdd shown =
        dd.andExists(satisfying, spelt.context(), spelt.bits(level -> !levels.contains(level)));
    Listing listing =
        new Listing(
            dd.table(), shown, levels.stream().mapToInt(Integer::intValue).toArray(), budget);
    List<Valuation> worlds = new ArrayList<>();
    BigInteger count = task.counted() ? listing.count() : BigInteger.ONE;
    listing.first(
        count.min(BigInteger.valueOf(task.limit())).intValue(),
        bits -> worlds.add(new Valuation(question.shown(), values(codes, bits))));
    return Solutions.finite(count, worlds);
  }

  private static List<Value> values(List<State.Code> codes, BitSet bits) {
    List<Value> values = new ArrayList<>(codes.size());
    int next = 0;
    for (State.Code code : codes) {
      BigInteger index = BigInteger.ZERO;
      for (int bit = code.levels().size() - 1; bit >= 0; bit--) {
        index = bits.get(next++) ? index.setBit(bit) : index;
      }
      values.add(
          code.domain() instanceof Domain.Range range
              ? range.low().plus(Rational.of(index))
              : code.domain().get(index.intValueExact()));
    }
    return values;
  }
}
