package ken.internal.language;

import static org.assertj.core.api.Assertions.assertThat;

import ken.internal.base.source.Diagnostic;
import ken.internal.query.common.Result;
import ken.internal.testing.Ken;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Bad input is blamed on its culprit, with a hint that names the fix. */
class ErrorsTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '§',
      quoteCharacter = '\'',
      textBlock =
          """
      Check x = 1                          § Check      § write `check`
      chek x = 1                           § chek       § did you mean `check`
      check K_a p[0]                       § p          § `K[a] p`
      check K_a(p[0])                      § K_a        § `K[a] p`
      check K(a, p[0])                     § K          § `K[a] p`
      check [skip] K a p[0]                § a          § `K[a] p`
      program q { x = 1 }                  § =          § `x := 1`
      program q { x < 1 }                  § x < 1      § `announce x < 1`
      check p[0] /\\ p[1]                  § /\\        § write `and`
      check p[0] AND p[1]                  § AND        § write `and`
      check p[0] implies p[1]              § implies    § write `->`
      check x := 1                         § :=         § write `=`
      check K[a] x                         § x          § `Kv[a] x`
      check Kw[b] (x, x)                   § (x, x)     § `Kv[b] (x, x)`
      check K[a, b] p[0]                   § a, b       § `E`
      check C[none] p[0]                   § none       § at least one agent
      check K[x] p[0]                      § x          § must be constant
      check cont(p) = 1                    § cont       § did you mean `count`
      check p + 1 = 2                      § p          § `p[i]`
      check sum(p) = 1                     § p          § `count(f)`
      check x = a                          § x = a      § compares a number with a symbol
      check a < b                          § a          § `=` and `!=` only
      check (x, x) = (1, 2, 3)             § (x, x) = (1, 2, 3) § 2 values with 3
      check p[2]                           § p[2]       § runs over 0..1
      check x / 2 mod 2 = 0                § mod        § takes integers
      check forall v in int where v > 0: true § v > 0   § must be constant
      check forall v in 0..1 seen by a: [v := 0] true § v § cannot be assigned
      check [x := true] true               § true       § ranges over 0..3
      check [repeat -1 { skip }] true      § -1         § negative
      check <p[0] := x > 1> p[0]           § >          § parentheses
      check <tell a: x > 1 and p[0]> true  § >          § parentheses
      check <!p[0]> true                   § !          § `<announce not p>`
      check false and nowhere              § nowhere    § unknown name
      check [new k = x seen by b] k = x    § k          § end of its block
      check [x := x div 2; x := x + 3] true § x := x + 3 § value 4, outside its domain 0..3, at x = 1
      check x < 3 -> [x := x + 1] true     § x := x + 1 § at x = 3
      check [x := 4] true and false        § x := 4     § outside its domain
      model n = m after { x := x - 1 }     § x := x - 1 § value -1
      model n { var y, y: bool seen by all } § y        § already has
      model n { var K[i in 0..1]: bool seen by all } § K § is a modality
      model n { var set: bool seen by all } § set       § reserved word
      use n                                § n          § the models are m
      use m(3)                             § m(3)       § takes 0 arguments
      set engine sat                       § sat        § did you mean `smt`
      set limit -1                         § -1         § 0 or more
      translate true as pdf                § pdf        § latex, smtlib
      translate C[a, b] p[0] as smtlib     § C[a, b] p[0] § fixed point
      show to "m.ken"                      § "m.ken"    § .svg
      why true at x = 9                    § x = 9      § no world
      load "nowhere.ken"                   § "nowhere.ken" § there is no file
      check [while p[0] { skip }] true     § while      § reserved
      """)
  void kenText(String line, String culprit, String help) {
    assertBlames(Ken.SMALL + line, 6, culprit, help);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '§',
      textBlock =
          """
      VALID? 3                        § 3     § not in VARS
      VALID? b knows that 1           § b     § no agent `b`
      VALID? a knows 1                § knows § `knows that`
      VALID? 1 and 2                  § and   § `&`
      VALID 1                         § VALID § `VALID?`
      VALID? Forall 1 a knows that 1  § knows that § propositional
      TRUE? {} 1                      § {}    § LAW
      UPDATE! 1 TRUE? {2} 2           § {2}   § UPDATE!
      """)
  void smcdelText(String line, String culprit, String help) {
    assertBlames("VARS 1,2\nLAW 1 | 2\nOBS a: 1\n" + line, 4, culprit, help);
  }

  private static void assertBlames(String text, int line, String culprit, String help) {
    Diagnostic error = ((Result.Failed) Ken.last(text)).diagnostic();
    assertThat(error.messageWithHint()).contains(help);
    assertThat(error.span().line()).isEqualTo(line);
    assertThat(error.span().text()).isEqualTo(culprit);
  }

  @Test
  void theCaretStandsUnderTheCulprit() {
    assertThat(Ken.text(Ken.CHERYL + "check\t⊤ ∧ K[albert] dya = 1"))
        .isEqualTo(
            """
        test.ken:13:21: error: unknown name `dya`
          13 | check  ⊤ ∧ K[albert] dya = 1
             |                      ^^^
          hint: did you mean `day`?""");
  }

  @Test
  void anErrorInADefinitionNamesItsUse() {
    assertThat(Ken.text(Ken.SMALL + "def next(i) = p[i + 1]\ncheck next(1)"))
        .startsWith("test.ken:6:15: error: there is no `p[2]` (reached from `next(1)` at line 7)");
  }

  @Test
  void anUnclosedBracketIsNamed() {
    assertThat(Ken.text(Ken.SMALL + "check (p[0] and\n(p[1])\n"))
        .contains("found the end of the input", "the `(` at line 6, column 7 is still open");
  }
}
