package ken.internal.output.report;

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
}
