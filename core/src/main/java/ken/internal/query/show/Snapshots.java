package ken.internal.query.show;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import ken.internal.base.budget.Budget;
import ken.internal.engine.Question;
import ken.internal.engine.Solutions;
import ken.internal.engine.Undecided;
import ken.internal.engine.derived.Approximation;
import ken.internal.engine.derived.Evaluator;
import ken.internal.engine.derived.RewrittenModel;
import ken.internal.logic.DerivedExpr;
import ken.internal.logic.Expr;
import ken.internal.logic.Exprs;
import ken.internal.logic.Model;
import ken.internal.query.worlds.Kripke;
import ken.internal.query.worlds.Moment;

/** Takes a model's worlds and doubts. */
public final class Snapshots {
  public static final int MOST_HISTORIES = 4096;

  private final Evaluator engine;
  private final int limit;
  private final Budget budget;

  public Snapshots(Evaluator engine, int limit, Budget budget) {
    this.engine = engine;
    this.limit = limit;
    this.budget = budget;
  }

  /** With its loops settled for all that a picture shows, belief included, and for the formulas. */
  public Model settled(Model model, List<Expr> formulas) {
    List<Expr> asked = new ArrayList<>(formulas);
    model.agents().stream()
        .limit(1)
        .forEach(agent -> asked.add(new DerivedExpr.Believes(agent, Exprs.TRUE)));
    return engine.unrolledFor(new Question(model, Exprs.and(asked)), Exprs.FALSE, budget).model();
  }

  /** The worlds of a settled model, with nothing to draw yet. */
  public Snapshot counted(Model model) {
    RewrittenModel rewritten = engine.rewritten(model, budget);
    Expr real = rewritten.rewriter(budget).real();
    return new Snapshot(
        engine.solve(new Question(model, Exprs.TRUE), limit, budget),
        Exprs.is(real, true)
            ? Solutions.finite(BigInteger.ZERO, List.of())
            : engine
                .plain()
                .solve(
                    rewritten.question(Exprs.not(real), model.variables(), false, budget),
                    limit,
                    budget),
        Optional.empty());
  }

  /** With the whole model to draw, unless it is too large. */
  public Snapshot drawn(Snapshot counted, Model model, Supplier<Moment> moment, List<Expr> marks) {
    if (!isAtMost(Scene.MOST_WORLDS, counted.solutions())
        || !isAtMost(Scene.MOST_WORLDS, counted.unreal())
        || model.agents().size() > Scene.MOST_AGENTS) {
      return counted;
    }
    Moment now = moment.get();
    for (Expr mark : marks) {
      // Loops were unrolled far enough for the real worlds, but a mark goes on unreal ones too.
      if (new Approximation(model).isCut(mark)
          && now.isPossible(
              Exprs.not(Exprs.or(now.recorded(mark), now.recorded(Exprs.not(mark)))))) {
        throw new Undecided(
            "at an unreal world, a loop in the formula after `where` is not settled");
      }
    }
    try {
      // Counting is far quicker than listing the first few thousand in vain.
      if (!isAtMost(MOST_HISTORIES, now.values(List.copyOf(now.variables()), Exprs.TRUE, 0))) {
        return counted;
      }
      return counted.showing(
          Kripke.of(now, marks, MOST_HISTORIES)
              .filter(kripke -> kripke.worlds().size() <= Scene.MOST_WORLDS)
              .map(kripke -> Scene.whole(kripke, -1)));
    } catch (Undecided tooManyHistories) {
      return counted;
    }
  }

  private static boolean isAtMost(int most, Solutions worlds) {
    return worlds.count().isPresent()
        && worlds.count().get().compareTo(BigInteger.valueOf(most)) <= 0;
  }
}
