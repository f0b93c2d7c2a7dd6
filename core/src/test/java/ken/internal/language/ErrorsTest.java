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
      check E[a, b] x                      § x          § `Kv[a, b] x`
      check C[none] p[0]                   § none       § at least one agent
      check K[x] p[0]                      § x          § must be constant
      check cont(p) = 1                    § cont       § did you mean `count`
      check p + 1 = 2                      § p          § `p[0]`
      check sum(p) = 1                     § p          § `count(f)`
      check x = a                          § x = a      § compares a number with a symbol
      check (x, x) < (1, 2)                § (x, x)     § `=` and `!=` only
      check (x, x) = (1, 2, 3)             § (x, x) = (1, 2, 3) § 2 values with 3
      check p[2]                           § p[2]       § runs over 0..1
      check x / 2 mod 2 = 0                § mod        § takes integers
      check min(i for i in 0..3 where i < x) = 0 § i < x § must be constant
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
      check Pr[a] (x = 1) = 1              § (          § no probabilities, and counts of worlds are not chances
      check [repeat { skip } until x = 1] true § {      § see `while`
      model n { agents a  var hand: subset of 0..6 seen by a } § subset of § array of Booleans
      check X[a] p[0]                      § p          § the modalities are
      check B[a]                           § B          § needs a formula after it
      check x = 1 or p[x]                  § p[x]       § out of range at x = 2
      check x > 1 or K[b] p[x]             § p[x]       § out of range at x = 2
      check [p[x] := true] true            § p[x]       § out of range at x = 2
      model n { var i: 0..2 seen by all  var c[k in 0..1]: bool seen by all  init c[i] } § c[i] § at i = 2
      check ((x - 1) xor 1) = 0            § (x - 1) xor 1 § negative number at x = 0
      check 2^(x - 1) > 0                  § 2^(x - 1)  § negative exponent at x = 0
      check 2^-1 > 0                       § 2^-1       § from 0 up
      check 2^2^2^2^2^2 > 0                § 2^2^2^2^2^2 § limit
      check forall v in int: 2^abs(v) > 0  § 2^abs(v)   § finite range
      check p[0] ^ p[1]                    § p[0]       § `xor`
      model n { var c: {red, blue} seen by all  var d: {blue, red} seen by all  init c < d } § c < d § no one domain
      check [secretly { skip }] true       § {          § who is in on the secret
      check [while p[0] seen by a { skip }] true § seen § everyone sees
      check [if p[0] seen by a { forget a }] true § forget a § after the block
      check [tell {i for i in agents where p[0]}: x] true § p[0] § must be constant
      check [secretly seen by a { x := 1; x := x + 3 }] true § x := x + 3 § value 4, outside its domain 0..3, at x = 1
      check [while x > 0 { x := x + 1 }] true § x := x + 1 § value 4
      check [x := 0; p[1] := false; while p[x] { x := 2 }] true § p[x] § out of range at x = 2
      translate [while p[0] { skip }] true § [while p[0] { skip }] true § least fixed point
      model n { agents a  var q: bool seen by a  assume a: K[a] q } § K[a] q § `assume`
      model n { agents a  world s: q, not q } § q       § both true and false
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
