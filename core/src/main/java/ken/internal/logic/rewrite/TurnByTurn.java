package ken.internal.logic.rewrite;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import ken.internal.logic.DerivedStep;
import ken.internal.logic.Expr;
import ken.internal.logic.Exprs;
import ken.internal.logic.Junctor;
import ken.internal.logic.Program;
import ken.internal.logic.Programs;

/**
 * Takes a loop out of a modality: [while f {P}]α = [¬f]α ∧ [f; P][while f {P}]α. Each turn is then
 * a smaller model, where merged branches would make one that holds all the turns.
 */
final class TurnByTurn {
  private TurnByTurn() {}

  /** Empty unless there is one loop to take out, whose turns' outcomes stay apart for good. */
  static Optional<Expr> of(Expr.After after, boolean memoryless) {
    Occurrences loops = Occurrences.of(DerivedStep.Unrolled.class);
    if (!loops.in(after.program())
        || memoryless
        || loops.in(after.body())
        || Occurrences.of(DerivedStep.Forget.class).in(after)) {
      return Optional.empty();
    }
    List<Program> steps = Programs.flattened(after.program());
    int at = 0;
    while (!loops.in(steps.get(at))) {
      at++;
    }
    Program later = new Program.Sequence(steps.subList(at + 1, steps.size()));
    if (!(steps.get(at) instanceof DerivedStep.Unrolled loop)
        || loops.in(later)
        || loops.in(loop.nested())) {
      return Optional.empty();
    }
    boolean always = after.always();
    Expr alpha =
        at + 1 == steps.size() ? after.body() : new Expr.After(always, later, after.body());
    Expr rest =
        loop.ending() == DerivedStep.Unrolled.Ending.EMPTY
            ? alpha
            : leaving(always, loop.lastTest(), alpha);
    for (int i = loop.turns().size() - 1; i >= 0; i--) {
      DerivedStep.Unrolled.Turn turn = loop.turns().get(i);
      Expr staying =
          new Expr.After(
              always,
              new Program.Sequence(List.of(new Program.Announce(turn.test()), turn.body())),
              rest);
      rest =
          new Expr.Connective(
              always ? Junctor.AND : Junctor.OR,
              List.of(leaving(always, turn.test(), alpha), staying));
    }
    // Announced as a last step, it is in the scope of what the earlier steps introduce.
    return Optional.of(
        at == 0
            ? rest
            : new Expr.After(
                always,
                new Program.Sequence(
                    Stream.concat(
                            steps.subList(0, at).stream(),
                            Stream.of(new Program.Announce(always ? Exprs.not(rest) : rest)))
                        .toList()),
                Exprs.truth(!always)));
  }

  private static Expr leaving(boolean always, Expr test, Expr alpha) {
    return Exprs.hasModality(alpha)
        ? new Expr.After(always, new Program.Announce(Exprs.not(test)), alpha)
        : always ? Exprs.or(test, alpha) : Exprs.and(Exprs.not(test), alpha);
  }
}
