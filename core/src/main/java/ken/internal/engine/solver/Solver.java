package ken.internal.engine.solver;

import java.util.ArrayList;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import ken.internal.base.budget.Budget;
import ken.internal.logic.Expr;
import ken.internal.logic.Exprs;
import ken.internal.logic.FreeVariables;
import ken.internal.logic.Valuation;
import ken.internal.logic.Variable;
import org.jspecify.annotations.Nullable;

/**
 * Decides first-order formulas, incrementally. Every variable keeps to its declared domain. The
 * solver starts when it is first needed.
 */
public final class Solver implements AutoCloseable {

  private final SolverName name;
  private final StringBuilder unsent = new StringBuilder();
  private final SmtLibWriter writer = new SmtLibWriter(unsent, false);
  private final Lowering lowering = new Lowering();
  private final FreeVariables free = new FreeVariables();
  private final List<Variable> confinedInOrder = new ArrayList<>();
  private final Set<Variable> confined = new HashSet<>();
  private @Nullable Backend backend;

  public Solver(SolverName name) {
    this.name = name;
  }

  /** Runs {@code work} with {@code formula} assumed; what it assumes in turn ends with it. */
  public <T> T assuming(Expr formula, Budget budget, Supplier<T> work) {
    Backend running = told(budget);
    running.push(budget);
    int confinedBefore = confinedInOrder.size();
    try {
      assume(formula, budget);
      T result = work.get();
      told(budget);
      return result;
    } finally {
      running.pop();
      List<Variable> released = confinedInOrder.subList(confinedBefore, confinedInOrder.size());
      released.forEach(confined::remove);
      released.clear();
    }
  }

  public void assume(Expr formula, Budget budget) {
    confine(free.of(formula), budget);
    assertion(formula, budget);
  }

  private void confine(Collection<Variable> variables, Budget budget) {
    for (Variable variable : variables) {
      if (confined.add(variable)) {
        confinedInOrder.add(variable);
        writer.variable(variable);
        assertion(Exprs.within(variable, variable.domain()), budget);
      }
    }
  }

  private void assertion(Expr formula, Budget budget) {
    if (!Exprs.is(formula, true)) {
      String text = writer.write(lowering.apply(formula, budget), budget);
      unsent.append("(assert ").append(text).append(")\n");
    }
  }

  /** The variables' values in some solution of the assumptions, if there is one. */
  public Optional<Valuation> find(List<Variable> variables, Budget budget) {
    confine(variables, budget);
    Backend running = told(budget);
    if (!running.isSatisfiable(writer.wroteQuantifier(), budget)) {
      return Optional.empty();
    }
    if (variables.isEmpty()) {
      return Optional.of(new Valuation(variables, List.of()));
    }
    String reply =
        running.values(
            variables.stream().map(writer::variable).toList(),
            variables.stream().map(Variable::sort).toList(),
            budget);
    return Optional.of(new Valuation(variables, Replies.values(reply, variables)));
  }

  /** As {@link #find}, with one more assumption for this search alone. */
  public Optional<Valuation> findWhere(Expr formula, List<Variable> variables, Budget budget) {
    return Exprs.is(formula, false)
        ? Optional.empty()
        : assuming(formula, budget, () -> find(variables, budget));
  }

  public boolean allows(Expr formula, Budget budget) {
    return findWhere(formula, List.of(), budget).isPresent();
  }

  /** The solver, once it has been told all that was written for it. */
  private Backend told(Budget budget) {
    if (backend == null) {
      backend = name == SolverName.Z3 ? new Z3Backend() : new Cvc5Backend();
    }
    if (!unsent.isEmpty()) {
      backend.tell(unsent.toString(), budget);
      unsent.setLength(0);
    }
    return backend;
  }

  /** Ends the solver. This object is not used again. */
  @Override
  public void close() {
    if (backend != null) {
      backend.close();
      backend = null;
    }
  }
}
