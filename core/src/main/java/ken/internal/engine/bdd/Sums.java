package ken.internal.engine.bdd;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import ken.internal.logic.Expr;
import ken.internal.logic.Operation;
import ken.internal.logic.values.Interval;
import ken.internal.logic.values.Rational;

/** Encodes a sum or a count, or its residue: as a {@link WeightedSum} if it can, else by adders. */
final class Sums {
  private static final int DEEPEST_OPENED = 3;
  private static final long NO_PERIOD = Long.MAX_VALUE;

  private static final int WIDEST = 16;

  private final Diagrams dd;
  private final Circuits circuits;
  private final Function<Expr, Word> encoder;
  private final List<Word> added = new ArrayList<>();
  private final List<Word> subtracted = new ArrayList<>();

  Sums(Execution execution, Function<Expr, Word> encoder, Expr sum) {
    this.dd = execution.diagrams();
    this.circuits = execution.circuits();
    this.encoder = encoder;
    gather(sum, true, 0);
  }

  static boolean isSum(Expr term) {
    return term instanceof Expr.Count
        || (term instanceof Expr.Arithmetic arithmetic && arithmetic.op() == Operation.ADD);
  }

  private void gather(Expr term, boolean positive, int depth) {
    if (term instanceof Expr.Arithmetic arithmetic && arithmetic.op() == Operation.NEGATE) {
      gather(arithmetic.operands().get(0), !positive, depth);
    } else if (isSum(term) && depth < DEEPEST_OPENED) {
      for (Expr operand : term.operands()) {
        gather(operand, positive, depth + 1);
      }
    } else {
      (positive ? added : subtracted).add(encoder.apply(term));
    }
  }

  Word total() {
    Interval bounds = Interval.point(Rational.ZERO);
    for (Word word : added) {
      bounds = bounds.plus(word.interval());
    }
    for (Word word : subtracted) {
      bounds = bounds.plus(word.interval().negate());
    }
    Optional<WeightedSum> weighted =
        Word.widthOf(bounds.integers().orElseThrow()) > WIDEST
            ? Optional.empty()
            : weighted(NO_PERIOD);
    if (weighted.isEmpty()) {
      return Diagrams.balanced(summands(), circuits::add);
    }
    return Circuits.cut(
        bit -> weighted.get().passes(sum -> ((sum >> bit) & 1) == 1, 2L << bit), bounds);
  }

  Word modulo(Rational modulus) {
    if (modulus.signum() > 0 && modulus.numerator().bitLength() < WIDEST) {
      long period = modulus.smallValue();
      Optional<WeightedSum> weighted = weighted(period);
      if (weighted.isPresent()) {
        return Circuits.cut(
            bit ->
                weighted
                    .get()
                    .passes(
                        sum -> ((Math.floorMod(sum, period) >> bit) & 1) == 1,
                        Long.bitCount(period) == 1 ? 2L << bit : period),
            new Interval(Rational.ZERO, Rational.of(period - 1)));
      }
    }
    // Reducing at each addition keeps every partial sum as narrow as the result.
    Word divisor = Word.of(modulus);
    List<Word> summands = summands();
    return summands.size() == 1
        ? circuits.apply(Operation.MOD, summands.get(0), divisor)
        : Diagrams.balanced(
            summands, (a, b) -> circuits.apply(Operation.MOD, circuits.add(a, b), divisor));
  }

  private Optional<WeightedSum> weighted(long period) {
    return added.size() + subtracted.size() < 3 || areInterleaved()
        ? Optional.empty()
        : WeightedSum.of(dd, added, subtracted).filter(sum -> sum.isPractical(period));
  }

  /** Whether two wide numbers take turns bit by bit, which suits adders. */
  private boolean areInterleaved() {
    List<Word> wide = new ArrayList<>(added);
    wide.addAll(subtracted);
    wide.removeIf(word -> word.width() <= BitLevels.WIDE || word.bit(1).isConstant());
    wide.sort((a, b) -> Integer.compare(top(a, 0), top(b, 0)));
    for (int i = 1; i < wide.size(); i++) {
      if (top(wide.get(i), 0) < top(wide.get(i - 1), 1)
          && top(wide.get(i - 1), 0) < top(wide.get(i), 0)) {
        return true;
      }
    }
    return false;
  }

  private int top(Word word, int bit) {
    return dd.table().level(word.bit(bit).edge);
  }

  /** Top first, so that neighbours are added to each other. */
  private List<Word> summands() {
    List<Word> all = new ArrayList<>(added);
    for (Word word : subtracted) {
      all.add(circuits.apply(Operation.NEGATE, word, word));
    }
    all.sort((a, b) -> Integer.compare(top(a, 0), top(b, 0)));
    return all.isEmpty() ? List.of(Word.of(Rational.ZERO)) : all;
  }
}
