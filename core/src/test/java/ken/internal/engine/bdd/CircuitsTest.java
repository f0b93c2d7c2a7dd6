package ken.internal.engine.bdd;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.stream.IntStream;
import ken.internal.logic.Exprs;
import ken.internal.logic.Operation;
import ken.internal.logic.values.Domain;
import ken.internal.logic.values.Rational;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Arithmetic on diagrams against exact arithmetic, at every pair of values. */
class CircuitsTest {
  private final Diagrams dd = new Diagrams();
  private final Circuits circuits = new Circuits(dd);

  private Word number(int firstLevel, int low, int high) {
    Domain.Range range = new Domain.Range(Rational.of(low), Rational.of(high));
    return circuits.decode(
        IntStream.range(0, Circuits.bitsFor(range))
            .mapToObj(bit -> dd.variable(firstLevel + bit))
            .toList(),
        range);
  }

  private Bdd is(Word word, Rational value) {
    return circuits.equal(word, Word.of(value));
  }

  @ParameterizedTest
  @CsvSource({
    "-8, 7, -4, 3",
    "0, 15, 1, 8",
    "-8, 7, 4, 4",
    "-3, 0, 16, 16",
    "5, 12, 1, 1",
    "-8, 7, 3, 3"
  })
  void operationsAreExact(int leastA, int mostA, int leastB, int mostB) {
    Word a = number(10, leastA, mostA);
    Word b = number(20, leastB, mostB);
    for (Operation op : Operation.values()) {
      if (op == Operation.DIVIDE) {
        continue;
      }
      Word result = circuits.apply(op, a, b);
      for (int x = leastA; x <= mostA; x++) {
        for (int y = leastB; y <= mostB; y++) {
          Rational exact = Exprs.calculate(op, List.of(Rational.of(x), Rational.of(y)));
          Bdd here = dd.and(is(a, Rational.of(x)), is(b, Rational.of(y)));
          assertThat(here.isFalse()).isFalse();
          assertThat(dd.and(here, is(result, exact)).edge)
              .as("%s of %d and %d", op, x, y)
              .isEqualTo(here.edge);
        }
      }
    }
  }
}
