package ken.internal.engine.bdd;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.math.BigInteger;
import java.util.List;
import java.util.Random;
import ken.internal.base.budget.Budget;
import ken.internal.engine.Question;
import ken.internal.engine.Solutions;
import ken.internal.engine.explicit.ExplicitEngine;
import ken.internal.logic.Expr;
import ken.internal.logic.Variable;
import ken.internal.testing.Questions;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.PropertyDefaults;
import net.jqwik.api.ShrinkingMode;

/** Every order of the bits gives the table's answer, on models large enough for order to matter. */
@PropertyDefaults(shrinking = ShrinkingMode.OFF)
class ArrangementProperties {
  private static final Budget BUDGET = Budget.unlimited();
  private static final long MOST_STEPS = 10_000_000;

  private static String any(Random random, String... choices) {
    return choices[random.nextInt(choices.length)];
  }

  private static String sum(Random random) {
    int weight = random.nextInt(9) - 4;
    return any(
        random,
        "count(p)",
        "sum(if p[i] then i + " + weight + " else 0 for i in 1..10)",
        "(count(p[i] and p[i + 1] for i in 1..9) - x * " + weight + ")",
        "(x - count(p[i] for i in 2..9) - count(not p[i] for i in 1..4))");
  }

  private static void assertAllAgree(String text) {
    Question question = Questions.of(text);
    Solutions expected = Questions.solved(question, new ExplicitEngine());
    for (List<List<Variable>> blocks : new Ordering(question, BUDGET).candidates()) {
      for (Placement.Summaries summaries : Placement.Summaries.values()) {
        DiagramModel model = new DiagramModel(new Arrangement(blocks, summaries));
        assertThat(model.answer(new DiagramModel.Task(question, 5, true), () -> {}, BUDGET))
            .as(text)
            .isEqualTo(expected);
      }
    }
  }

  @Property(seed = "1", tries = 40)
  void sumsAndResiduesOfManyBits(@ForAll long seed) {
    Random random = new Random(seed);
    assertAllAgree(
        "model m { agents a, b, c  var p[i in 1..10]: bool seen by {a for j in 1..3 where j = i}"
            + " var x: -1..1 seen by b  init count(p) "
            + any(random, "= 4", "<= 3", ">= 0")
            + " }\ncheck [tell "
            + any(random, "all: ", "a, c: ")
            + sum(random)
            + any(random, "", " mod 2", " mod 7", " mod 8")
            + "; tell "
            + any(random, "all: ", "b, c: ")
            + sum(random)
            + any(random, "", " mod 5", " > 2")
            + "] "
            + any(
                random,
                "Kv[c] p",
                "forall i in 4..10: not K[a] p[i]",
                "exists i in 1..10: Kw[b] p[i]",
                "exists i in 1..9: Kv[c] count(p[i], p[i + 1])",
                "forall i in 4..7: M[a] p[i] and not Kw[b] p[i + 1] and M[c] p[i - 1]",
                "K[c] " + sum(random) + " >= 3"));
  }

  @Property(seed = "4", tries = 25)
  void sumsAndAveragesOfRangesThatDoNotStartAtZero(@ForAll long seed) {
    Random random = new Random(seed);
    String total =
        any(random, "sum(n)", "(n[1] - n[2] + n[3] - n[4] + n[5])", "(sum(n) + n[2] - 9)");
    assertAllAgree(
        "model m { agents a, b  var n[i in 1..5]: "
            + any(random, "1..6", "-3..1", "18..21", "-9..-5")
            + " seen by {a for j in 1..2 where j = i} }\ncheck [tell all: "
            + total
            + any(random, "", " div 5", " div 4", " div -3", " div 0", " mod 6")
            + "] "
            + any(
                random,
                "Kv[a] n[5]",
                "K[b] n[1] > min(n)",
                "M[a] " + total + " = 7",
                "K[a] " + total + " div 3 >= -2"));
  }

  @Property(seed = "2", tries = 12)
  void wideNumbersThatProgramsIntroduce(@ForAll long seed) {
    Random random = new Random(seed);
    String modulus = any(random, " mod 19", " mod 32", " div 2");
    assertAllAgree(
        "model m { agents a, b  var x: 0..17 seen by a  var c: bool seen by b }\n"
            + "check <new r: 0..17 seen by a; new s: 0..17 seen by "
            + any(random, "a", "b")
            + "; tell b: "
            + any(random, "(r + s)", "(x - r)", "(x + (if c then r else s))")
            + modulus
            + "; tell all: "
            + any(random, "(x + s)", "(r - s)")
            + modulus
            + "; announce "
            + any(random, "Kv[b] x and r = 3", "(K[b] x > 4 and s < x)", "not Kw[a] c and r = s")
            + "> true");
  }

  @Property(seed = "3", tries = 20)
  void runningTotalsThatAreComparedAndShown(@ForAll long seed) {
    Random random = new Random(seed);
    Question question =
        Questions.of(
            "model m { agents a  var t: -50..50 seen by none  var p[i in 1..10]: bool seen by "
                + any(random, "a", "none")
                + " var u = count(p) - t seen by none  init t = 1 }\ncheck <for i in 1..10 { if p[i] { t := t "
                + any(random, "+ 1", "- 2", "+ i mod 3")
                + " } }> ("
                + any(random, "", "p[1] and ", "(forall i in 1..10: p[i] = (i mod 3 = 0)) and ")
                + any(random, "t = 4", "t = 1", "t = -5", "(3 < t)", "t mod 3 = 1")
                + any(random, ")", " and u = 2)"));
    Expr.After run = (Expr.After) question.formula();
    Question later = new Question(question.model().after(List.of(run.program())), run.body());
    for (Question asked : List.of(question, later)) {
      assertThat(Questions.solved(asked, new BddEngine()))
          .isEqualTo(Questions.solved(asked, new ExplicitEngine()));
    }
  }

  @Example
  void aSwellingOrderIsOvertaken() {
    Question question =
        Questions.of(
            "model m { agents a  var p[i in 1..16]: bool seen by a  var q[i in 1..16]: bool seen by a }"
                + " check forall i in 1..16: p[i] <-> q[i]");
    DiagramModel apart =
        new DiagramModel(
            new Arrangement(
                question.shown().stream().map(List::of).toList(), Placement.Summaries.JUDGED));
    DiagramModel.Task task = new DiagramModel.Task(question, 1, true);
    Reordering watch = new Reordering(apart, task, 1 << 10, BUDGET);
    assertThatThrownBy(() -> apart.answer(task, watch::checkpoint, BUDGET))
        .isInstanceOfSatisfying(
            Reordering.Overtaken.class,
            overtaken ->
                assertThat(overtaken.solutions.count()).contains(BigInteger.valueOf(1 << 16)));
  }

  /** Hiding the cards would take a node for each set of cards that the third player may hold. */
  @Example
  void whatIsKnownEverywhereTakesNoSetsOfNodes() {
    String deal =
        """
      model m { agents ann, bob  var owner[k in 0..22]: 1..3 seen by none
        var mine[k in 0..22] = owner[k] = 2 seen by bob
        init count(owner[k] = 1 for k in 0..22) = 11 and count(mine) = 11 }
      check [tell all: sum(k for k in 0..22 where owner[k] = 1) mod 23] %s
      """;
    assertThat(stepsToFindNoWorld(deal.formatted("not Kv[bob] owner"))).isLessThan(2_000_000);
    assertThat(stepsToFindNoWorld(deal.formatted("(Kv[bob] owner[3] -> false)")))
        .isLessThan(2_000_000);
  }

  @Example
  void aQuestionDoesNotPullApartWhatTheModelTies() {
    assertThat(
            stepsToFindNoWorld(
                """
      model m { agents a  var mark[j in 1..6, i in 1..10]: bool seen by a  var vote[i in 1..10]: 1..6 seen by a
        init forall i in 1..10, j in 1..6: mark[j, i] <-> vote[i] = j }
      check (exists i in 2..10: vote[i] != vote[1]) and count(mark) != 10
      """))
        .isLessThan(100_000);
  }

  @Example
  void padsGoBesideWhatTheyHideAndNotBesideAChoiceThatAllShare() {
    assertThat(
            stepsToFindNoWorld(
                """
      model m { agents a, b  var text[i in 0..1, k in 1..24]: bool seen by a  var c: bool seen by b }
      check <for k in 1..24 { new r: bool seen by a; new s: bool seen by a; tell b: if c then r else s;
        tell b: text[0, k] xor r; tell b: text[1, k] xor s }> (c and Kw[b] text[1, 7])
      """))
        .isLessThan(200_000);
  }

  @Example
  void doublingTheDinersOnlyDoublesTheSteps() {
    assertThat(stepsFor(400)).isLessThan(3 * stepsFor(200));
  }

  private static long stepsFor(int diners) {
    return stepsToFindNoWorld(
        """
            model m {
              agents d[0..N-1]
              var paid[i in 0..N-1]: bool seen by d[i]
              var coin[i in 0..N-1]: bool seen by d[i], d[(i + 1) mod N]
              init count(paid) <= 1
            }
            check [for i in 0..N-1 { tell all: paid[i] xor coin[(i - 1) mod N] xor coin[i] }]
              exists i in 1..N-1: K[d[0]] paid[i]
            """
            .replace("N", Integer.toString(diners)));
  }

  private static long stepsToFindNoWorld(String text) {
    Question question = Questions.of(text);
    DiagramModel model = new DiagramModel(Arrangement.suiting(question, BUDGET));
    Solutions found =
        model
            .diagrams()
            .within(
                MOST_STEPS,
                () -> model.answer(new DiagramModel.Task(question, 0, true), () -> {}, BUDGET));
    assertThat(found).isNotNull().matches(Solutions::isEmpty);
    return model.diagrams().table().steps();
  }
}
