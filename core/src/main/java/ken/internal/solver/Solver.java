package ken.internal.solver;

import java.util.ArrayList;
import ken.internal.work.Budget;
import java.util.Collection;
import ken.internal.logic.Expr;
import ken.internal.logic.Exprs;
import ken.internal.logic.FreeVariables;
import java.util.HashSet;
import java.util.List;
import org.jspecify.annotations.Nullable;
import java.util.Optional;
import java.util.Set;
import java.util.StringJoiner;
import java.util.function.Supplier;
import ken.internal.engine.Undecided;
import ken.internal.logic.Variable;
import ken.internal.logic.World;
/**
 * Decides first-order formulas, incrementally. Every variable keeps to its declared domain. The
 * solver starts when it is first needed.
 */
public final class Solver implements AutoCloseable {
  

  private static final String SETUP = "(set-option :global-declarations true)\n(set-option :produce-models true)\n";

  private final SolverName name;
  private final StringBuilder unsent = new StringBuilder(SETUP);
  private final SmtLibWriter writer = new SmtLibWriter(unsent, false);
  private final Lowering lowering = new Lowering();
  private final FreeVariables free = new FreeVariables();
  private final List<Variable> confinedInOrder = new ArrayList<>();
  private final Set<Variable> confined = new HashSet<>();
  private @Nullable Backend backend;

  public Solver(SolverName name) {
    this.name = name;
    if (name == SolverName.CVC5) {
      unsent.append("(set-logic ALL)\n");
    }
  }

  /** Runs {@code work} with {@code formula} assumed; what it assumes in turn ends with it. */
  public <T> T assuming(Expr formula, Budget budget, Supplier<T> work) {
    unsent.append("(push 1)\n");
    int confinedBefore = confinedInOrder.size();
    try {
      assume(formula, budget);
      return work.get();
    } finally {
      unsent.append("(pop 1)\n");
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
  public Optional<World> find(List<Variable> variables, Budget budget) {
    confine(variables, budget);
    String verdict = send(started().checkCommand(writer.wroteQuantifier()), budget);
    if (verdict.equals("unsat")) {
      return Optional.empty();
    }
    if (!verdict.equals("sat")) {
      throw new Undecided(name + " gave up " + send("(get-info :reason-unknown)", budget).replace(":reason-unknown ", "") + "; ranges in place of `int`, or linear arithmetic, may help");
    }
    if (variables.isEmpty()) {
      return Optional.of(new World(variables, List.of()));
    }
    StringJoiner request = new StringJoiner(" ", "(get-value (", "))");
    variables.forEach(variable -> request.add(writer.variable(variable)));
    return Optional.of(new World(variables, Replies.values(send(request.toString(), budget), variables)));
  }

  /** As {@link #find}, with one more assumption for this search alone. */
  public Optional<World> findWhere(Expr formula, List<Variable> variables, Budget budget) {
    return Exprs.is(formula, false) ? Optional.empty() : assuming(formula, budget, () -> find(variables, budget));
  }

  public boolean allows(Expr formula, Budget budget) {
    return findWhere(formula, List.of(), budget).isPresent();
  }

  

  private Backend started() {
    if (backend == null) {
      backend = name == SolverName.Z3 ? new Z3Backend() : new Cvc5Backend();
    }
    return backend;
  }

  private String send(String command, Budget budget) {
    String commands = unsent.append(command).append('\n').toString();
    unsent.setLength(0);
    String reply = started().run(commands, budget).strip();
    if (reply.contains("(error ")) {
      throw new Undecided(name + " refused the problem: " + reply.lines().findFirst().orElse(""));
    }
    return reply;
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
