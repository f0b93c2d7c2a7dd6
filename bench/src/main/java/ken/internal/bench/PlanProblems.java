package ken.internal.bench;

/**
 * The planning problems at any size, in Ken. Those that ask for a shortest plan state its length.
 */
final class PlanProblems {
  private PlanProblems() {}

  /** Ask the muddy children, one at a time, until the first knows. The second half are muddy. */
  static String ask(int n, boolean shortest) {
    return """
        model muddy(n) {
          agents child[1..n]
          var dirty[i in 1..n]: bool hidden from child[i]
          init count(dirty) >= 1
        }
        program ask(i) { tell all: Kw[child[i]] dirty[i] }
        """
        + query(
            "muddy(" + n + ")",
            "Kw[child[1]] dirty[1] using {ask(i) for i in 1..n}"
                + " at forall i in n div 2 + 1..n: dirty[i]",
            shortest,
            n - 1);
  }

  /** Each message passes on the sender's own secret, until everyone knows every secret. */
  static String confide(int n, boolean shortest) {
    return """
        model friends(n) {
          agents friend[1..n]
          var secret[i in 1..n]: bool seen by friend[i]
        }
        program confide(i, j) { announce not Kw[friend[j]] secret[i]; tell friend[j]: secret[i] }
        """
        + query(
            "friends(" + n + ")",
            "forall i in 1..n: Kv[friend[i]] secret"
                + " using {confide(i, j) for i in 1..n, j in 1..n where i != j}"
                + " at count(secret) = n",
            shortest,
            n * (n - 1));
  }

  /** In a call, two friends swap all the secrets that they know. It needs 4 friends or more. */
  static String calls(int n) {
    return """
        model gossip(n) {
          agents friend[1..n]
          var secret[i in 1..n]: bool seen by friend[i]
        }
        program call(i, j) {
          for k in 1..n where k != i and k != j {
            tell friend[i], friend[j]:
              (Kw[friend[i]] secret[k] or Kw[friend[j]] secret[k]) and secret[k]
          }
          tell friend[i], friend[j]: (secret[i], secret[j])
        }
        def experts = forall i in 1..n: Kv[friend[i]] secret
        """
        + query(
            "gossip(" + n + ")",
            "experts using {call(i, j) for i in 1..n, j in 1..n where i < j}",
            true,
            2 * n - 4);
  }

  private static String query(String model, String task, boolean shortest, int length) {
    return "use "
        + model
        + (shortest ? "\nplan " + task + " expect " + length : "\nset plans any\nplan " + task);
  }
}
