package ken.internal.language.elaborate;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import ken.internal.base.budget.Budget;
import ken.internal.base.source.Source;
import ken.internal.base.source.Span;
import ken.internal.language.print.LogicToSyntax;
import ken.internal.language.print.Words;
import ken.internal.language.syntax.Parser;
import ken.internal.language.syntax.Statement;
import ken.internal.logic.Expr;
import ken.internal.logic.Exprs;
import ken.internal.logic.Variable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What syntax becomes, read back as text. No engine runs. */
class ElaboratorTest {
  private static final Budget BUDGET = Budget.unlimited();
  private static final String MODEL =
      """
      model m {
        agents a, b, kid[1..3]
        type Day = {Mon, Tue, Wed}
        var day: Day seen by a
        var x: 0..3 seen by kid[1..2]
        var p[i in 0..1]: bool hidden from b
        def twice(u) = u + u
        def some(f) = exists i in 0..1: p[i] and f
      }""";

  private static NamedModel model(String text) {
    return ModelBuilder.build(
        (Statement.DefineModel) Parser.file(Source.typed("", text), BUDGET).get(0),
        List.of(),
        Map.of(),
        BUDGET);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '§',
      textBlock =
          """
      forall i in 0..1: p[i] § p[0] and p[1]
      forall i in 0..1 where x > i: p[i] § (x > 0 -> p[0]) and (x > 1 -> p[1])
      exists i in 0..3 where i < 2: p[i] § p[0] or p[1]
      forall i in 2..2: some(x = i) § (p[0] and x = 2) or (p[1] and x = 2)
      twice(x) = 2^3^0 + (6 xor 3) § twice(x) = 7
      false and p[7] § false
      day > Mon § day in {Tue, Wed}
      Mon < Wed § true
      K[kid[2..1]] p[0] § true
      M[a, b] p[0] § M[a] p[0] and M[b] p[0]
      B[a] p[x mod 2] § B[a] p[x mod 2]
      sum(i for i in 1..2 where p[i - 1]) = 0 § (if p[0] then 1 else 0) + (if p[1] then 2 else 0) = 0
      [if false { x := 9 } else { p[x] := true }] true § [p[x] := true] true
      [secretly hidden from a { tell b: x }; forget b] true § [secretly hidden from a { tell b: x }; forget b] true
      """)
  void unrolls(String written, String unrolled) {
    NamedModel named = model(MODEL);
    Expr formula =
        new Elaborator(named.vocabulary(), Map.of(), Span.NOWHERE, BUDGET)
            .formula(Parser.term(Source.typed("", written), BUDGET));
    assertThat(new LogicToSyntax(named.model().origin()).brief(Exprs.bare(formula)))
        .isEqualTo(unrolled);
  }

  @Test
  void eachVariableHasItsObservers() {
    assertThat(model(MODEL).model().variables())
        .map(variable -> variable + " " + Words.observers(variable.observers()))
        .containsExactly(
            "day seen by a",
            "x seen by kid[1], kid[2]",
            "p[0] hidden from b",
            "p[1] hidden from b");
  }

  @Test
  void aDrawnModelHasItsWorldAndThenItsAtoms() {
    assertThat(model("model m { agents a  world s: q  world t: not p, q }").model().variables())
        .map(Variable::name)
        .containsExactly("world", "q", "p");
  }
}
