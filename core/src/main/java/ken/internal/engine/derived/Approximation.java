package ken.internal.engine.derived;

import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import ken.internal.logic.DerivedStep;
import ken.internal.logic.Expr;
import ken.internal.logic.Exprs;
import ken.internal.logic.Junctor;
import ken.internal.logic.Model;
import ken.internal.logic.Program;
import ken.internal.logic.Programs;
import ken.internal.logic.rewrite.Occurrences;
import ken.internal.logic.rewrite.Rebuild;

/**
 * Bounds on a formula whose loops were cut. Everyone sees in which turn a loop ends, so the
 * outcomes found so far are as they will stay; a run that is still going may yet bring any outcome.
 */
public final class Approximation {
  /** The turns so far do not settle the matter. */
  public static final class TooRough extends RuntimeException {
    private static final long serialVersionUID = 1;

    TooRough() {
      super(null, null, false, false);
    }
  }

  private final Occurrences cut = new Occurrences(DerivedStep::isCut);
  private final Occurrences forgetting = Occurrences.of(DerivedStep.Forget.class);
  private final IdentityHashMap<Expr, Expr> lower = new IdentityHashMap<>();
  private final IdentityHashMap<Expr, Expr> upper = new IdentityHashMap<>();
  private final Model model;

  public Approximation(Model model) {
    this.model = model;
  }

  static void require(boolean settled) {
    if (!settled) {
      throw new TooRough();
    }
  }

  boolean hasAllWorlds() {
    return !cut.in(model.history());
  }

  boolean isExact(Expr formula) {
    return hasAllWorlds() && !cut.in(formula);
  }

  public boolean isCut(Expr formula) {
    return cut.in(formula);
  }

  /** Holds only where the formula does. */
  public Expr lower(Expr formula) {
    if (!hasAllWorlds()) {
      overrun(new Program.Sequence(model.history()), joinsOutcomes(formula));
    }
    return bound(formula, true);
  }

  /** Holds wherever the formula does. */
  Expr upper(Expr formula) {
    return bound(formula, false);
  }

  private Expr bound(Expr formula, boolean below) {
    Map<Expr, Expr> known = below ? lower : upper;
    Expr bound = cut.in(formula) ? known.get(formula) : formula;
    if (bound == null) {
      bound = compound(formula, below);
      known.put(formula, bound);
    }
    return bound;
  }

  private Expr compound(Expr formula, boolean below) {
    List<Expr> operands = formula.operands();
    if (formula instanceof Expr.After after) {
      Expr sofar = new Expr.After(after.always(), after.program(), bound(after.body(), below));
      Expr goesOn =
          cut.in(after.program())
              ? new Expr.After(
                  false, overrun(after.program(), joinsOutcomes(after.body())), Exprs.TRUE)
              : Exprs.FALSE;
      return after.always() != below
          ? sofar
          : below ? Exprs.and(sofar, Exprs.not(goesOn)) : Exprs.or(sofar, goesOn);
    }
    if (formula instanceof Expr.Not not) {
      return Exprs.not(bound(not.operand(), !below));
    }
    if (formula instanceof Expr.Connective connective && connective.op() == Junctor.IMPLIES) {
      return Exprs.implies(bound(operands.get(0), !below), bound(operands.get(1), below));
    }
    if (formula instanceof Expr.Connective connective
        && (connective.op() == Junctor.IFF || connective.op() == Junctor.XOR)) {
      Expr first = operands.get(0);
      Expr rest =
          connective.op() == Junctor.IFF
              ? operands.get(1)
              : Exprs.not(Exprs.xor(operands.subList(1, operands.size())));
      return bound(
          Exprs.or(Exprs.and(first, rest), Exprs.and(Exprs.not(first), Exprs.not(rest))), below);
    }
    if (formula instanceof Expr.KnowsValue known && known.isWhether()) {
      return bound(
          Exprs.or(
              new Expr.Knows(known.agents(), operands.get(0)),
              new Expr.Knows(known.agents(), Exprs.not(operands.get(0)))),
          below);
    }
    require(
        formula instanceof Expr.Connective
            || formula instanceof Expr.Named
            || (Exprs.isModal(formula) && !(formula instanceof Expr.KnowsValue)));
    return Rebuild.mapping(formula, operand -> bound(operand, below));
  }

  /** Whether the formula can look from one turn's outcomes to another's. */
  private boolean joinsOutcomes(Expr formula) {
    return forgetting.in(formula) || (model.origin().memoryless() && Exprs.hasModality(formula));
  }

  /** The runs of a program that reach a cut. */
  private Program overrun(Program program, boolean joinedLater) {
    Programs.expressions(program).forEach(expr -> require(!cut.in(expr)));
    List<Program> parts = Programs.parts(program);
    List<Program> ways = new ArrayList<>();
    if (program instanceof DerivedStep.Unrolled loop
        && loop.ending() == DerivedStep.Unrolled.Ending.CUT) {
      require(!joinedLater);
      ways.add(LoopUnroller.stillGoing(loop));
    }
    for (int i = 0; i < parts.size(); i++) {
      if (cut.in(parts.get(i))) {
        boolean inOrder = program instanceof Program.Sequence;
        List<Program> steps = new ArrayList<>(parts.subList(0, inOrder ? i : 0));
        steps.add(
            overrun(
                parts.get(i),
                joinedLater || (inOrder && forgetting.in(parts.subList(i + 1, parts.size())))));
        ways.add(new Program.Sequence(steps));
      }
    }
    return ways.size() == 1 ? ways.get(0) : new Program.Choice(ways);
  }
}
