package ken.internal.engine.explicit;

import java.util.AbstractList;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import ken.internal.base.budget.Budget;
import ken.internal.engine.Undecided;
import ken.internal.logic.DerivedStep;
import ken.internal.logic.Expr;
import ken.internal.logic.Exprs;
import ken.internal.logic.Observers;
import ken.internal.logic.Program;
import ken.internal.logic.Programs;
import ken.internal.logic.Variable;
import ken.internal.logic.values.Domain;
import ken.internal.logic.values.Domains;
import ken.internal.logic.values.Rational;
import ken.internal.logic.values.Value;

/** The paper's F(P, W): what a program makes of a set of worlds. */
final class TableRunner {
  private final boolean memoryless;
  private final Budget budget;
  private final Contraction contraction;
  private final int mostRows;
  private long strayAssignments;

  TableRunner(boolean memoryless, Budget budget) {
    this(memoryless, Integer.MAX_VALUE, budget);
  }

  TableRunner(boolean memoryless, int mostRows, Budget budget) {
    this.mostRows = mostRows;
    this.memoryless = memoryless;
    this.budget = budget;
    this.contraction = new Contraction(budget);
  }

  Budget budget() {
    return budget;
  }

  /** How many assignments have dropped a world, for a value outside their variable's domain. */
  long strayAssignments() {
    return strayAssignments;
  }

  Table run(Program program, Table worlds) {
    budget.checkpoint();
    if (worlds.size > mostRows) {
      throw new Undecided("there are over " + mostRows + " worlds");
    }
    return program.accept(new On(worlds));
  }

  /** The steps in order, with what they introduce left in scope. */
  Table runOpen(List<Program> steps, Table worlds) {
    Table current = worlds;
    for (Program step : steps) {
      current = run(step, current);
    }
    return current;
  }

  /** Each value of a domain, for a table to be multiplied by. */
  static Column allValues(Variable variable, Domain domain, Table worlds) {
    if (!(domain instanceof Domain.Finite finite)) {
      throw Undecided.unbounded(variable, "explicit");
    }
    int size = finite.cappedSize();
    worlds.requireRoomFor(size);
    return Column.of(
        new AbstractList<Value>() {
          @Override
          public Value get(int index) {
            return finite.get(index);
          }

          @Override
          public int size() {
            return size;
          }
        },
        domain.sort());
  }

  /** Takes a variable's value out of the present; with perfect recall its observers keep it. */
  private Table retire(Variable variable, Table worlds) {
    if (!worlds.has(variable)) {
      return worlds;
    }
    return (memoryless
            ? worlds
            : worlds.remembering(variable.observers(), worlds.column(variable), budget))
        .without(variable);
  }

  private final class On implements Program.Visitor<Table> {
    private final Table worlds;

    On(Table worlds) {
      this.worlds = worlds;
    }

    // F(β?, W) = the worlds where β holds in W
    @Override
    public Table announce(Program.Announce program) {
      return worlds.where(
          new Satisfaction(worlds, TableRunner.this).truths(program.formula()), budget);
    }

    // F(x := e, W): the old x is kept for its observers, and x becomes e
    @Override
    public Table assign(Program.Assign program) {
      Variable x = program.variable();
      Table assigned = set(x, program.value());
      Variable unchecked =
          new Variable(
              x.base(),
              x.sort().isNumber() ? Domains.REAL : x.domain(),
              Observers.NONE,
              Variable.Role.FRESH);
      Satisfaction check =
          new Satisfaction(assigned.with(unchecked, assigned.column(x)), TableRunner.this);
      Table kept = assigned.where(check.truths(Exprs.within(unchecked, x.domain())), budget);
      strayAssignments += kept.size < assigned.size ? 1 : 0;
      return kept;
    }

    @Override
    public Table define(Program.Define program) {
      return set(program.variable(), program.value());
    }

    private Table set(Variable variable, Expr value) {
      return retire(variable, worlds)
          .with(variable, new Satisfaction(worlds, TableRunner.this).values(value));
    }

    // F(new k, W) = W widened by k
    @Override
    public Table widen(Program.New program) {
      Variable k = program.variable();
      Column values = allValues(k, k.domain(), worlds);
      worlds.requireRoomFor((long) worlds.size * values.size());
      return retire(k, worlds).product(0, worlds.size, List.of(k), List.of(values), budget);
    }

    // F(P ; Q, W) = F(Q, F(P, W))
    @Override
    public Table sequence(Program.Sequence program) {
      Table current = runOpen(program.steps(), worlds);
      for (Program step : program.steps()) {
        Optional<Variable> local = Programs.introduced(step);
        if (local.isPresent()) {
          current = retire(local.get(), current);
        }
      }
      return current.size > worlds.size ? contraction.ifGrown(current.distinct(budget)) : current;
    }

    // F(P ⊔ Q, W) = the disjoint union, told apart by a variable that all see
    @Override
    public Table choice(Program.Choice program) {
      List<Table> outcomes = new ArrayList<>();
      List<Column> tags = new ArrayList<>();
      long rows = 0;
      for (Program branch : program.branches()) {
        Table outcome = run(branch, worlds);
        rows += outcome.size;
        outcome.requireRoomFor(rows);
        tags.add(Column.filled(Rational.of(outcomes.size()), outcome.size));
        outcomes.add(outcome);
      }
      if (outcomes.isEmpty()) {
        return worlds.pick(new int[0], budget);
      }
      // What a `forget` has retired in one branch, the others must remember before the union drops
      // it.
      for (Variable variable : worlds.variables()) {
        if (!outcomes.stream().allMatch(outcome -> outcome.has(variable))) {
          outcomes.replaceAll(outcome -> retire(variable, outcome));
        }
      }
      Table union = Table.union(outcomes, budget);
      return memoryless
          ? union.distinct(budget)
          : worlds.size >= union.size ? told(union, tags) : contraction.ifGrown(told(union, tags));
    }

    private Table told(Table union, List<Column> tags) {
      return union.remembering(Observers.ALL, Column.concat(tags), budget);
    }

    // F(forget G, W): G loses what it remembers, and what it sees that is no longer in scope
    @Override
    public Table derived(DerivedStep program) {
      DerivedStep.Forget forget = (DerivedStep.Forget) program;
      Table table = worlds;
      for (Variable variable : worlds.variables()) {
        if (variable.role() != Variable.Role.DECLARED
            && !variable.observers().and(forget.agents()).isNobody()
            && !forget.kept().contains(variable)) {
          table = retire(variable, table);
        }
      }
      return table.forgetting(forget.agents(), budget).distinct(budget);
    }
  }
}
