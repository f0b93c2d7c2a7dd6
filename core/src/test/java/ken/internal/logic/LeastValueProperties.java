package ken.internal.logic;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Random;
import ken.internal.engine.Engine;
import ken.internal.engine.Question;
import ken.internal.engine.bdd.BddEngine;
import ken.internal.engine.explicit.ExplicitEngine;
import ken.internal.testing.Questions;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;

/** The shortcut against the same formula with its comparison written so that none applies. */
class LeastValueProperties {
  private static String any(Random random, String... choices) {
    return choices[random.nextInt(choices.length)];
  }

  @Property(seed = "1", tries = 60, shrinking = ShrinkingMode.OFF)
  void agreesWithThePlainReading(@ForAll long seed) {
    Random random = new Random(seed);
    String model =
        "model m { agents a, b  var x: -2..3 seen by b"
            + " var p[i in 1..8]: bool seen by {a for j in 1..3 where j = i}  init "
            + any(random, "true", "count(p) > x", "p[1] -> p[5] and x > 0", "count(p) + x = 4")
            + " }\ncheck forall n in "
            + any(random, "-12..12", "1..8", "1..3")
            + ": ";
    String term = any(random, "x", "count(p)", "x - count(p)", "count(p[1], p[5]) + x", "x * x");
    String premise = term + " >= n -> " + any(random, "K[a] ", "K[b] ", "D[a, b] ");
    Question quick = Questions.of(model + premise + term + " >= n");
    Question plain = Questions.of(model + premise + term + " > n - 1");
    assertThat(LeastValue.of((Expr.Connective) quick.formula())).isPresent();
    assertThat(LeastValue.of((Expr.Connective) plain.formula())).isEmpty();
    for (Engine engine : List.of(new ExplicitEngine(), new BddEngine())) {
      assertThat(Questions.values(quick, engine))
          .as(model + premise)
          .isEqualTo(Questions.values(plain, engine));
    }
  }
}
