package ken.internal.engine.auto;

import java.util.IdentityHashMap;
import ken.internal.base.budget.Budget;
import ken.internal.logic.Branching;
import ken.internal.logic.Expr;
import ken.internal.logic.Exprs;
import ken.internal.logic.Intervals;
import ken.internal.logic.KnownValue;
import ken.internal.logic.Operation;
import ken.internal.logic.Origin;
import ken.internal.logic.Program;
import ken.internal.logic.Programs;
import ken.internal.logic.values.Domain;
import ken.internal.logic.values.Interval;
import ken.internal.logic.values.Sort;

/** Judges the {@link Demand} of formulas and programs from their text. */
final class Demands {
  /** Multiplying or dividing numbers of so many values each is hard for decision diagrams. */
  private static final int MANY_VALUES = 24;

  private static final double WORK_OF_MODALITY = 8;

  private final Budget budget;
  private final Intervals intervals;
  private final int columns;
  private final IdentityHashMap<Object, Demand> known = new IdentityHashMap<>();

  Demands(Origin origin, Budget budget) {
    this.budget = budget;
    this.columns = origin.variables().size();
    this.intervals =
        new Intervals(variable -> Interval.of(origin.startingDomain(variable, budget)));
  }

  static Demand of(Domain domain) {
    double size = domain instanceof Domain.Finite finite ? Math.max(1, finite.cappedSize()) : 1;
    int unbounded = domain instanceof Domain.Finite ? 0 : Demand.UNBOUNDED;
    return new Demand(
        size, size, size, unbounded | (domain.sort() == Sort.REAL ? Demand.REALS : 0));
  }

  /** A shared part counts as work once. */
  Demand of(Expr expr) {
    int reals = expr.sort() == Sort.REAL ? Demand.REALS : 0;
    if (expr.operands().isEmpty()) {
      return reals == 0 ? Demand.NOTHING : Demand.NOTHING.plus(0, reals);
    }
    Demand demand = known.get(expr);
    if (demand != null) {
      return demand.plus(-demand.work(), 0);
    }
    budget.checkpoint();
    Expr meant = KnownValue.in(expr).orElse(expr);
    demand = Demand.NOTHING;
    for (Expr operand : meant.operands()) {
      demand = demand.beside(of(operand));
    }
    demand =
        demand.plus(
            meant.operands().size() + (Exprs.isModal(meant) ? WORK_OF_MODALITY : 0),
            reals | (isHard(meant) ? Demand.HARD_ARITHMETIC : 0));
    if (meant instanceof Expr.After after) {
      demand = of(after.program()).then(demand);
    } else if (meant instanceof Expr.Quantified quantified) {
      demand = of(new Program.New(quantified.variable())).then(demand);
    }
    known.put(expr, demand);
    return demand;
  }

  Demand of(Program program) {
    Demand demand = known.get(program);
    if (demand == null) {
      budget.checkpoint();
      demand = program instanceof Program.Choice choice ? ofChoice(choice) : ofSteps(program);
      known.put(program, demand);
    }
    return demand;
  }

  private Demand ofSteps(Program program) {
    Demand demand =
        program instanceof Program.New widening ? of(widening.variable().domain()) : Demand.NOTHING;
    for (Expr expr : Programs.expressions(program)) {
      demand = demand.then(of(expr));
    }
    for (Program part : Programs.parts(program)) {
      demand = demand.then(of(part));
    }
    return program instanceof Program.Sequence ? demand : demand.plus(demand.growth() * columns, 0);
  }

  private Demand ofChoice(Program.Choice choice) {
    Demand demand = Demand.NOTHING;
    for (Program branch : choice.branches()) {
      demand = demand.beside(of(branch));
    }
    int outcomes = Branching.of(choice).isPresent() ? 1 : Math.max(1, choice.branches().size());
    return demand.then(new Demand(outcomes, 1, 0, 0));
  }

  private boolean isHard(Expr expr) {
    return expr instanceof Expr.Arithmetic term
        && (term.op() == Operation.MULTIPLY
            || term.op() == Operation.DIV
            || term.op() == Operation.MOD)
        && hasManyValues(term.operands().get(0))
        && hasManyValues(term.operands().get(1));
  }

  private boolean hasManyValues(Expr term) {
    return intervals.of(term).integers().map(Domain.Finite::cappedSize).orElse(Integer.MAX_VALUE)
        >= MANY_VALUES;
  }
}
