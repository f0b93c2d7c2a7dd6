package ken.internal.engine.smt;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiFunction;
import ken.internal.base.budget.Budget;
import ken.internal.engine.Engine;
import ken.internal.engine.Question;
import ken.internal.engine.Solutions;
import ken.internal.engine.solver.SolverName;
import ken.internal.logic.Expr;
import ken.internal.logic.Exprs;
import ken.internal.logic.Model;
import ken.internal.logic.Program;
import ken.internal.logic.Valuation;
import ken.internal.logic.Variable;
import ken.internal.logic.rewrite.Substitution;
import org.jspecify.annotations.Nullable;

/**
 * Answers by the paper's method: programs go by wp, knowledge by τ, and a solver decides the rest.
 */
public final class SmtEngine implements Engine {
  private final SolverName solver;
  private final Engine counter;
  private @Nullable Compilation compilation;

  /** {@code counter} counts the solutions of a formula without knowledge, when they are many. */
  public SmtEngine(SolverName solver, Engine counter) {
    this.solver = solver;
    this.counter = counter;
  }

  @Override
  public String name() {
    return "smt";
  }

  @Override
  public Optional<Valuation> first(Question question, Budget budget) {
    return answer(
        question,
        budget,
        (search, outputs) ->
            search.first().map(world -> new Valuation(question.shown(), world.values())));
  }

  @Override
  public Solutions solve(Question question, int limit, Budget budget) {
    return answer(
        question,
        budget,
        (search, outputs) -> {
          Solutions found = search.solve(limit, counter);
          Map<Variable, Variable> back = new HashMap<>();
          for (int i = 0; i < outputs.size(); i++) {
            back.put(outputs.get(i), question.shown().get(i));
          }
          return new Solutions(
              found.count(),
              found.worlds().stream()
                  .map(world -> new Valuation(question.shown(), world.values()))
                  .toList(),
              found.condition().map(new Substitution(back, budget)::apply));
        });
  }

  private <T> T answer(
      Question question, Budget budget, BiFunction<Search, List<Variable>, T> read) {
    Model model = question.model();
    try {
      if (compilation == null
          || !compilation.origin.equals(model.origin())
          || compilation.isStale()) {
        close();
        compilation = new Compilation(model.origin(), solver, budget);
      }
      // The worlds after a history H are the values of out for which ⟨H⟩(α ∧ out = shown) can hold.
      List<Variable> outputs = question.shown();
      Expr alpha = question.formula();
      if (!model.history().isEmpty()) {
        outputs = question.shown().stream().map(Variable::copy).toList();
        List<Expr> facts = new ArrayList<>(List.of(alpha));
        for (int i = 0; i < outputs.size(); i++) {
          facts.add(Exprs.equal(outputs.get(i), question.shown().get(i)));
        }
        alpha = new Expr.After(false, new Program.Sequence(model.history()), Exprs.and(facts));
      }
      Search search =
          new Search(compilation, compilation.satisfying(alpha, budget), outputs, budget);
      budget.report("solving");
      return read.apply(search, outputs);
    } catch (RuntimeException | Error e) {
      // The solver may have been stopped anywhere in its input.
      close();
      throw e;
    }
  }

  @Override
  public void close() {
    if (compilation != null) {
      compilation.close();
      compilation = null;
    }
  }
}
