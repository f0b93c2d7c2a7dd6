package ken.internal.engine.explicit;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntToLongFunction;
import ken.internal.base.budget.Budget;
import ken.internal.logic.Equations;
import ken.internal.logic.Expr;
import ken.internal.logic.Exprs;
import ken.internal.logic.FreeVariables;
import ken.internal.logic.Intervals;
import ken.internal.logic.Operation;
import ken.internal.logic.Origin;
import ken.internal.logic.Relation;
import ken.internal.logic.Variable;
import ken.internal.logic.values.Domain;
import ken.internal.logic.values.Interval;
import ken.internal.logic.values.Rational;
import ken.internal.logic.values.Value;
import org.jspecify.annotations.Nullable;

/**
 * Builds a model's table a variable at a time. Each part of {@code init} is applied as soon as its
 * variables exist, and to small batches, so worlds that fail it are never all held at once.
 */
final class Generator {
  private static final int BATCH_ROWS = 1 << 14;
  private static final int WIDE = 8;

  /** Dropping the rows that fail costs about as much as a few tests. */
  private static final int TESTS_AT_ONCE = 4;

  static final long MOST_CANDIDATES = 1L << 31;

  private final Origin origin;
  private final TableRunner runs;
  private final Budget budget;
  private final FreeVariables free = new FreeVariables();
  private final Map<Variable, List<Expr>> constraintsOn = new HashMap<>();
  private final @Nullable Sample sample;
  private Table table = Table.unit();

  private Generator(Origin origin, TableRunner runs, @Nullable Sample sample) {
    this.sample = sample;
    this.origin = origin;
    this.runs = runs;
    this.budget = runs.budget();
  }

  static Table worlds(Origin origin, TableRunner runs) {
    return new Generator(origin, runs, null).generate();
  }

  static Table sampled(Origin origin, TableRunner runs, Sample sample) {
    return new Generator(origin, runs, sample).generate();
  }

  private Table generate() {
    for (Expr constraint : constraints()) {
      budget.checkpoint();
      for (Variable variable : free.of(constraint)) {
        constraintsOn.computeIfAbsent(variable, key -> new ArrayList<>()).add(constraint);
      }
      if (free.of(constraint).isEmpty()) {
        table = filtered(table, List.of(constraint));
      }
    }
    // A variable that an equation gives from later ones waits for them, and is then not guessed.
    Map<Variable, Expr> solved = Equations.solved(origin);
    for (Variable variable : origin.variables()) {
      if (!table.has(variable) && isReady(solved.getOrDefault(variable, Exprs.TRUE), List.of())) {
        add(variable);
      }
    }
    for (Variable variable : origin.variables()) {
      if (!table.has(variable)) {
        add(variable);
      }
    }
    return table;
  }

  /** The parts of init. A bound on a variable that is defined as a sum also bounds that sum. */
  private List<Expr> constraints() {
    List<Expr> constraints = new ArrayList<>();
    for (Expr constraint : Exprs.conjuncts(origin.init())) {
      constraints.add(constraint);
      if (constraint instanceof Expr.Compare bound
          && (isSum(defined(bound.left())) != isSum(bound.left())
              || isSum(defined(bound.right())) != isSum(bound.right()))) {
        constraints.add(Exprs.compare(bound.op(), defined(bound.left()), defined(bound.right())));
      }
    }
    return constraints;
  }

  private Expr defined(Expr term) {
    return term instanceof Variable variable
        ? origin.definitions().getOrDefault(variable, variable)
        : term;
  }

  private static boolean isSum(Expr term) {
    return term instanceof Expr.Count
        || (term instanceof Expr.Arithmetic arithmetic && arithmetic.op() == Operation.ADD);
  }

  private void add(Variable variable) {
    addValues(variable);
    if (sample != null) {
      table = sample.thinned(table);
    }
  }

  private void addValues(Variable variable) {
    Expr value = origin.definitions().get(variable);
    if (value != null) {
      table =
          filtered(
              table.with(variable, new Satisfaction(table, runs).values(value)),
              testsAfter(List.of(variable)));
      return;
    }
    for (Expr constraint : constraintsOn.getOrDefault(variable, List.of())) {
      if (addFromList(constraint) || addFromEquation(variable, constraint)) {
        return;
      }
    }
    Domain domain = origin.startingDomain(variable, budget);
    if (sample == null
        && domain instanceof Domain.Range range
        && range.cappedSize() >= WIDE
        && addWithinWindows(variable, range)) {
      return;
    }
    multiply(
        List.of(variable),
        List.of(
            sample != null && domain instanceof Domain.Finite finite
                ? sample.valuesOf(finite)
                : TableRunner.allValues(variable, domain, table)));
  }

  /** {@code (x, y) in {...}} lists its variables' values itself. */
  private boolean addFromList(Expr constraint) {
    if (!(constraint instanceof Expr.Member member)) {
      return false;
    }
    List<Variable> variables = new ArrayList<>();
    List<Column> tuples = new ArrayList<>();
    for (Expr operand : member.operands()) {
      if (!(operand instanceof Variable variable)
          || table.has(variable)
          || variables.contains(variable)
          || origin.definitions().containsKey(variable)) {
        return false;
      }
      variables.add(variable);
    }
    List<List<Value>> rows = new ArrayList<>(member.rows());
    for (int i = 0; i < variables.size(); i++) {
      int position = i;
      rows.removeIf(row -> !variables.get(position).domain().contains(row.get(position)));
    }
    for (int i = 0; i < variables.size(); i++) {
      tuples.add(
          Column.of(new Expr.Member(member.operands(), rows).column(i), variables.get(i).sort()));
    }
    multiply(variables, tuples);
    return true;
  }

  /** {@code y = e}, over variables that exist, gives y its value. */
  private boolean addFromEquation(Variable variable, Expr constraint) {
    if (!(constraint instanceof Expr.Compare equation) || equation.op() != Relation.EQ) {
      return false;
    }
    Expr value =
        variable.equals(equation.left())
            ? equation.right()
            : variable.equals(equation.right()) ? equation.left() : null;
    if (value == null || !isReady(value, List.of())) {
      return false;
    }
    table = filtered(table, List.of(Exprs.within(value, variable.domain())));
    table =
        filtered(
            table.with(variable, new Satisfaction(table, runs).values(value)),
            testsAfter(List.of(variable)));
    return true;
  }

  private boolean addWithinWindows(Variable variable, Domain.Range range) {
    List<Variable> added = List.of(variable);
    Windows windows =
        Windows.of(variable, range, testsAfter(added), new Satisfaction(table, runs), free)
            .orElse(null);
    if (windows != null) {
      extend(
          added,
          windows.otherTests,
          windows::width,
          (rows, from, to) -> windows.spread(rows, from, to, budget));
    }
    return windows != null;
  }

  private void multiply(List<Variable> variables, List<Column> allTuples) {
    List<Column> tuples = sample == null ? allTuples : sample.some(allTuples, table);
    int each = tuples.get(0).size();
    extend(
        variables,
        testsAfter(variables),
        row -> each,
        (rows, from, to) -> rows.product(from, to, variables, tuples, budget));
  }

  /** Makes the candidates for a stretch of a table's rows. */
  private interface Candidates {
    Table of(Table rows, int from, int to);
  }

  /** Replaces each row by those of its candidates that pass. {@code width} says how many it has. */
  private void extend(
      List<Variable> variables, List<Expr> tests, IntToLongFunction width, Candidates candidates) {
    long all = 0;
    long widest = 0;
    for (int row = 0; row < table.size; row++) {
      all += width.applyAsLong(row);
      widest = Math.max(widest, width.applyAsLong(row));
    }
    table.requireRoomFor(tests.isEmpty() || all > MOST_CANDIDATES ? all : widest);
    // Only the columns that are tested are copied for each candidate.
    Table tested = columnsIn(tests);
    List<Table> batches = new ArrayList<>();
    long rows = 0;
    for (int from = 0, to = 0; from < table.size || batches.isEmpty(); from = to) {
      for (long made = 0; to < table.size && made < BATCH_ROWS; to++) {
        made += width.applyAsLong(to);
      }
      Table kept = filtered(candidates.of(tested, from, to), tests);
      rows += kept.size;
      table.requireRoomFor(rows);
      batches.add(kept);
    }
    table = extended(batches, variables);
  }

  /** The table with only the variables that the tests mention, each row its own source. */
  private Table columnsIn(List<Expr> tests) {
    Table narrow = Table.unit().pick(new int[table.size], budget).asSource();
    for (Expr test : tests) {
      for (Variable variable : free.of(test)) {
        if (table.has(variable) && !narrow.has(variable)) {
          narrow = narrow.with(variable, table.column(variable));
        }
      }
    }
    return narrow;
  }

  private Table extended(List<Table> batches, List<Variable> variables) {
    List<Column> sources = new ArrayList<>();
    batches.forEach(batch -> sources.add(new Column.Ints(batch.source)));
    int[] rows = Column.concat(sources).codes();
    Table extended = Arrays.equals(rows, Rows.upTo(table.size)) ? table : table.pick(rows, budget);
    for (Variable variable : variables) {
      List<Column> parts = new ArrayList<>();
      batches.forEach(batch -> parts.add(batch.column(variable)));
      extended = extended.with(variable, Column.concat(parts));
    }
    return extended;
  }

  private Table filtered(Table candidates, List<Expr> tests) {
    Table kept = candidates;
    for (int from = 0; from < tests.size() && kept.size > 0; from += TESTS_AT_ONCE) {
      Expr some = Exprs.and(tests.subList(from, Math.min(tests.size(), from + TESTS_AT_ONCE)));
      kept = kept.where(new Satisfaction(kept, runs).truths(some), budget);
    }
    return sample == null ? kept : sample.survivors(candidates, kept);
  }

  /** What can be tested once the variables are added. */
  private List<Expr> testsAfter(List<Variable> added) {
    List<Expr> tests = new ArrayList<>();
    for (Variable variable : added) {
      for (Expr constraint : constraintsOn.getOrDefault(variable, List.of())) {
        if (isReady(constraint, added)) {
          tests.add(constraint);
        } else if (constraint instanceof Expr.Compare compare && compare.op() != Relation.NE) {
          addPartialSumTests(compare.left(), compare.op(), compare.right(), added, tests);
          addPartialSumTests(compare.right(), compare.op().flipped(), compare.left(), added, tests);
        }
      }
    }
    return tests;
  }

  /** A bound on a sum or count already rules out worlds when only some of its terms are known. */
  private void addPartialSumTests(
      Expr sum, Relation relation, Expr bound, List<Variable> added, List<Expr> tests) {
    boolean isCount = sum instanceof Expr.Count;
    if (!isSum(sum) || !isReady(bound, added)) {
      return;
    }
    Intervals intervals =
        new Intervals(variable -> Interval.of(origin.startingDomain(variable, budget)));
    List<Expr> known = new ArrayList<>();
    Interval rest = Interval.point(Rational.ZERO);
    for (Expr operand : sum.operands()) {
      if (isReady(operand, added)) {
        known.add(operand);
      } else {
        rest = rest.plus(intervals.of(isCount ? new Expr.Count(List.of(operand)) : operand));
      }
    }
    Expr part =
        isCount || known.isEmpty()
            ? Exprs.count(known)
            : known.size() == 1 ? known.get(0) : Exprs.arithmetic(Operation.ADD, known);
    Interval excess = intervals.of(part).plus(intervals.of(bound).negate());
    if (rest.low() != null
        && !relation.holdsFor(1)
        && !excess.plus(Interval.point(rest.low())).negate().isNatural()) {
      tests.add(Exprs.compare(Relation.LE, part, minus(bound, rest.low())));
    }
    if (rest.high() != null
        && !relation.holdsFor(-1)
        && !excess.plus(Interval.point(rest.high())).isNatural()) {
      tests.add(Exprs.compare(Relation.GE, part, minus(bound, rest.high())));
    }
  }

  private static Expr minus(Expr term, Rational constant) {
    return Exprs.arithmetic(Operation.ADD, List.of(term, Exprs.constant(constant.negate())));
  }

  private boolean isReady(Expr expr, List<Variable> added) {
    for (Variable variable : free.of(expr)) {
      if (!table.has(variable) && !added.contains(variable)) {
        return false;
      }
    }
    return true;
  }
}
