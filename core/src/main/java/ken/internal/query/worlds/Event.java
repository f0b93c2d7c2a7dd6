package ken.internal.query.worlds;

import java.util.Optional;
import ken.internal.logic.BranchName;
import ken.internal.logic.Expr;
import ken.internal.logic.Exprs;
import ken.internal.logic.Gloss;
import ken.internal.logic.Variable;
import ken.internal.logic.rewrite.Recording;
import ken.internal.logic.values.Value;

/** Something that happened on the way to a world: what one recorded variable says there. */
public record Event(Recording.Entry entry, Gloss gloss, Value value) {
  /** That it happened so, over the recorded variables. */
  public Expr asFormula() {
    return Exprs.and(entry.when(), Exprs.equal(entry.variable(), Exprs.constant(value)));
  }

  public Optional<BranchName> branch() {
    return gloss instanceof Gloss.Branch branch
        ? Optional.of(branch.nameOf(value))
        : Optional.empty();
  }

  /** Whether it is the thing itself, and not someone's sight of it. */
  public boolean isFirstHand() {
    return gloss instanceof Gloss.Told || entry.variable().role() != Variable.Role.TOLD;
  }

  public boolean isSecret(boolean done) {
    return branch().orElse(null) instanceof BranchName.Secret secret && secret.done() == done;
  }

  /** Whether it is a turn of a loop, which the loop's end then counts. */
  public boolean isTurn() {
    return branch().orElse(null) instanceof BranchName.Test test
        && test.turns() >= 0
        && test.holds();
  }
}
