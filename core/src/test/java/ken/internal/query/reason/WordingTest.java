package ken.internal.query.reason;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import ken.internal.query.why.Explained;
import ken.internal.testing.Ken;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class WordingTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '§',
      quoteCharacter = '¤',
      textBlock =
          """
      why [if x = 1 { tell a: x + 10 } else { tell a: x + 20 }] Kv[a] x at x = 2 § a saw that the test `x = 1` failed and was told that x + 20 = 22, and
      why [choose { x := 0 } or { x := 1 }] (x = 0 or x = 1) § after this run x = 0
      why forall v in 0..1 seen by none: (v = 0 or v = 1) § for every v, `v = 0 or v = 1` is true; for v = 0, v = 0
      why [if x = 0 { skip }] K[a] x = 0 at x = 0 § the branch gives it away: a saw that the test `x = 0` held, which rules out (x = 1)
      why <if x = 0 { announce x = 1 } else { announce x = 0 }> true at x = 1 § cannot run: on a run where the test `x = 0` failed, what it announces is false
      why <announce x < 2; announce x = 2> true at x = 1 § cannot run: after 1 announcement, what
      why <choose i in 1..3 { tell a: x = i }> Kv[a] x at x = 2 § a saw that i = 2 was chosen and was told that x = 2
      why [announce x > 0; announce x < 2] K[a] x = 1 at x = 1 § a also considered (x = 2) possible, where x != 1, until `announce x < 2` removed it
      why [tell a: x; forget a] Kv[a] x § a was told that x = 0, but has lost that to a `forget`
      why <while x != 0 { skip }> true at x = 1 § no run of it ends
      why <while x < 2 { x := x + 1 }> K[b] x = 2 at x = 0 § b saw that the loop ended after 2 turns
      why [x = 0; secretly seen by b { x := 2 }] B[a] x = 0 at x = 0 § a did not see `x := 2`, and so takes it that x = 0
      why [x = 0; secretly seen by b { x := 2 }; tell a: x] B[a] x = 2 at x = 0 § a believed that x != 2, until `tell a: x` changed a's mind
      why [assume a: x = 1] B[a] x > 0 § a assumes `x = 1`, and so takes it that x > 0
      model d { agents a  world s: p  world t: p  world u  link a: s, t } why K[a] p at world = s § a considers only (world = s, p) and (world = t, p) possible, and there `p` is true
      def twice = x + x  why [tell a: twice mod 3] Kv[a] x at x = 2 § a was told that twice mod 3 = 1
      model v { agents a, b  var first, second, third, fourth: bool seen by none  var n: 0..2 seen by none  var u = n div 2 seen by a  var w = (n + 1) div 2 seen by b } why C[a, b] n < 2 at n = 0 § at world 2 b considers world 3 (with instead n = 2, u = 1) possible
      """)
  void reasonsAreInTheUsersTerms(String query, String words) {
    for (String engine : List.of("explicit", "bdd", "smt")) {
      Explained explained =
          (Explained)
              Ken.run("model m { agents a, b  var x: 0..2 seen by none }\n" + query, engine).get(0);
      assertThat(String.join("\n", Reason.sentences(explained.reasons()))).contains(words);
      ReasonProperties.assertTrue(explained.reasons(), query);
    }
  }
}
