package ken.internal.engine.smt;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonObject;
import java.time.Duration;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import ken.internal.base.budget.Budget;
import ken.internal.engine.Engine;
import ken.internal.engine.Question;
import ken.internal.engine.bdd.BddEngine;
import ken.internal.engine.solver.SolverName;
import ken.internal.logic.Exprs;
import ken.internal.query.solve.Solved;
import ken.internal.testing.Ken;
import ken.internal.testing.RandomLinear;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

/** Each of the engine's methods against a plain one. */
class SmtProperties {
  private static final Budget BUDGET = Budget.unlimited();

  private static List<JsonObject> answers(String text, String engine) {
    List<JsonObject> answers = Ken.essence(Ken.run(text, engine));
    assertThat(answers.toString()).as(text).doesNotContain("\"unknown\"", "\"error\"");
    return answers;
  }

  /** The worlds are finitely many, but only a table needs to be told so. */
  @Property(seed = "21", tries = 40)
  void unboundedVariablesAgreeWithATable(@ForAll long seed) {
    RandomLinear random = new RandomLinear(seed);
    String model = random.model("%s");
    String values = model.contains("real") ? "{-2, -0.5, 0, 1 / 3, 1, 2.5}" : "-3..3";
    String queries =
        "solve %s\ncheck %s\nmodel later = m after { %s }\nsolve %s\ncheck %s"
            .formatted(
                random.formula(3),
                random.formula(2),
                random.steps(),
                random.formula(2),
                random.formula(1));
    String bounded = model.formatted("-3 <= x <= 4 and x1 in " + values);
    String table = bounded.replace("x1: real", "x1: " + values);
    // A listed real cannot be assigned every value, so the table assigns to another variable.
    String steps = model.contains("real") ? queries.replaceAll("x1 := ", "p := 0 < ") : queries;
    assertThat(answers(bounded + steps, "smt"))
        .as(bounded + steps)
        .isEqualTo(answers(table + steps, "explicit"));
  }

  /** Each doubt changes one number, so a few rounds near zero do not feel where the table ends. */
  @Property(seed = "25", tries = 12)
  void roundsOfIgnoranceAgreeWithALargeTable(@ForAll long seed) {
    Random random = new Random(seed);
    String text =
        """
      model m { agents p, q, r  var a: %1$s hidden from p  var b: %1$s hidden from q  var c: %1$s hidden from r
        init a > 0 and b > 0 and c > 0 and (a = b + c + %2$d or b = a + c or c = a + b) }
      set limit 1000
      solve max(a, b, c) <= 9 and <%3$s> Kv[p] a
      """;
    List<String> says =
        List.of("announce not Kv[p] a", "announce not Kv[q] b", "announce not Kv[r] c");
    String steps = random.ints(4, 0, 3).mapToObj(says::get).collect(Collectors.joining("; "));
    int shift = random.nextInt(2);
    String unbounded = text.formatted("int", shift, steps);
    assertThat(answers(unbounded, "smt"))
        .as(unbounded)
        .isEqualTo(answers(text.formatted("1..130", shift, steps), "explicit"));
  }

  /** Hidden counters, guards and one fixed world, as belief, loops and reasons bring them. */
  @Property(seed = "24", tries = 20)
  void secretsAndLoopsAgreeWithATable(@ForAll long seed) {
    RandomLinear random = new RandomLinear(seed);
    String steps =
        """
        secretly seen by a { x := x + 1; tell a: %s }; assume b: %s;
        while x < 2 and %s { x := x + 1 }; %s
        """
            .formatted(
                random.fact(),
                random.fact(),
                random.formula(0),
                seed % 3 == 0 ? "forget b" : "skip");
    String claim =
        "[" + steps + "] (B[b] %s xor B[a] B[b] %s)".formatted(random.fact(), random.fact());
    String text =
        random.model("-1 <= x <= 2 and x1 in {0, 1, 3}")
            + "solve %1$s\nsolve x = 0 and p and %1$s\n".formatted(claim);
    assertThat(answers(text, "smt"))
        .as(text)
        .isEqualTo(answers(text.replace("x1: real", "x1: {0, 0.5, 1, 3}"), "explicit"));
  }

  /** Doubts are short and periodic, so worlds near zero do not feel where the table ends. */
  @Property(seed = "22", tries = 25)
  void commonKnowledgeAlongChainsAgreesWithALongFiniteChain(@ForAll long seed) {
    Random random = new Random(seed);
    int gap = 1 + random.nextInt(3);
    String links =
        List.of(
                "abs(x - y) = " + gap,
                "y = x or y = x + " + gap,
                "y = x + (if p then " + gap + " else -1)",
                "(x + y) mod 2 = 0 and abs(x - y) <= 2 and (p <-> x mod 3 = 0)",
                "x div " + (gap + 1) + " = (y + 1) div " + (gap + 1))
            .get(random.nextInt(5));
    int spot = random.nextInt(12);
    String wall =
        List.of("true", "x != " + spot, "y mod 6 != 3 or x > " + spot, "x >= 0")
            .get(random.nextInt(4));
    String claim =
        List.of(
                "x != 5",
                "x + y != 7 or p",
                "x < 60",
                "y > -50 or y mod 2 = 0",
                "x != y + 1 or x < 40")
            .get(random.nextInt(5));
    String text =
        """
        model m { agents a, b  var x: %1$s seen by a  var y: %1$s seen by b  var p: bool seen by %2$s
          init %3$s }
        set limit 1000
        solve abs(x) <= 15 and <announce (%4$s)> C[a, b] (%5$s)
        """;
    String seer = List.of("a", "none", "all").get(random.nextInt(3));
    String unbounded = text.formatted("int", seer, links, wall, claim);
    assertThat(answers(unbounded, "smt"))
        .as(unbounded)
        .isEqualTo(answers(text.formatted("-99..99", seer, links, wall, claim), "explicit"));
  }

  /** With no effort of its own at first, the engine hands over every quantifier, and takes over. */
  @Property(seed = "23", tries = 30)
  void theSolversOwnEliminationAgrees(@ForAll long seed) {
    RandomLinear random = new RandomLinear(seed);
    String start =
        random.model(random.fact()) + "model later = m after { announce %s } solve false";
    String formula = random.formula(2);
    for (String text : List.of(start.formatted(formula), start.formatted("not " + formula))) {
      Question question = new Question(((Solved) Ken.last(text)).model(), Exprs.TRUE, List.of());
      try (Engine plain = new SmtEngine(SolverName.Z3, new BddEngine());
          Engine lazy =
              new SmtEngine(SolverName.Z3, new BddEngine(), new Effort(0, Duration.ofMillis(1)))) {
        assertThat(lazy.first(question, BUDGET)).as(text).isEqualTo(plain.first(question, BUDGET));
      }
    }
  }
}
