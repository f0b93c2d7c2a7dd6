package ken.internal.language.syntax;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.stream.Collectors;
import ken.api.Session;
import ken.internal.base.budget.Budget;
import ken.internal.base.source.Source;
import ken.internal.language.print.StatementPrinter;
import ken.internal.testing.Ken;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The newer words are keywords only where they cannot be the user's own names. */
class UnreservedWordsTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '§',
      textBlock =
          """
      model m { agents a  var B[i in 1..2]: 0..2 seen by a } solve B[1] - 1 < B[2] § 6
      model m { agents a  var B[i in 1..2]: 0..2 seen by a } solve B[1] < B[2] > 0 § 3
      program go { announce B[1] stop } program stop { skip } model m { agents a  var B[i in 1..2]: bool seen by a } solve <go> true § 2
      def low(B) = B[1] - 1 < 0 model m { agents a  var c[i in 1..2]: 0..2 seen by a } solve low(c) § 3
      model m { agents B[1..2]  var p: bool seen by B[1] } solve K[B[1]] p § 1
      model m { agents a  var B: bool seen by a } solve B[a] B § 1
      model m { agents a  var x: 0..2 seen by a } program go { x := 0 } solve B[a] <go> x = 0 § 3
      model m { agents a  var x: 0..2 seen by a } solve B[a] -x < 0 § 2
      model m { agents a  var at, plan: bool seen by a } solve B[a] plan at at § 1
      model m { agents a  var at, plan: bool seen by a } solve at at at § 2
      model table { agents a  var p: bool seen by a } show table solve p § 1
      model plan(n) { agents a  var x: 1..n seen by a } use plan(2) show plan(3) solve true § 2
      model at { agents a  var p: bool seen by a } show at solve p § 1
      model m { agents a  var p: bool seen by a } show table p § 2
      model m { agents a  var p: bool seen by a } show table (p, true) § 2
      model m { agents a  var x: 0..2 seen by a } def product = 2 solve x < product() and product(x, 2) >= 0 § 2
      model m { agents a  var x: 0..2 seen by a } program assume { x := 0 } solve <assume x := x + 1> x = 1 § 3
      """)
  void eachTextHasItsMeaningAndKeepsItWhenPrinted(String text, String count) {
    assertThat(Ken.json(Ken.last(text)).get("count").getAsString()).isEqualTo(count);
    String printed =
        Parser.file(Source.typed("", text), Budget.unlimited()).stream()
            .map(StatementPrinter::print)
            .collect(Collectors.joining("\n"));
    assertThat(Ken.json(Ken.last(printed)).get("count").getAsString()).as(printed).isEqualTo(count);
  }

  @Test
  void anEntryThatStartsWithOneOfTheUsersNamesIsAFormula() {
    try (Session session = Session.open()) {
      session.run("model m { agents a  var x: 0..1 seen by a }");
      assertThat(session.run("table (x)").get(0).text()).startsWith("2 rows");
      session.run("def table(u) = u < 2");
      assertThat(session.run("table (x)").get(0).text()).isEqualTo("valid");
    }
  }
}
