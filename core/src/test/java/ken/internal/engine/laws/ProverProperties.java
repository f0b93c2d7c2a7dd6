package ken.internal.engine.laws;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonObject;
import java.util.Map;
import java.util.Optional;
import ken.internal.base.budget.Budget;
import ken.internal.base.source.Source;
import ken.internal.engine.bdd.BddEngine;
import ken.internal.engine.solver.Solver;
import ken.internal.engine.solver.SolverName;
import ken.internal.language.elaborate.Elaborator;
import ken.internal.language.elaborate.LawNames;
import ken.internal.language.elaborate.NamedModel;
import ken.internal.language.syntax.Parser;
import ken.internal.language.syntax.Term;
import ken.internal.logic.Valuation;
import ken.internal.testing.Ken;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.PropertyDefaults;
import net.jqwik.api.ShrinkingMode;

/** The two halves of the prover against each other, and both against {@code check}. */
@PropertyDefaults(tries = 100, shrinking = ShrinkingMode.OFF)
class ProverProperties {
  private final Budget budget = Budget.unlimited();

  private Law law(String text) {
    Term term = Parser.term(Source.typed("law", text), budget);
    NamedModel names = LawNames.declare(term, Map.of(), budget);
    return new Law(
        new Elaborator(names.vocabulary(), Map.of(), term.span(), budget).formula(term),
        names.model().origin(),
        budget);
  }

  /**
   * Each verdict has a certificate: a model that refutes the law, or the solver's failure to find
   * one.
   */
  @Property(seed = "1", tries = 200)
  void eliminationLeavesATypeJustIfThereIsACountermodel(@ForAll long seed) {
    String text = new RandomLaw(seed).law();
    Law law = law(text);
    Elimination types = new Elimination(law, new BddEngine());
    Optional<Valuation> refuter = types.refuter(budget);
    if (refuter.isPresent()) {
      assertThat(Witnesses.around(refuter.get(), types, budget).refutes(budget)).as(text).isTrue();
    } else {
      try (Solver solver = new Solver(SolverName.Z3)) {
        assertThat(ModelFinder.find(law, 4, solver, budget)).as(text).isEmpty();
      }
    }
  }

  @Property(seed = "2")
  void noModelRefutesALawWithFewerWorldsThanProveNeeds(@ForAll long seed) {
    RandomLaw random = new RandomLaw(seed);
    String law = random.law();
    JsonObject answer = Ken.json(Ken.last("prove " + law));
    assertThat(answer.get("result").getAsString()).as(law).isIn("valid", "invalid");
    int size = answer.has("size") ? answer.get("size").getAsInt() : 7;
    StringBuilder checks = new StringBuilder();
    for (int i = 0; i < 12 && size > 1; i++) {
      checks
          .append(random.model("m", Math.max(1, size - 1 - i % 3)))
          .append("check ")
          .append(law)
          .append('\n');
    }
    if (answer.has("size")) {
      checks
          .append(answer.get("countermodel").getAsString())
          .append("\ncheck not (")
          .append(law)
          .append(") at world = w1");
    }
    assertThat(Ken.run(checks.toString(), "explicit"))
        .as(law)
        .isNotEmpty()
        .allSatisfy(
            result -> assertThat(Ken.json(result).get("result").getAsString()).isEqualTo("valid"));
  }
}
