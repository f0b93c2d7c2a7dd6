package ken.internal.engine;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonObject;
import java.util.List;
import java.util.Map;
import java.util.Set;
import ken.internal.base.budget.Budget;
import ken.internal.base.source.Source;
import ken.internal.base.source.Span;
import ken.internal.engine.bdd.BddEngine;
import ken.internal.engine.explicit.ExplicitEngine;
import ken.internal.engine.translate.Translation;
import ken.internal.engine.translate.WeakestPrecondition;
import ken.internal.language.elaborate.Elaborator;
import ken.internal.language.elaborate.ModelBuilder;
import ken.internal.language.elaborate.NamedModel;
import ken.internal.language.syntax.Parser;
import ken.internal.language.syntax.Query;
import ken.internal.language.syntax.Statement;
import ken.internal.logic.Expr;
import ken.internal.logic.Model;
import ken.internal.testing.Ken;
import ken.internal.testing.RandomKen;
import ken.internal.testing.RandomKen.Feature;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.PropertyDefaults;
import net.jqwik.api.ShrinkingMode;

/** The paper's theorems, and the engines' agreement, on random models, programs and formulas. */
@PropertyDefaults(tries = 120, shrinking = ShrinkingMode.OFF)
class TheoremProperties {
  private static final Budget BUDGET = Budget.unlimited();

  private record Problem(String text, Model model, Expr formula) {}

  private static Problem problem(long seed, Set<Feature> features, int depth) {
    RandomKen random = new RandomKen(seed, features);
    String text = random.model() + "check " + random.formula(depth);
    List<Statement> statements = Parser.file(Source.typed("random", text), BUDGET);
    NamedModel named =
        ModelBuilder.build((Statement.DefineModel) statements.get(0), List.of(), Map.of(), BUDGET);
    return new Problem(
        text,
        named.model(),
        new Elaborator(named.vocabulary(), Map.of(), Span.NOWHERE, BUDGET)
            .formula(((Query.Check) statements.get(1)).formula()));
  }

  private static Solutions relationally(Model model, Expr formula) {
    return new ExplicitEngine().solve(new Question(model, formula), Integer.MAX_VALUE - 1, BUDGET);
  }

  @Property(seed = "1", tries = 400)
  void wpAgreesWithTheRelationalSemantics(@ForAll long seed) {
    Problem problem = problem(seed, Set.of(Feature.COMMON_KNOWLEDGE), 3);
    Expr wp = WeakestPrecondition.asPublished().removePrograms(problem.formula(), BUDGET);
    assertThat(relationally(problem.model(), wp))
        .as(problem.text())
        .isEqualTo(relationally(problem.model(), problem.formula()));
  }

  @Property(seed = "2")
  void tauAgreesWithTheRelationalSemantics(@ForAll long seed, @ForAll boolean memoryless) {
    Problem problem = problem(seed, memoryless ? Set.of(Feature.MEMORYLESS) : Set.of(), 2);
    Expr tau =
        Translation.of(problem.model(), problem.formula(), false, BUDGET)
            .firstOrder()
            .orElseThrow();
    assertThat(
            new BddEngine()
                .solve(new Question(problem.model(), tau), Integer.MAX_VALUE - 1, BUDGET))
        .as(problem.text())
        .isEqualTo(relationally(problem.model(), problem.formula()));
  }

  @Property(seed = "3")
  void enginesAgreeWithPerfectRecall(@ForAll long seed) {
    assertAgreement(seed, Set.of(Feature.NUMERIC_VALUES, Feature.COMMON_KNOWLEDGE, Feature.RISKY));
  }

  @Property(seed = "4", tries = 60)
  void enginesAgreeWithoutMemory(@ForAll long seed) {
    assertAgreement(
        seed,
        Set.of(
            Feature.MEMORYLESS, Feature.NUMERIC_VALUES, Feature.COMMON_KNOWLEDGE, Feature.RISKY));
  }

  @Property(seed = "5", tries = 60)
  void enginesAgreeOnIntegersThatInitBounds(@ForAll long seed) {
    assertAgreement(seed, Set.of(Feature.INTS, Feature.NUMERIC_VALUES, Feature.COMMON_KNOWLEDGE));
  }

  static void assertAgreement(long seed, Set<Feature> features) {
    RandomKen random = new RandomKen(seed, features);
    String text =
        random.model()
            + "set limit 4\nsolve "
            + random.formula(2)
            + "\ncheck "
            + random.formula(2)
            + "\nmodel later = m after { "
            + random.steps(1)
            + " }\ncheck "
            + random.formula(1)
            + "\nsolve "
            + random.formula(1);
    List<JsonObject> reference = Ken.essence(Ken.run(text, "explicit"));
    assertThat(reference.toString())
        .as(text)
        .doesNotContain("unknown", "internal error", "expected");
    assertThat(Ken.essence(Ken.run(text, "bdd"))).as(text).isEqualTo(reference);
    assertThat(Ken.essence(Ken.run(text, "smt"))).as(text).isEqualTo(reference);
  }
}
