package ken.internal.engine.bdd;

import java.util.AbstractList;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import ken.internal.logic.Intervals;
import ken.internal.logic.Operation;
import ken.internal.logic.Relation;
import ken.internal.logic.values.Domain;
import ken.internal.logic.values.Interval;
import ken.internal.logic.values.Rational;
import org.jspecify.annotations.Nullable;

/**
 * The bits of a sum, made when they are first wanted: as a {@link WeightedSum} if they can be, else
 * by adders. A running total is often only added to and compared, and then never needs them.
 */
final class Sum extends AbstractList<Bdd> {
  /** A word to add, or to subtract. */
  record Summand(Word word, boolean positive) {}

  private static final long NO_PERIOD = Long.MAX_VALUE;
  private static final int WIDEST_WEIGHTED = 16;
  private static final int FEW_SUMMANDS = 16;
  private static final int MOST_SUMMANDS_TAKEN_OVER = 512;

  private final Diagrams dd;
  private final Circuits circuits;
  private final List<Summand> summands = new ArrayList<>();
  private final Domain.Range range;
  private boolean smallBits = true;
  private boolean weighed;
  private Optional<WeightedSum> weighted = Optional.empty();
  private @Nullable Word total;

  Sum(Diagrams dd, List<Summand> parts) {
    this.dd = dd;
    this.circuits = new Circuits(dd);
    Interval bounds = Interval.point(Rational.ZERO);
    for (Summand part : parts) {
      bounds = bounds.plus(part.positive ? part.word.interval() : part.word.interval().negate());
      if (part.word.bits() instanceof Sum inner
          && inner.total == null
          && (inner.smallBits || inner.summands.size() <= FEW_SUMMANDS)
          && summands.size() + inner.summands.size() <= MOST_SUMMANDS_TAKEN_OVER) {
        smallBits &= inner.smallBits;
        for (Summand summand : inner.summands) {
          summands.add(part.positive ? summand : new Summand(summand.word, !summand.positive));
        }
      } else if (part.word.bits() instanceof Shifted shifted) {
        summands.add(new Summand(shifted.position, part.positive));
        summands.add(new Summand(shifted.start, part.positive));
      } else {
        // Its bits are made now, so that sums never nest.
        for (Bdd bit : part.word.bits()) {
          smallBits &= dd.isSmall(bit);
        }
        summands.add(
            new Summand(new Word(List.copyOf(part.word.bits()), part.word.range()), part.positive));
      }
    }
    range = Circuits.manageable(bounds);
  }

  Word asWord() {
    return new Word(this, range);
  }

  List<Summand> summands() {
    return summands;
  }

  @Override
  public int size() {
    return Word.widthOf(range);
  }

  @Override
  public Bdd get(int position) {
    if (total == null) {
      total =
          size() <= WIDEST_WEIGHTED && isWeighted(NO_PERIOD)
              ? Circuits.cut(
                  bit -> weighted.orElseThrow().passes(sum -> hasBit(sum, bit), 2L << bit),
                  Interval.of(range))
              : Diagrams.balanced(addends(), circuits::add);
    }
    return total.bit(position);
  }

  /** That the sum stands in a relation to a number. */
  Bdd compared(Relation relation, Rational number) {
    return size() <= WIDEST_WEIGHTED && isWeighted(NO_PERIOD) && number.isSmall()
        ? weighted
            .orElseThrow()
            .passes(sum -> relation.holdsFor(Long.compare(sum, number.smallValue())), NO_PERIOD)
        : circuits.compare(relation, asWord(), Word.of(number));
  }

  Word modulo(Rational modulus) {
    if (modulus.signum() > 0
        && modulus.numerator().bitLength() < WIDEST_WEIGHTED
        && isWeighted(modulus.smallValue())) {
      long period = modulus.smallValue();
      return Circuits.cut(
          bit ->
              weighted
                  .orElseThrow()
                  .passes(
                      sum -> hasBit(Math.floorMod(sum, period), bit),
                      Long.bitCount(period) == 1 ? 2L << bit : period),
          new Interval(Rational.ZERO, Rational.of(period - 1)));
    }
    // Reducing at each addition keeps every partial sum as narrow as the result.
    Word divisor = Word.of(modulus);
    return summands.size() < 2
        ? circuits.apply(Operation.MOD, asWord(), divisor)
        : Diagrams.balanced(
            addends(), (a, b) -> circuits.apply(Operation.MOD, circuits.add(a, b), divisor));
  }

  /** An average, say. */
  Word quotient(Rational divisor) {
    if (divisor.signum() <= 0
        || !divisor.isSmall()
        || size() > WIDEST_WEIGHTED
        || !isWeighted(NO_PERIOD)) {
      return circuits.apply(Operation.DIV, asWord(), Word.of(divisor));
    }
    return Circuits.cut(
        bit ->
            weighted
                .orElseThrow()
                .passes(sum -> hasBit(Math.floorDiv(sum, divisor.smallValue()), bit), NO_PERIOD),
        Intervals.combine(Operation.DIV, Interval.of(range), Interval.point(divisor)));
  }

  private static boolean hasBit(long number, int bit) {
    return ((number >> bit) & 1) == 1;
  }

  private boolean isWeighted(long period) {
    if (!weighed && smallBits && summands.size() >= 3 && !areInterleaved()) {
      weighted = WeightedSum.of(dd, summands);
    }
    weighed = true;
    return weighted.isPresent() && weighted.get().isPractical(period);
  }

  /** Whether two wide numbers take turns bit by bit, which suits adders. */
  private boolean areInterleaved() {
    List<Word> wide = new ArrayList<>();
    for (Summand summand : summands) {
      if (summand.word.width() > BitLevels.WIDE && !summand.word.bit(1).isConstant()) {
        wide.add(summand.word);
      }
    }
    sortTopFirst(wide);
    for (int i = 1; i < wide.size(); i++) {
      int top = top(wide.get(i), 0);
      if (top(wide.get(i - 1), 0) < top && top < top(wide.get(i - 1), 1)) {
        return true;
      }
    }
    return false;
  }

  /** Top first, so that neighbours are added to each other. */
  private List<Word> addends() {
    List<Word> words = new ArrayList<>();
    for (Summand summand : summands) {
      Word word = summand.word;
      words.add(summand.positive ? word : circuits.apply(Operation.NEGATE, word, word));
    }
    sortTopFirst(words);
    return words.isEmpty() ? List.of(Word.of(Rational.ZERO)) : words;
  }

  private void sortTopFirst(List<Word> words) {
    words.sort((a, b) -> Integer.compare(top(a, 0), top(b, 0)));
  }

  private int top(Word word, int bit) {
    return dd.table().level(word.bit(bit).edge);
  }
}
