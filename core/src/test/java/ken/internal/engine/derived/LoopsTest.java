package ken.internal.engine.derived;

import static org.assertj.core.api.Assertions.assertThat;

import ken.internal.base.budget.Budget;
import ken.internal.base.source.Source;
import ken.internal.language.Reading;
import ken.internal.query.common.Result;
import ken.internal.query.common.Settings;
import ken.internal.session.Interpreter;
import ken.internal.session.Outcome;
import ken.internal.testing.Ken;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Each way in which a loop is settled, and what is said when it is not. */
class LoopsTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '§',
      quoteCharacter = '¤',
      textBlock =
          """
      model m { agents a, b  var x: 0..3 seen by a  var h: bool seen by none } solve <while x != 0 { x := (x + 1) mod 4 }> true § "count":"8"
      model m { agents a, b  var x: 0..3 seen by a  var h: bool seen by none } solve <while x > 0 { choose { x := x mod 3 + 1 } or { h := not h } or { tell b: h } }> true § "count":"2"
      model m { agents a, b  var x: 0..3 seen by a  var h: bool seen by none } solve <while x = 1 { tell b: h; forget b }> true § no run of `while x = 1 { tell b: h; forget b }` ends from some worlds, such as x = 1
      model m { agents a, b  var x: 0..3 seen by a  var h: bool seen by none } solve <while not h { secretly seen by a { x := 0 } }> true § "count":"4"
      model m { agents a, b  var x: 0..3 seen by a  var h: bool seen by none } solve <new i = 0 seen by all; while i < 300 { i := i + 1 }; announce i = 300> true § "count":"8"
      model m { agents a, b  var x: 0..3 seen by a  var h: bool seen by none } solve <while x < 3 { new i = 0 seen by all; while i < x { i := i + 1 }; x := x + 1 }> x = 3 § "count":"8"
      model m { agents a, b  var x: 0..3 seen by a  var h: bool seen by none } solve <new i = 0 seen by all; while true { i := i + 1; announce i < 20 }> true § "count":"0"
      model m { agents a, b  var x: 0..3 seen by a  var n: int seen by b  init n >= 0 } solve <while n > 0 { n := n - 1 }> true at n < 12 § "count":"48"
      model m { agents a, b  var x: 0..3 seen by a  var n: int seen by b  init n >= 0 } check [while n > 0 { n := n - 1; x := (x + 1) mod 4 }] x = 0 at x = 0 § "result":"invalid"
      model m { agents a, b  var x: 0..3 seen by a  var n: int seen by b  init n >= 0 } check [while n > 0 { tell b: n }] n = 0 § "result":"valid"
      model m { agents a, b  var x: 0..3 seen by a  var n: int seen by b  init n >= 0 } check [while n > 0 { n := 3 - n + 2 * n - 3 }] n = 0 § "result":"valid"
      model m { agents a, b  var x: 0..3 seen by a  var n: int seen by b  init n >= 0 } model later = m after { while n > 0 { n := n - 1 } } check x < 3 § "result":"invalid"
      model m { agents kid[1..30]  var d[i in 1..30]: bool hidden from kid[i] } solve <while not Kw[kid[1]] d[1] { tell all: Kw[kid[2]] d[2] }> true § "count":"0"
      model m { agents a  var x: 0..20 seen by a  var k = 0 seen by a } check [while x < 20 { x := x + 1; k := k + 1 }] k = 99 § "counterexample":{"x":0,
      model m { agents a  var x: 0..1 seen by a  var k = 0 seen by a } check [while x = 0 { k := k + 1 }] false § "counterexample":{"x":1,
      """)
  void settles(String text, String json) {
    assertThat(Ken.json(Ken.last(text)).toString()).contains(json);
  }

  @Test
  void aLoopThatCannotBeSettledIsUnknownWithTheTurnsTried() {
    String text =
        "model m { agents a  var x: bool seen by a  var k = 0 seen by a } set timeout 0 check [while x { k := k + 1 }] false at x";
    assertThat(((Result.Unknown) Ken.last(text)).reason())
        .contains("the loop `while x { k := k + 1 }` was not settled after 8192 turns");
  }

  @Test
  void aLoopShowsItsTurnAndCanBeInterrupted() {
    Budget budget = Budget.unlimited();
    String text =
        "model m { agents a  var n: int seen by a } set timeout 0 check [while n > 0 { n := n - 1 }] n <= 0";
    Budget.Registration watcher =
        budget.watch(
            () -> {
              if (budget.activity().startsWith("loop, turn ")) {
                budget.interrupt();
              }
            });
    try (watcher;
        Interpreter interpreter = new Interpreter(Settings.DEFAULT)) {
      assertThat(
              interpreter.run(
                  Source.typed("", text), Reading.FILE, budget, (result, alone, allowed) -> {}))
          .isEqualTo(Outcome.INTERRUPTED);
    }
  }
}
