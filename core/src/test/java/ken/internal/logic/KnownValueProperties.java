package ken.internal.logic;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Random;
import ken.internal.engine.Engine;
import ken.internal.engine.Question;
import ken.internal.engine.bdd.BddEngine;
import ken.internal.engine.explicit.ExplicitEngine;
import ken.internal.testing.Questions;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;

/** The shortcut against the same formula with its equation written so that none applies. */
class KnownValueProperties {
  private static final String MODEL =
      "model m { agents a, b  var x: 0..5 seen by a  var y: -1..4 seen by b  var v: 0..1 seen by none"
          + " init y <= x or x = 0 }\ncheck ";

  private static String any(Random random, String... choices) {
    return choices[random.nextInt(choices.length)];
  }

  @Property(seed = "1", tries = 80, shrinking = ShrinkingMode.OFF)
  void agreesWithThePlainReading(@ForAll long seed) {
    Random random = new Random(seed);
    boolean exists = random.nextBoolean();
    String head =
        (exists ? "exists" : "forall")
            + " n in "
            + any(random, "0..4", "{-1, 1, 2, 5, 7}", "1..6 seen by a, b")
            + (exists ? ": " : ": not ")
            + any(random, "K[a] ", "K[b] ", "D[a, b] ");
    String term =
        any(
            random,
            "x",
            "y",
            "max(x, y)",
            "(x + y) div 3",
            "max(x, v)",
            "count(K[b] x > 2, x > 3)");
    Question quick =
        Questions.of(MODEL + head + (random.nextBoolean() ? term + " = n" : "n = " + term));
    Question plain = Questions.of(MODEL + head + "(" + term + " <= n and " + term + " >= n)");
    assertThat(KnownValue.in(quick.formula())).isPresent();
    assertThat(KnownValue.in(plain.formula())).isEmpty();
    for (Engine engine : List.of(new ExplicitEngine(), new BddEngine())) {
      assertThat(Questions.values(quick, engine))
          .as(head + term)
          .isEqualTo(Questions.values(plain, engine));
    }
  }

  @Example
  void otherFormulasAreLeftAlone() {
    for (String formula :
        List.of(
            "exists n in 0..5 seen by b: K[a] x = n",
            "exists n in 0..5 seen by a: K[a] x + n = n",
            "exists n in 0..5: K[a] x + n = n",
            "forall n in 0..5: K[a] x = n",
            "exists n in 0..5: not K[a] x = n",
            "K[a] y = 0 or K[a] y = 1 or K[a] y = 2 or K[b] y = 3")) {
      assertThat(KnownValue.in(Questions.of(MODEL + formula).formula())).as(formula).isEmpty();
    }
  }
}
