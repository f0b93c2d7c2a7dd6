package ken.internal.logic;

import java.util.List;
import java.util.Optional;

/** {@code if test { P } else { Q }}, which is {@code (test? ; P) ⊔ (¬test? ; Q)}. */
public record Branching(Expr test, Program whenTrue, Program whenFalse) {
  public Program.Choice asChoice() {
    return asChoice(
        List.of(new BranchName.Test(test, true, -1), new BranchName.Test(test, false, -1)));
  }

  public Program.Choice asChoice(List<BranchName> names) {
    return new Program.Choice(
        List.of(
            new Program.Sequence(List.of(new Program.Announce(test), whenTrue)),
            new Program.Sequence(List.of(new Program.Announce(new Expr.Not(test)), whenFalse))),
        names);
  }

  /** The {@code if} that {@link #asChoice} made this choice of. */
  @SuppressWarnings("ReferenceEquality")
  public static Optional<Branching> of(Program.Choice choice) {
    if (choice.branches().size() == 2
        && choice.branches().get(0) instanceof Program.Sequence first
        && choice.branches().get(1) instanceof Program.Sequence second
        && first.steps().size() == 2
        && second.steps().size() == 2
        && first.steps().get(0) instanceof Program.Announce test
        && second.steps().get(0) instanceof Program.Announce opposite
        && opposite.formula() instanceof Expr.Not not
        && not.operand() == test.formula()) {
      return Optional.of(
          new Branching(test.formula(), first.steps().get(1), second.steps().get(1)));
    }
    return Optional.empty();
  }
}
