package ken.internal.logic;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Random;
import ken.internal.base.budget.Budget;
import ken.internal.engine.Engine;
import ken.internal.engine.Question;
import ken.internal.engine.bdd.BddEngine;
import ken.internal.engine.explicit.ExplicitEngine;
import ken.internal.logic.rewrite.Rewriter;
import ken.internal.testing.Questions;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;

/** The shortcut against the same formula with its comparison written so that none applies. */
class LeastValueProperties {
  private static String any(Random random, String... choices) {
    return choices[random.nextInt(choices.length)];
  }

  /** If the rewriting took another shape, answers would stay right and become slow. */
  @Property(seed = "2", tries = 20, shrinking = ShrinkingMode.OFF)
  void beliefIsRecognisedAndAgreesWithThePlainReading(@ForAll long seed) {
    Random random = new Random(seed);
    int assumptions = 3 + random.nextInt(10);
    Question question =
        Questions.of(
            "model m { agents a  var p[i in 0..5]: bool seen by {a for j in 0..1 where j = i}"
                + " init count(p) >= "
                + random.nextInt(5)
                + " } check [for i in 1.."
                + assumptions
                + " { assume a: not p[i mod 6] }] true");
    Origin origin = question.model().origin();
    Rewriter rewriter = new Rewriter(origin, false, Budget.unlimited());
    Model model =
        question
            .model()
            .after(rewriter.steps(List.of(((Expr.After) question.formula()).program())));
    Expr best = rewriter.leastSurprising(origin.agents().get(0));
    assertThat(LeastValue.of((Expr.Connective) best)).isPresent();
    List<Expr> parts = best.operands();
    Expr plain = Exprs.and(parts.stream().<Expr>map(part -> new Expr.Named("part", part)).toList());
    assertThat(LeastValue.of((Expr.Connective) plain)).isEmpty();
    for (Engine engine : List.of(new ExplicitEngine(), new BddEngine())) {
      assertThat(Questions.values(new Question(model, best), engine))
          .isEqualTo(Questions.values(new Question(model, plain), engine));
    }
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
