package ken.internal.engine.solver;

import java.time.Duration;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import ken.internal.base.budget.Budget;
import ken.internal.logic.Expr;
import ken.internal.logic.Exprs;
import ken.internal.logic.FreeVariables;
import ken.internal.logic.Valuation;
import ken.internal.logic.Variable;
import ken.internal.logic.values.Rational;
import ken.internal.logic.values.Sort;
import ken.internal.logic.values.Value;
import org.jspecify.annotations.Nullable;

/**
 * One running solver and what it has been told. Each assumption has a scope of its own, and a check
 * takes back only those that differ from the check before.
 */
final class Dialogue implements AutoCloseable {
  /** An assumption, and the variables that it was the first to mention. */
  private record Scope(Expr assumption, List<Variable> introduced) {}

  private final SolverName name;
  private final @Nullable Separation separation;
  private final StringBuilder unsent = new StringBuilder();
  private final SmtLibWriter writer = new SmtLibWriter(unsent, false);
  private final Lowering lowering = new Lowering();
  private final FreeVariables free = new FreeVariables();
  private final List<Scope> scopes = new ArrayList<>();
  private final Set<Variable> confined = new HashSet<>();
  private @Nullable Backend backend;

  /** With a {@code separation}, the solver gets every formula in that form. */
  Dialogue(SolverName name, @Nullable Separation separation) {
    this.name = name;
    this.separation = separation;
  }

  Optional<Valuation> find(
      List<Expr> assumptions,
      Traits traits,
      List<Variable> variables,
      @Nullable Duration patience,
      Budget budget) {
    if (backend == null) {
      backend = name == SolverName.Z3 ? new Z3Backend() : new Cvc5Backend();
    }
    Backend running = backend;
    holdJust(assumptions, running, budget);
    if (!running.isSatisfiable(traits, patience, budget)) {
      return Optional.empty();
    }
    List<Variable> asked = new ArrayList<>();
    for (Variable variable : variables) {
      if (confined.contains(variable)) {
        asked.addAll(partsOf(variable));
      }
    }
    Iterator<Value> replies = valuesOf(asked, running, budget).iterator();
    List<Value> values = new ArrayList<>();
    for (Variable variable : variables) {
      if (variable.domain().isEmpty()) {
        return Optional.empty();
      } else if (!confined.contains(variable)) {
        values.add(variable.domain().sample());
      } else if (partsOf(variable).size() == 1) {
        values.add(replies.next());
      } else {
        values.add(((Rational) replies.next()).plus((Rational) replies.next()));
      }
    }
    return Optional.of(new Valuation(variables, values));
  }

  private List<Variable> partsOf(Variable variable) {
    return separation == null ? List.of(variable) : separation.partsOf(variable);
  }

  private List<Value> valuesOf(List<Variable> variables, Backend running, Budget budget) {
    if (variables.isEmpty()) {
      return List.of();
    }
    List<String> names = new ArrayList<>();
    List<Sort> sorts = new ArrayList<>();
    for (Variable variable : variables) {
      names.add(writer.variable(variable));
      sorts.add(variable.sort());
    }
    return Replies.values(running.values(names, sorts, budget), variables);
  }

  @SuppressWarnings("ReferenceEquality")
  private void holdJust(List<Expr> assumptions, Backend running, Budget budget) {
    int shared = 0;
    while (shared < Math.min(scopes.size(), assumptions.size())
        && scopes.get(shared).assumption == assumptions.get(shared)) {
      shared++;
    }
    while (scopes.size() > shared) {
      scopes.remove(scopes.size() - 1).introduced.forEach(confined::remove);
      running.pop();
    }
    for (Expr assumption : assumptions.subList(shared, assumptions.size())) {
      List<Variable> introduced = new ArrayList<>();
      for (Variable variable : free.of(assumption)) {
        if (confined.add(variable)) {
          introduced.add(variable);
          partsOf(variable).forEach(writer::variable);
          write(Exprs.within(variable, variable.domain()), budget);
          if (separation != null) {
            assertion(separation.rangeOfParts(variable), budget);
          }
        }
      }
      write(assumption, budget);
      running.push(budget);
      scopes.add(new Scope(assumption, introduced));
      running.tell(unsent.toString(), budget);
      unsent.setLength(0);
    }
  }

  private void write(Expr formula, Budget budget) {
    Expr lowered = lowering.apply(formula, budget);
    assertion(separation == null ? lowered : separation.apply(lowered, budget), budget);
  }

  private void assertion(Expr formula, Budget budget) {
    if (!Exprs.is(formula, true)) {
      String text = writer.write(formula, budget);
      unsent.append("(assert ").append(text).append(")\n");
    }
  }

  @Override
  public void close() {
    if (backend != null) {
      backend.close();
      backend = null;
    }
  }
}
