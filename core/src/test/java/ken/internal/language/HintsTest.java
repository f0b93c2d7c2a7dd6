package ken.internal.language;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.regex.Pattern;
import ken.internal.query.common.Result;
import ken.internal.testing.Ken;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Follows hints: the text that one quotes is put in for the {@code @}, and must then run. */
class HintsTest {
  private static final String MODEL =
      "model m { agents a, b  var x: 0..3 seen by a  var p: bool seen by b  var cell[i in 0..1]: bool seen by b }\n";

  @ParameterizedTest
  @CsvSource(
      delimiter = '§',
      quoteCharacter = '¤',
      textBlock =
          """
      Check x = 1 § 1 § @ x = 1
      chek x = 1 § 1 § @ x = 1
      check K_a p § 1 § check @
      check a knows p § 1 § check @
      program q { x = 1 } § 1 § check [@] true
      program q { x = 1 } § 2 § check [@] true
      program q { x < 1 } § 1 § check [@] true
      check p /\\ p § 1 § check p @ p
      check p implies p § 1 § check p @ p
      check x ∉ {1} § 1 § check x @ {1}
      check [if p { skip } elif p { skip }] p § 1 § check [if p { skip } @ p { skip }] p
      check K[a] x § 1 § check @
      check E[a, b] x § 1 § check @
      check C[all] (x, p) § 1 § check @
      check B[a] x + 1 § 1 § check @
      check M[a, b] cell § 1 § check @
      check cell § 1 § check @
      check K[alll] p § 1 § check K[@] p
      check tru § 1 § check @
      check cont(cell) = 1 § 1 § check @(cell) = 1
      check [anounce p] p § 1 § check [@ p] p
      check [!p] p § 1 § check @ p
      check [!p] p § 2 § check @ p
      check <x > 1> p § 1 § def f = p check @
      check [repeat { skip } until p] p § 2 § check [@] p
      check [secretly { skip }] p § 1 § check [@] p
      check B[a] § 1 § check @
      model n { agents a  var hand: subset of 0..6 seen by a } § 1 § model n { agents a  @ }
      model n { agents a  var y: bool } § 1 § model n { agents a  var y: bool @ }
      model n { agents a  var y seen by a } § 1 § model n { agents a  var @ seen by a }
      model n { agents a  var y seen by a } § 2 § model n { agents a  var @ seen by a }
      model n { var y: bool seen by c } § 1 § model n { @  var y: bool seen by c }
      model n { type T {u} } § 1 § model n { @ }
      model n { agents a  var y: bool seen by a  init K[a] y } § 1 § def f = p  @
      model n { agents a  var y: bool seen by a  assume a: K[a] y } § 1 § def f = p  @
      model n { agents a  world rain  world sun  link a: rain, snu } § 1 § model n { agents a  world rain  world sun  link a: rain, @ }
      announce p § 1 § def f = p  @
      check p expect true § 1 § def f = p  @
      check [tell a p] p § 1 § def e = p  check [@] p
      program go { skip }  check go § 2 § program go { skip }  check @
      program go(u) { skip }  check [go] p § 1 § def u = 1  program go(u) { skip }  check [@] p
      check [for i in int { skip }] p § 1 § check [for i in @ { skip }] p
      check sum(p) = 1 § 1 § def f = p  check @ = 1
      set engin smt § 1 § set @ smt
      set engine smtt § 1 § set engine @
      """)
  void suggestedTextRuns(String wrong, int quote, String mended) {
    String hint = ((Result.Failed) Ken.last(MODEL + wrong)).diagnostic().hint();
    List<String> quotes =
        Pattern.compile("`([^`]*)`").matcher(hint).results().map(match -> match.group(1)).toList();
    assertThat(quotes).as(hint).hasSizeGreaterThanOrEqualTo(quote);
    String followed = MODEL + mended.replace("@", quotes.get(quote - 1)) + "\ncheck true";
    assertThat(Ken.text(followed)).as(followed).isEqualTo("valid");
  }
}
