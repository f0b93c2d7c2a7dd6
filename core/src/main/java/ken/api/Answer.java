package ken.api;

import java.util.List;
import java.util.Optional;

/**
 * The answer to a query: a {@link CheckAnswer}, {@link SolveAnswer}, {@link TableAnswer}, {@link
 * ProveAnswer}, {@link CompareAnswer} or {@link PlanAnswer}, or else one with only text.
 */
public interface Answer {
  /** The answer as the REPL prints it. The wording is for people and may change. */
  String text();

  /** Why there is no answer, if no engine could decide. */
  Optional<String> unknownReason();

  /** Whether the query's {@code expect} was met; empty if it has none, or no answer. */
  Optional<Boolean> expectationMet();

  List<String> warnings();
}
