package ken.internal.engine.bdd;

import java.lang.ref.WeakReference;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.BinaryOperator;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Operations on {@link Bdd}s. Nobody counts references: when the table has grown, the JVM's
 * collector says which handles are still reachable, and only their nodes are kept.
 */
final class Diagrams {
  private static final class OutOfSteps extends RuntimeException {
    private static final long serialVersionUID = 1;

    OutOfSteps() {
      super(null, null, false, false);
    }
  }

  private static final int NODES_BEFORE_COLLECTING = 1 << 24;
  private static final int NODES_KEPT_WHILE_IDLE = 1 << 21;
  private static final int MOST_SMALL_NODES = 48;
  private static final int FEWEST_HANDLES_PRUNED = 1 << 16;

  private final NodeTable table = new NodeTable();
  private final List<WeakReference<Bdd>> handles = new ArrayList<>();
  private int pruneHandlesAt = FEWEST_HANDLES_PRUNED;
  private int liveAfterCollecting;
  private int sizeBeforeOperation;
  private boolean tentative;
  private long lastStep = Long.MAX_VALUE;
  private @Nullable Sweep lastSweep;
  private Runnable check = () -> {};
  private final Runnable checkpoint = this::checkpoint;

  Diagrams() {
    table.onCheckpoint(checkpoint);
  }

  NodeTable table() {
    return table;
  }

  /** {@code check} is run often, and may throw to end the work. */
  void onCheckpoint(Runnable check) {
    this.check = check;
  }

  private void checkpoint() {
    check.run();
    if (table.steps() > lastStep) {
      throw new OutOfSteps();
    }
  }

  /** The result of the work, or null if it takes more than about so many steps. */
  <T> @Nullable T within(long steps, Supplier<T> work) {
    long outer = lastStep;
    lastStep = Math.min(outer, table.steps() + steps);
    try {
      return work.get();
    } catch (OutOfSteps e) {
      if (table.steps() > outer) {
        throw e;
      }
      sizeBeforeOperation = table.size();
      return null;
    } finally {
      lastStep = outer;
    }
  }

  /**
   * As {@link #within}, for work that has another way if it grows. That is no fault of the order.
   */
  <T> @Nullable T tentatively(long steps, Supplier<T> work) {
    boolean outer = tentative;
    tentative = true;
    try {
      return within(steps, work);
    } finally {
      tentative = outer;
    }
  }

  /** How many nodes the operation under way has made, unless it is tentative. */
  int nodesOfThisOperation() {
    return tentative ? 0 : table.size() - sizeBeforeOperation;
  }

  /** Frees the garbage of earlier questions, if there is much. */
  void tidy() {
    collectAbove(NODES_KEPT_WHILE_IDLE);
  }

  /** Ends an operation on the table. Plain edges are not valid after it. */
  Bdd handle(int edge) {
    checkpoint();
    sizeBeforeOperation = table.size();
    if (edge <= NodeTable.FALSE) {
      return Bdd.of(edge == NodeTable.TRUE);
    }
    Bdd handle = new Bdd(edge);
    handles.add(new WeakReference<>(handle));
    if (handles.size() > pruneHandlesAt) {
      pruneHandles();
    }
    collectAbove(NODES_BEFORE_COLLECTING);
    return handle;
  }

  private void pruneHandles() {
    handles.removeIf(reference -> reference.refersTo(null));
    pruneHandlesAt = Math.max(FEWEST_HANDLES_PRUNED, 2 * handles.size());
  }

  private void collectAbove(int nodes) {
    if (table.size() < Math.min(nodes, table.mostNodes() / 2)
        || table.size() < liveAfterCollecting * 3L / 2) {
      return;
    }
    System.gc();
    pruneHandles();
    List<Bdd> live = new ArrayList<>();
    for (WeakReference<Bdd> reference : handles) {
      Bdd handle = reference.get();
      if (handle != null) {
        live.add(handle);
      }
    }
    int[] roots = new int[live.size()];
    Arrays.setAll(roots, i -> live.get(i).edge);
    table.onCheckpoint(() -> {});
    table.keepOnly(roots);
    table.onCheckpoint(checkpoint);
    for (int i = 0; i < roots.length; i++) {
      live.get(i).edge = roots[i];
    }
    liveAfterCollecting = table.size();
    sizeBeforeOperation = table.size();
    lastSweep = null;
  }

  Bdd variable(int level) {
    return handle(table.node(level, NodeTable.FALSE, NodeTable.TRUE));
  }

  /** A set of variables to quantify over. The levels are sorted in place. */
  Bdd cube(int[] levels) {
    Arrays.sort(levels);
    int cube = NodeTable.TRUE;
    for (int i = levels.length - 1; i >= 0; i--) {
      cube = table.node(levels[i], NodeTable.FALSE, cube);
    }
    return handle(cube);
  }

  Bdd not(Bdd f) {
    return handle(f.edge ^ 1);
  }

  Bdd and(Bdd f, Bdd g) {
    return handle(table.and(f.edge, g.edge));
  }

  Bdd or(Bdd f, Bdd g) {
    return handle(table.and(f.edge ^ 1, g.edge ^ 1) ^ 1);
  }

  Bdd xor(Bdd f, Bdd g) {
    return handle(table.xor(f.edge, g.edge));
  }

  Bdd iff(Bdd f, Bdd g) {
    return handle(table.xor(f.edge, g.edge) ^ 1);
  }

  Bdd ite(Bdd test, Bdd yes, Bdd no) {
    return handle(table.ite(test.edge, yes.edge, no.edge));
  }

  Bdd andExists(Bdd f, Bdd g, Bdd cube) {
    return handle(table.andExists(f.edge, g.edge, cube.edge));
  }

  /** Where all the doubts hold. */
  Bdd sweep(Bdd context, List<Doubt> doubts) {
    Sweep earlier = lastSweep;
    lastSweep = new Sweep(table, doubts);
    return handle(lastSweep.over(context.edge, earlier));
  }

  Bdd all(List<Bdd> operands) {
    return operands.isEmpty() ? Bdd.TRUE : balanced(topFirst(operands), this::and);
  }

  Bdd any(List<Bdd> operands) {
    return operands.isEmpty() ? Bdd.FALSE : balanced(topFirst(operands), this::or);
  }

  Bdd parity(List<Bdd> operands) {
    return balanced(topFirst(operands), this::xor);
  }

  /** Combines neighbours pairwise, which keeps n small parts from costing n² as a fold would. */
  static <T> T balanced(List<T> operands, BinaryOperator<T> combine) {
    int half = operands.size() / 2;
    return half == 0
        ? operands.get(0)
        : combine.apply(
            balanced(operands.subList(0, half), combine),
            balanced(operands.subList(half, operands.size()), combine));
  }

  List<Bdd> topFirst(List<Bdd> operands) {
    List<Bdd> sorted = new ArrayList<>(operands);
    sorted.sort((f, g) -> Integer.compare(table.level(f.edge), table.level(g.edge)));
    return sorted;
  }

  /** That at least {@code k} of the operands hold, built as a counter from the bottom up. */
  Bdd atLeast(int k, List<Bdd> operands) {
    int n = operands.size();
    if (k <= 0 || k > n) {
      return Bdd.of(k <= 0);
    }
    List<Bdd> sorted = topFirst(operands);
    Bdd[] needing = new Bdd[k + 1];
    Arrays.fill(needing, Bdd.FALSE);
    needing[0] = Bdd.TRUE;
    for (int i = n - 1; i >= 0; i--) {
      for (int need = Math.min(k, n - i); need >= Math.max(1, k - i); need--) {
        needing[need] = ite(sorted.get(i), needing[need - 1], needing[need]);
      }
    }
    return needing[k];
  }

  /** Whether it has few nodes even as a tree. That takes constant time to tell. */
  boolean isSmall(Bdd f) {
    return visit(f.edge, MOST_SMALL_NODES) >= 0;
  }

  private int visit(int edge, int nodesLeft) {
    return edge <= NodeTable.FALSE || nodesLeft < 0
        ? nodesLeft
        : visit(table.high(edge), visit(table.low(edge), nodesLeft - 1));
  }

  Shape shape(Bdd f) {
    return new Shape(table, f.edge);
  }
}
