package ken.internal.query.reason;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import ken.internal.logic.DerivedStep;
import ken.internal.logic.Expr;
import ken.internal.logic.Exprs;
import ken.internal.logic.FreeVariables;
import ken.internal.logic.Program;
import ken.internal.logic.Programs;
import ken.internal.logic.Variable;
import ken.internal.logic.rewrite.Occurrences;
import ken.internal.query.worlds.Moment;
import ken.internal.query.worlds.Place;

/** Looks back along the steps that led to a world. */
@SuppressWarnings("ReferenceEquality")
final class Past {

  /** One step, with the world just before and just after it. */
  record Change(Place now, Moment earlier, Moment later) {
    Program step() {
      return later.step();
    }

    Place before() {
      return now.asAt(earlier);
    }

    Place after() {
      return now.asAt(later);
    }
  }

  private Past() {}

  /** The latest few steps of a kind, latest first, as far back as the formula has a meaning. */
  static List<Change> changes(Place now, Expr formula, Predicate<Program> wanted, int most) {
    // A loop was unrolled for the worlds of now, and its turns may be too few for earlier ones.
    Occurrences loops = Occurrences.of(DerivedStep.Unrolled.class);
    boolean hasProgram = Occurrences.of(Expr.After.class).in(formula);
    Set<Variable> mentioned = new FreeVariables().of(formula);
    List<Change> changes = new ArrayList<>();
    for (Moment later = now.moment();
        later.previous().isPresent() && changes.size() < most && !loops.in(formula);
        later = later.previous().get()) {
      if (Programs.introduced(later.step())
          .filter(
              local ->
                  mentioned.contains(local) || (hasProgram && local.role() != Variable.Role.TOLD))
          .isPresent()) {
        break;
      }
      if (later.step() != Program.SKIP && wanted.test(later.step())) {
        changes.add(new Change(now, later.previous().get(), later));
      }
    }
    return changes;
  }

  /**
   * That the step leaves something of the world, real or not. With a secret in it, it is taken to.
   */
  static Expr keepsWorld(Program step) {
    if (step instanceof Program.Announce announce) {
      return announce.formula();
    }
    boolean hasSecret = new Occurrences(DerivedStep::isSecret).in(step);
    return hasSecret ? Exprs.TRUE : new Expr.After(false, step, Exprs.TRUE);
  }
}
