package ken.internal.logic.rewrite;

import java.util.List;
import java.util.Objects;
import ken.internal.logic.Expr;
import ken.internal.logic.Exprs;
import ken.internal.logic.Gloss;
import ken.internal.logic.Observers;
import ken.internal.logic.Program;
import ken.internal.logic.Programs;
import ken.internal.logic.Variable;
import ken.internal.logic.Watchers;
import org.jspecify.annotations.Nullable;

/**
 * One branch of an unseen block, as its steps are rewritten.
 *
 * @param guard holds just at the branch's worlds
 * @param watchers with each condition kept in a hidden variable
 */
record UnseenBranch(Expr guard, Watchers watchers) {
  private static final UnseenBranch PUBLIC = new UnseenBranch(Exprs.TRUE, Watchers.ALL);

  /** Outside all blocks, every step runs and everyone watches. */
  static UnseenBranch orPublic(@Nullable UnseenBranch branch) {
    return branch == null ? PUBLIC : branch;
  }

  /** Shows a variable's working copy to those of its observers who watch. */
  void show(Rewriter point, Variable variable, List<Program> out) {
    Expr value = point.formula(variable);
    tell(
        point,
        variable.observers().and(watchers.always()),
        guard(),
        value,
        new Gloss.Held(variable, guard()),
        out);
    watchers
        .sometimes()
        .forEach(
            (agent, watching) -> {
              if (variable.observers().includes(agent)) {
                Expr when = Exprs.and(guard(), watching);
                tell(
                    point,
                    Observers.seenBy(List.of(agent)),
                    when,
                    value,
                    new Gloss.Held(variable, when),
                    out);
              }
            });
  }

  /** {@code new} and {@code tell}: observers learn the value, and that this very step ran. */
  void introduce(Rewriter point, Program step, List<Program> out) {
    Variable variable = Programs.introduced(step).orElseThrow();
    Expr silence = Exprs.constant(variable.domain().sample());
    Variable copy =
        variable
            .as(Variable.Role.COPY, Observers.NONE)
            .glossed(
                variable.gloss().orElse(null) instanceof Gloss.Told told
                    ? new Gloss.Told(told.what(), guard())
                    : new Gloss.Held(variable, guard()));
    Expr value =
        step instanceof Program.Define define
            ? Exprs.conditional(guard(), point.formula(define.value()), silence)
            : null;
    if (variable.role() == Variable.Role.TOLD) {
      point.emit(
          new Program.Define(
              copy.as(Variable.Role.TOLD, variable.observers()), Objects.requireNonNull(value)),
          out);
    } else {
      if (value != null) {
        point.emit(new Program.Define(copy, value), out);
      } else {
        point.emit(new Program.New(copy), out);
        // Outside its branch it must not multiply the worlds.
        point.emit(new Program.Announce(Exprs.or(guard(), Exprs.equal(copy, silence))), out);
      }
      point.copies.put(variable, copy);
      tell(point, variable.observers(), Exprs.TRUE, copy, new Gloss.Held(variable, guard()), out);
    }
    tell(
        point,
        variable.observers().and(watchers.always().others()),
        Exprs.TRUE,
        guard(),
        null,
        out);
  }

  /** The hearers see the value where {@code when} holds, and a constant elsewhere. */
  static void tell(
      Rewriter point,
      Observers hearers,
      Expr when,
      Expr value,
      @Nullable Gloss gloss,
      List<Program> out) {
    if (!hearers.isNobody() && !(value instanceof Expr.Constant)) {
      Variable told =
          new Variable("seen", Rewriter.hidden(value).domain(), hearers, Variable.Role.TOLD);
      point.emit(
          new Program.Define(
              gloss == null ? told : told.glossed(gloss),
              Exprs.conditional(when, value, Exprs.constant(told.domain().sample()))),
          out);
    }
  }
}
