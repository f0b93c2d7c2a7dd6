package ken.internal.engine.derived;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonObject;
import java.util.List;
import java.util.Set;
import ken.internal.testing.Ken;
import ken.internal.testing.RandomKen;
import ken.internal.testing.RandomKen.Feature;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.PropertyDefaults;
import net.jqwik.api.ShrinkingMode;

/** The laws that secrets, forgetting and loops must keep, on random models and programs. */
@PropertyDefaults(tries = 80, shrinking = ShrinkingMode.OFF)
class RewritingProperties {
  private static final Set<Feature> EVERYTHING =
      Set.of(
          Feature.SECRETS,
          Feature.FORGETTING,
          Feature.LOOPS,
          Feature.TERMS,
          Feature.NUMERIC_VALUES,
          Feature.COMMON_KNOWLEDGE);

  private static List<JsonObject> answers(String text, String engine) {
    List<JsonObject> answers = Ken.essence(Ken.run(text, engine));
    answers.forEach(answer -> answer.remove("warnings"));
    assertThat(answers.toString()).as(text).contains("query").doesNotContain("unknown", "error");
    return answers;
  }

  private static void assertValid(String model, String formula) {
    String text = model + "check " + formula;
    assertThat(answers(text, "explicit").get(0).get("result").getAsString())
        .as(text)
        .isEqualTo("valid");
  }

  private static String queries(RandomKen random) {
    return random.model()
        + "set limit 4\nsolve "
        + random.formula(2)
        + "\nmodel later = m after { "
        + random.steps(1)
        + " }\nsolve "
        + random.formula(1);
  }

  /** The table forgets by itself, and the diagrams by the rewriting. */
  @Property(seed = "1", tries = 150)
  void diagramsAgreeWithTheTable(@ForAll long seed) {
    String text = queries(new RandomKen(seed, EVERYTHING));
    assertThat(answers(text, "bdd")).as(text).isEqualTo(answers(text, "explicit"));
  }

  @Property(seed = "2", tries = 20)
  void theSolverAgreesWithTheTable(@ForAll long seed) {
    RandomKen random =
        new RandomKen(
            seed, Set.of(Feature.SECRETS, Feature.FORGETTING, Feature.LOOPS, Feature.PLAIN_TESTS));
    String text = random.model() + "solve [" + random.steps(0) + "] " + random.formula(1);
    assertThat(answers(text, "smt")).as(text).isEqualTo(answers(text, "explicit"));
  }

  @Property(seed = "3")
  void beliefIsConsistentAndIntrospectiveAndKnowledgeImpliesIt(@ForAll long seed) {
    RandomKen random = new RandomKen(seed, EVERYTHING);
    assertValid(
        random.model() + "def f = " + random.formula(1) + "\n",
        "["
            + random.steps(1)
            + "] (not (B[a] f and B[a] not f) and (B[a] f -> K[a] B[a] f) and (not B[a] f -> K[a] not B[a] f) and (K[a] f -> B[a] f))");
  }

  @Property(seed = "4")
  void aBlockThatAllWatchIsThePublicOne(@ForAll long seed, @ForAll boolean tests) {
    RandomKen random =
        new RandomKen(seed, Set.of(Feature.NUMERIC_VALUES, Feature.COMMON_KNOWLEDGE));
    String model = random.model() + "def f = " + random.formula(2) + "\n";
    String block =
        (tests ? "if " + random.formula(1) : "choose")
            + " WHO { "
            + random.steps(1)
            + (tests ? " } else { " : " } or { ")
            + random.steps(1)
            + " }";
    assertValid(
        model,
        "(["
            + block.replace("WHO", "seen by all")
            + "] f) <-> ["
            + block.replace("WHO", "")
            + "] f");
  }

  @Property(seed = "5")
  void aLoopIsItsUnrolling(@ForAll long seed, @ForAll boolean memoryless) {
    RandomKen random =
        new RandomKen(
            seed,
            memoryless
                ? Set.of(Feature.MEMORYLESS)
                : Set.of(Feature.FORGETTING, Feature.COMMON_KNOWLEDGE));
    String model =
        random.model()
            + "def f = "
            + random.formula(1)
            + "\ndef t = "
            + (memoryless ? random.fact(1) : random.formula(1))
            + "\nprogram body { "
            + random.steps(0)
            + " }\nprogram rest { "
            + random.steps(0)
            + " }\nprogram loop { while t { body } }\n";
    assertValid(model, "([loop; rest] f) <-> [if t { body; if t { body; loop } }; rest] f");
  }

  @Property(seed = "6")
  void forgettingAllAtTheEndIsHavingNoMemory(@ForAll long seed) {
    RandomKen random = new RandomKen(seed, Set.of(Feature.MEMORYLESS));
    String text =
        random.model()
            + "program p0 { "
            + random.steps(1)
            + " }\nmodel later = m after { p0 END }\nsolve K[a] "
            + random.fact(1)
            + "\nsolve D[b, c] M[a] "
            + random.fact(1);
    assertThat(answers(text.replace("memoryless", "").replace("END", "; forget all"), "explicit"))
        .as(text)
        .isEqualTo(answers(text.replace("END", ""), "explicit"));
  }

  /** Enough choices for the table to merge worlds, which the diagrams never do. */
  @Property(seed = "7", tries = 40)
  void mergingBisimilarWorldsChangesNoAnswer(@ForAll long seed) {
    RandomKen random =
        new RandomKen(seed, Set.of(Feature.SECRETS, Feature.FORGETTING, Feature.PLAIN_TESTS));
    String text =
        random.model()
            + "model later = m after { repeat 2 { choose { "
            + random.steps(0)
            + " } or { skip }; choose seen by a { skip } or { p := q }; choose seen by b { q := p } or { skip } } }\n"
            + "solve D[a, b] "
            + random.formula(1)
            + "\nsolve [forget c] D[a, c] Kw[b] "
            + random.fact(1);
    assertThat(answers(text, "explicit")).as(text).isEqualTo(answers(text, "bdd"));
  }

  @Property(seed = "8", tries = 40)
  void forgettingInOneBranchLeavesTheOthersAlone(@ForAll long seed) {
    RandomKen random = new RandomKen(seed, Set.of(Feature.PLAIN_TESTS));
    String text =
        random.model()
            + "solve [tell a, b: x; tell a: hue; "
            + random.steps(0)
            + "; if "
            + random.fact(0)
            + " { forget a }] (Kv[a] hue xor Kv[b] x)";
    assertThat(answers(text, "explicit")).as(text).isEqualTo(answers(text, "bdd"));
  }
}
