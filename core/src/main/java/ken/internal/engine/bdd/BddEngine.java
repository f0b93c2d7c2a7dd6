package ken.internal.engine.bdd;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import ken.internal.base.budget.Budget;
import ken.internal.engine.Checkpoints;
import ken.internal.engine.Engine;
import ken.internal.engine.Question;
import ken.internal.engine.RecentOrigins;
import ken.internal.engine.Solutions;
import ken.internal.logic.Origin;
import ken.internal.logic.Valuation;
import ken.internal.logic.Variable;
import ken.internal.logic.values.Domain;
import ken.internal.logic.values.Rational;
import ken.internal.logic.values.Value;

/** Answers by building the set of satisfying worlds as a decision diagram. */
public final class BddEngine implements Engine {
  /** Abandons a variable order that was chosen for an earlier question. */
  private static final class PoorOrder extends RuntimeException {
    private static final long serialVersionUID = 1;

    PoorOrder() {
      super(null, null, false, false);
    }
  }

  private static final class Compiled {
    final Diagrams dd = new Diagrams();
    final BitLevels layout;
    final Checkpoints<State> states;
    final Execution.LastRun lastRun = new Execution.LastRun();

    /** The table size at which to ask whether another order would suit the question better. */
    int reconsiderAt = Integer.MAX_VALUE;

    Compiled(Question question, Budget budget) {
      Origin origin = question.model().origin();
      budget.report("ordering variables");
      layout = new BitLevels(origin, Ordering.blocks(question, budget), budget);
      dd.onCheckpoint(budget::checkpoint);
      states = new Checkpoints<>(new Execution(origin, dd, lastRun, budget).start(layout));
    }
  }

  private static final int NODES_BEFORE_RECONSIDERING = 1 << 19;

  private final RecentOrigins<Compiled> compiled = new RecentOrigins<>();

  @Override
  public String name() {
    return "bdd";
  }

  @Override
  public Optional<Valuation> first(Question question, Budget budget) {
    return answer(question, 1, false, budget).worlds().stream().findFirst();
  }

  @Override
  public Solutions solve(Question question, int limit, Budget budget) {
    return answer(question, limit, true, budget);
  }

  private Solutions answer(Question question, int limit, boolean counted, Budget budget) {
    Origin origin = question.model().origin();
    try {
      Compiled model = compiled.get(origin, () -> new Compiled(question, budget));
      model.dd.onCheckpoint(() -> checkpoint(model, question, budget));
      Solutions solutions = answer(model, question, limit, counted, budget);
      model.dd.tidy();
      model.reconsiderAt = model.dd.table().size() + NODES_BEFORE_RECONSIDERING;
      return solutions;
    } catch (PoorOrder e) {
      compiled.forget(origin);
      return answer(question, limit, counted, budget);
    } catch (RuntimeException | Error e) {
      // The table may be huge, or half rebuilt.
      compiled.forget(origin);
      throw e;
    }
  }

  private static void checkpoint(Compiled model, Question question, Budget budget) {
    budget.checkpoint();
    if (model.dd.table().size() > model.reconsiderAt) {
      model.reconsiderAt = Integer.MAX_VALUE;
      if (Ordering.hasMuchBetterThan(model.layout.blocks(), question, budget)) {
        throw new PoorOrder();
      }
    }
  }

  private static Solutions answer(
      Compiled model, Question question, int limit, boolean counted, Budget budget) {
    Diagrams dd = model.dd;
    Execution execution = new Execution(question.model().origin(), dd, model.lastRun, budget);
    budget.report("building decision diagrams");
    State state =
        model.states.after(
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
    BigInteger count = counted ? listing.count() : BigInteger.ONE;
    listing.first(
        count.min(BigInteger.valueOf(limit)).intValue(),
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

  @Override
  public void close() {
    compiled.clear();
  }
}
