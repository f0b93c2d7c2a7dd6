package ken.internal.query.compare;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import ken.internal.engine.laws.RandomLaw;
import ken.internal.testing.Ken;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;

/** {@code compare} on random drawn models, against {@code check}. */
class CompareProperties {
  private static List<String> values(String models, String model, List<String> formulas) {
    String checks =
        formulas.stream()
            .map(formula -> "check " + formula + " at world = w1\n")
            .collect(Collectors.joining());
    return Ken.run(models + "use " + model + "\n" + checks, "explicit").stream()
        .map(result -> Ken.json(result).get("result").getAsString())
        .toList();
  }

  @Property(seed = "1", tries = 150, shrinking = ShrinkingMode.OFF)
  void worldsAgreeOnAllThatIsShallowerThanTheFormulaFound(@ForAll long seed) {
    RandomLaw random = new RandomLaw(seed);
    String left = random.model("m", 5);
    // A model that differs in a link or two is often bisimilar, or differs only deep down.
    String models =
        left
            + left.replace("model m", "model n")
                .replaceFirst("link (.): w\\d", "link $1: w5")
                .replace("}", "world w6: p link c: w4, w6 }");
    Compared compared =
        (Compared) Ken.last(models + "compare m at world = w1 with n at world = w1");
    int depth = compared.formula().isPresent() ? compared.depth() - 1 : 4;
    List<String> formulas = Stream.generate(() -> random.knowledge(depth)).limit(20).toList();
    assertThat(values(models, "m", formulas))
        .as(models)
        .hasSize(20)
        .isEqualTo(values(models, "n", formulas));
    compared
        .formula()
        .ifPresent(
            formula -> {
              assertThat(values(models, "m", List.of(formula))).as(models).containsExactly("valid");
              assertThat(values(models, "n", List.of(formula)))
                  .as(models)
                  .containsExactly("invalid");
            });
  }
}
