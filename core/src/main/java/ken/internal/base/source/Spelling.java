package ken.internal.base.source;

import java.util.Locale;

/** Finds the name that a misspelt one was probably meant to be. */
public final class Spelling {
  private static final int LONGEST_COMPARED = 64;

  private Spelling() {}

  /** "did you mean `x`?" for the closest candidate, or {@code otherwise} if none is close. */
  public static String suggestion(String written, Iterable<String> candidates, String otherwise) {
    String best = null;
    int least = written.length() <= 2 ? 1 : written.length() <= 5 ? 2 : 3;
    String folded = written.toLowerCase(Locale.ROOT);
    for (String candidate : candidates) {
      if (Math.abs(candidate.length() - written.length()) < least
          && candidate.length() < LONGEST_COMPARED) {
        int distance = distance(folded, candidate.toLowerCase(Locale.ROOT));
        if (distance < least && !candidate.equals(written)) {
          least = distance;
          best = candidate;
        }
      }
    }
    return best == null ? otherwise : "did you mean `" + best + "`?";
  }

  /** Edits that turn one into the other, where exchanging neighbours counts as one. */
  private static int distance(String a, String b) {
    int[][] edits = new int[a.length() + 1][b.length() + 1];
    for (int i = 0; i <= a.length(); i++) {
      for (int j = 0; j <= b.length(); j++) {
        if (i == 0 || j == 0) {
          edits[i][j] = i + j;
          continue;
        }
        int replace = edits[i - 1][j - 1] + (a.charAt(i - 1) == b.charAt(j - 1) ? 0 : 1);
        edits[i][j] = Math.min(replace, Math.min(edits[i - 1][j], edits[i][j - 1]) + 1);
        if (i > 1
            && j > 1
            && a.charAt(i - 1) == b.charAt(j - 2)
            && a.charAt(i - 2) == b.charAt(j - 1)) {
          edits[i][j] = Math.min(edits[i][j], edits[i - 2][j - 2] + 1);
        }
      }
    }
    return edits[a.length()][b.length()];
  }
}
