package ken.internal.output.report;

import java.util.ArrayList;
import java.util.List;
import ken.internal.query.reason.Reason;

/** A piece of a result, in no format yet. */
public sealed interface Part {
  /** How a verdict is coloured. */
  enum Tone {
    GOOD,
    BAD,
    DOUBTFUL,
    PLAIN
  }

  /** A verdict, and the rest of its line. Backquotes mark code, here and in other sentences. */
  record Verdict(Tone tone, String word, String rest) implements Part {}

  /** A sentence. */
  record Sentence(String text) implements Part {}

  /** A remark in the background, such as how to see more. */
  record Aside(String text) implements Part {}

  /** Text to be shown just as it is. */
  record Code(String text) implements Part {}

  /** Rows under headings. */
  record Grid(List<String> headings, List<List<String>> rows) implements Part {}

  /** Reasons, nested. */
  record Reasons(List<Reason> reasons) implements Part {}

  /** What a picture shows better, where there is one. */
  record WithoutPicture(List<Part> parts) implements Part {}

  /** Where the picture goes, if there is one. With no such part, it comes last. */
  record PictureHere() implements Part {}

  /** Details that a page folds away under a picture, behind the line that says what they are. */
  record Folded(String summary, List<Part> parts) implements Part {}

  /** The parts, with the last word on a met {@code expect} moved into the verdict's line. */
  static List<Part> compact(List<Part> parts) {
    int last = parts.size() - 1;
    if (last > 0 && parts.get(last) instanceof Aside aside && aside.text().equals("as expected")) {
      for (int i = 0; i < last; i++) {
        if (parts.get(i) instanceof Verdict verdict) {
          List<Part> fewer = new ArrayList<>(parts.subList(0, last));
          fewer.set(
              i, new Verdict(verdict.tone(), verdict.word(), verdict.rest() + " (as expected)"));
          return fewer;
        }
      }
    }
    return parts;
  }
}
