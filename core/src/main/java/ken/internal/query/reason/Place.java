package ken.internal.query.reason;

import java.util.List;
import java.util.Optional;
import ken.internal.base.budget.Budget;
import ken.internal.engine.Engine;
import ken.internal.engine.Question;
import ken.internal.logic.Expr;
import ken.internal.logic.Exprs;
import ken.internal.logic.Program;
import ken.internal.logic.Valuation;
import ken.internal.logic.Variable;
import ken.internal.logic.rewrite.Rebuild;
import ken.internal.logic.rewrite.Recording;
import ken.internal.logic.rewrite.Substitution;
import ken.internal.logic.values.Sort;
import ken.internal.logic.values.Symbol;
import ken.internal.logic.values.Value;

/** One world of a model, history and all, and the questions that can be asked there. */
record Place(Recording recording, Valuation world, Engine engine, Budget budget) {
  static Optional<Place> first(Recording recording, Expr condition, Engine engine, Budget budget) {
    return engine
        .first(new Question(recording.model(), condition, recording.variables()), budget)
        .map(world -> new Place(recording, world, engine, budget));
  }

  /** The current values of the declared variables. */
  Valuation shown() {
    List<Variable> declared = recording.model().variables();
    return new Valuation(declared, world.values().subList(0, declared.size()));
  }

  /** What the agents, pooling what they see, see here. */
  Valuation seenBy(List<Symbol> agents) {
    return world.keeping(variable -> variable.observers().includesAny(agents));
  }

  boolean holds(Expr formula) {
    return Exprs.hasModality(formula)
        ? engine
            .first(
                new Question(recording.model(), Exprs.and(world.asFormula(), formula), List.of()),
                budget)
            .isPresent()
        : Exprs.is(Substitution.at(world, budget).apply(formula), true);
  }

  Value valueOf(Expr term) {
    return ((Expr.Constant) Substitution.at(world, budget).apply(withFormulasDecided(term)))
        .value();
  }

  private Expr withFormulasDecided(Expr expr) {
    return expr.sort() == Sort.BOOL && Exprs.hasModality(expr)
        ? Exprs.truth(holds(expr))
        : Rebuild.mapping(expr, this::withFormulasDecided);
  }

  /** The first world that the agents cannot tell from this one, where the condition holds. */
  Optional<Place> lookalike(List<Symbol> agents, Expr condition) {
    return first(recording, Exprs.and(seenBy(agents).asFormula(), condition), engine, budget);
  }

  /** The first end of a run of the steps from here, where the condition holds. */
  Optional<Place> outcome(List<Program> singleSteps, Expr condition) {
    Recording after = recording.after(singleSteps);
    return first(after, Exprs.and(after.cameFrom(world), condition), engine, budget);
  }

  /** The first operand that has the given truth value here. One of them must. */
  Expr firstWith(boolean value, List<Expr> operands) {
    int half = operands.size() / 2;
    if (half == 0) {
      return operands.get(0);
    }
    List<Expr> front = operands.subList(0, half);
    boolean inFront = holds(value ? Exprs.or(front) : Exprs.and(front)) == value;
    return firstWith(value, inFront ? front : operands.subList(half, operands.size()));
  }
}
