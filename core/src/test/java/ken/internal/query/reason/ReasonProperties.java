package ken.internal.query.reason;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Set;
import ken.internal.query.common.Result;
import ken.internal.query.why.Explained;
import ken.internal.testing.Ken;
import ken.internal.testing.RandomKen;
import ken.internal.testing.RandomKen.Feature;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;
import net.jqwik.api.constraints.IntRange;

/** Every claim of every reason that the diagrams find is true, by the table. */
class ReasonProperties {
  @Property(seed = "1", tries = 250, shrinking = ShrinkingMode.OFF)
  void everyClaimIsTrue(@ForAll long seed, @ForAll @IntRange(max = 3) int kind) {
    RandomKen random =
        new RandomKen(
            seed,
            switch (kind) {
              case 0 ->
                  Set.of(
                      Feature.MEMORYLESS,
                      Feature.NUMERIC_VALUES,
                      Feature.COMMON_KNOWLEDGE,
                      Feature.LOOPS);
              case 1 -> Set.of(Feature.NUMERIC_VALUES, Feature.COMMON_KNOWLEDGE, Feature.TERMS);
              case 2 -> Set.of(Feature.SECRETS, Feature.FORGETTING, Feature.PLAIN_TESTS);
              default ->
                  Set.of(
                      Feature.SECRETS, Feature.FORGETTING, Feature.LOOPS, Feature.NUMERIC_VALUES);
            });
    String text =
        random.model()
            + "why "
            + random.formula(2)
            + "\nwhy ["
            + random.steps(0)
            + "] "
            + (kind < 2 ? "Kw[a] " : "B[a] ")
            + random.fact(0)
            + " at true\nmodel later = m after { "
            + random.steps(1)
            + " }\nwhy "
            + random.formula(2)
            + " at true";
    for (Result result : Ken.run(text, "bdd")) {
      if (result instanceof Explained explained) {
        assertThat(explained.reasons()).as(text).isNotEmpty();
        assertTrue(explained.reasons(), text);
      } else {
        assertThat(Ken.json(result).toString()).as(text).contains("no world");
      }
    }
  }

  static void assertTrue(List<Reason> reasons, String text) {
    ClaimChecker checker = new ClaimChecker();
    for (Reason reason : Reason.flattened(reasons)) {
      Claim claim = reason.claim().orElseThrow();
      assertThat(claim.accept(checker)).as("%s\n%s", text, reason.sentence()).isTrue();
      assertThat(reason.sentence())
          .as(text)
          .doesNotContain("surprises", "old_", "told value", "null");
    }
  }
}
