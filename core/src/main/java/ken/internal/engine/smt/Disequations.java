package ken.internal.engine.smt;

import java.util.ArrayList;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import ken.internal.logic.Expr;
import ken.internal.logic.Exprs;
import ken.internal.logic.Junctor;
import ken.internal.logic.Relation;

/**
 * A formula's conjuncts, sorted into pairs of numbers that must differ and the rest. A solver's
 * time grows with the square of such pairs, though few solutions come near any of them.
 */
final class Disequations {
  private static final int MANY = 8;

  private final List<Expr.Compare> pairs = new ArrayList<>();
  private final List<Expr> others = new ArrayList<>();
  private final Set<Expr> asserted = Collections.newSetFromMap(new IdentityHashMap<>());
  private final Set<Expr> denied = Collections.newSetFromMap(new IdentityHashMap<>());

  /** Each pair is written as a comparison, with whichever relation. */
  record Split(List<Expr.Compare> pairs, Expr rest) {}

  private Disequations() {}

  /** Empty unless the pairs are many. */
  static Optional<Split> in(Expr formula) {
    Disequations found = new Disequations();
    found.sort(formula, true);
    return found.pairs.size() < MANY
        ? Optional.empty()
        : Optional.of(new Split(found.pairs, Exprs.and(found.others)));
  }

  private void sort(Expr formula, boolean holds) {
    Expr bare = Exprs.bare(formula);
    if (!(holds ? asserted : denied).add(bare)) {
      return;
    }
    if (bare instanceof Expr.Not not) {
      sort(not.operand(), !holds);
    } else if (bare instanceof Expr.Compare compare
        && compare.left().sort().isNumber()
        && compare.op() == (holds ? Relation.NE : Relation.EQ)) {
      pairs.add(compare);
    } else if (bare instanceof Expr.Connective all
        && (holds
            ? all.op() == Junctor.AND
            : all.op() == Junctor.OR || all.op() == Junctor.IMPLIES)) {
      for (int i = 0; i < all.operands().size(); i++) {
        sort(all.operands().get(i), holds || (all.op() == Junctor.IMPLIES && i == 0));
      }
    } else {
      others.add(holds ? formula : Exprs.not(formula));
    }
  }
}
