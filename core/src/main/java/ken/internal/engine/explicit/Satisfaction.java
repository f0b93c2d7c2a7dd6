package ken.internal.engine.explicit;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Optional;
import ken.internal.base.budget.Budget;
import ken.internal.logic.Expr;
import ken.internal.logic.Exprs;
import ken.internal.logic.Junctor;
import ken.internal.logic.KnownValue;
import ken.internal.logic.LeastValue;
import ken.internal.logic.Program;
import ken.internal.logic.Variable;
import ken.internal.logic.values.Symbol;

/** The value of an expression at every world of one table: the paper's W, w ⊨ α. */
final class Satisfaction implements Expr.Visitor<Column> {
  private final Table table;
  private final TableRunner runs;
  private final Budget budget;
  private final IdentityHashMap<Expr, Column> known = new IdentityHashMap<>();

  Satisfaction(Table table, TableRunner runs) {
    this.table = table;
    this.runs = runs;
    this.budget = runs.budget();
  }

  Column values(Expr expr) {
    budget.checkpoint();
    // Keeping every column would take too much memory; these are the ones that get shared.
    boolean keep = Exprs.isModal(expr) || expr instanceof Expr.Conditional;
    return keep ? kept(expr) : expr.accept(this);
  }

  boolean[] truths(Expr formula) {
    return ((Column.Truths) values(formula)).values;
  }

  private Column kept(Expr expr) {
    Column column = known.get(expr);
    if (column == null) {
      column = expr.accept(this);
      known.put(expr, column);
    }
    return column;
  }

  @Override
  public Column variable(Variable expr) {
    return table.column(expr);
  }

  @Override
  public Column constant(Expr.Constant expr) {
    return Column.filled(expr.value(), table.size);
  }

  @Override
  public Column named(Expr.Named expr) {
    return values(expr.body());
  }

  @Override
  public Column not(Expr.Not expr) {
    boolean[] result = truths(expr.operand()).clone();
    negate(result);
    return new Column.Truths(result);
  }

  @Override
  public Column connective(Expr.Connective expr) {
    Optional<Expr> knownValue = KnownValue.in(expr);
    if (knownValue.isPresent()) {
      return values(knownValue.get());
    }
    LeastValue least = LeastValue.of(expr).orElse(null);
    if (least != null
        && values(least.term()) instanceof Column.Ints term
        && least.bounds().covers(term.bounds())) {
      return new Column.Truths(table.view(least.agents(), budget).isLeast(term.values));
    }
    boolean[] result = truths(expr.operands().get(0)).clone();
    for (Expr operand : expr.operands().subList(1, expr.operands().size())) {
      combine(expr.op(), result, truths(operand));
    }
    return new Column.Truths(result);
  }

  // A plain loop for each junctor, with no branch in it, which the compiler can vectorise.
  private static void combine(Junctor op, boolean[] result, boolean[] next) {
    if (op == Junctor.IMPLIES || op == Junctor.IFF) {
      negate(result);
    }
    if (op == Junctor.AND) {
      for (int row = 0; row < result.length; row++) {
        result[row] &= next[row];
      }
    } else if (op == Junctor.OR || op == Junctor.IMPLIES) {
      for (int row = 0; row < result.length; row++) {
        result[row] |= next[row];
      }
    } else {
      for (int row = 0; row < result.length; row++) {
        result[row] ^= next[row];
      }
    }
  }

  private static void negate(boolean[] truths) {
    for (int row = 0; row < truths.length; row++) {
      truths[row] ^= true;
    }
  }

  @Override
  public Column compare(Expr.Compare expr) {
    return new Column.Truths(
        ColumnMath.compare(expr.op(), values(expr.left()), values(expr.right()), budget));
  }

  /** The listed tuples go below the worlds' own, and a world is a member if it shares a class. */
  @Override
  public Column member(Expr.Member expr) {
    List<Column> stacked = new ArrayList<>();
    for (int i = 0; i < expr.operands().size(); i++) {
      Expr operand = expr.operands().get(i);
      stacked.add(
          Column.concat(List.of(values(operand), Column.of(expr.column(i), operand.sort()))));
    }
    Partition tuples = Partition.by(stacked, table.size + expr.rows().size(), budget);
    boolean[] listed = new boolean[tuples.classes];
    for (int row = table.size; row < tuples.classOf.length; row++) {
      listed[tuples.classOf[row]] = true;
    }
    return new Column.Truths(listed).pick(Arrays.copyOf(tuples.classOf, table.size));
  }

  @Override
  public Column whole(Expr.Whole expr) {
    Column numbers = values(expr.operand());
    boolean[] result = new boolean[table.size];
    for (int row = 0; row < result.length; row++) {
      result[row] = numbers.number(row).isWhole();
    }
    return new Column.Truths(result);
  }

  @Override
  public Column arithmetic(Expr.Arithmetic expr) {
    Column result = values(expr.operands().get(0));
    if (expr.operands().size() == 1) {
      return ColumnMath.apply(expr.op(), result, result, budget);
    }
    for (Expr operand : expr.operands().subList(1, expr.operands().size())) {
      result = ColumnMath.apply(expr.op(), result, values(operand), budget);
    }
    return result;
  }

  @Override
  public Column count(Expr.Count expr) {
    int[] counts = new int[table.size];
    for (Expr operand : expr.operands()) {
      boolean[] holds = truths(operand);
      for (int row = 0; row < counts.length; row++) {
        counts[row] += holds[row] ? 1 : 0;
      }
    }
    return new Column.Ints(counts);
  }

  @Override
  public Column conditional(Expr.Conditional expr) {
    boolean[] test = truths(expr.test());
    Column yes = values(expr.whenTrue());
    Column no = values(expr.whenFalse());
    int[] result = new int[table.size];
    if (yes instanceof Column.Ints first && no instanceof Column.Ints second) {
      for (int row = 0; row < result.length; row++) {
        result[row] = test[row] ? first.values[row] : second.values[row];
      }
      return new Column.Ints(result);
    }
    for (int row = 0; row < result.length; row++) {
      result[row] = test[row] ? row : table.size + row;
    }
    return Column.concat(List.of(yes, no)).pick(result);
  }

  @Override
  public Column knows(Expr.Knows expr) {
    return new Column.Truths(
        table.view(expr.agents(), budget).throughout(((Column.Truths) kept(expr.body())).values));
  }

  @Override
  public Column knowsValue(Expr.KnowsValue expr) {
    Partition view = table.view(expr.agents(), budget);
    int[] first = Rows.pick(view.firstRows(), view.classOf);
    boolean[] likeFirst = new boolean[table.size];
    Arrays.fill(likeFirst, true);
    for (Expr operand : expr.operands()) {
      Column column = values(operand);
      if (column instanceof Column.Truths truths) {
        for (int row = 0; row < first.length; row++) {
          likeFirst[row] &= truths.values[row] == truths.values[first[row]];
        }
      } else {
        int[] codes = column.codes();
        for (int row = 0; row < first.length; row++) {
          likeFirst[row] &= codes[row] == codes[first[row]];
        }
      }
    }
    return new Column.Truths(view.throughout(likeFirst));
  }

  @Override
  public Column common(Expr.Common expr) {
    List<Partition> views = new ArrayList<>();
    for (Symbol agent : expr.agents()) {
      views.add(table.view(List.of(agent), budget));
    }
    return new Column.Truths(
        Partition.linking(views, table.size, budget).throughout(truths(expr.body())));
  }

  @Override
  public Column after(Expr.After expr) {
    return overOutcomes(expr.always(), expr.program(), expr.body());
  }

  @Override
  public Column quantified(Expr.Quantified expr) {
    Optional<Expr> knownValue = KnownValue.in(expr);
    return knownValue.isPresent()
        ? values(knownValue.get())
        : overOutcomes(expr.universal(), new Program.New(expr.variable()), expr.body());
  }

  private Column overOutcomes(boolean all, Program program, Expr body) {
    Table outcomes = runs.run(program, table.asSource());
    boolean[] holds = new Satisfaction(outcomes, runs).truths(body);
    boolean[] result = new boolean[table.size];
    Arrays.fill(result, all);
    for (int row = 0; row < holds.length; row++) {
      if (holds[row] != all) {
        result[outcomes.source[row]] = !all;
      }
    }
    return new Column.Truths(result);
  }
}
