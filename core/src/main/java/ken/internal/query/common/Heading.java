package ken.internal.query.common;

import java.util.List;
import java.util.Optional;
import ken.internal.base.source.Span;

/**
 * What every answer to a query carries.
 *
 * @param keyword the word that the query starts with
 * @param span the whole query as written
 * @param engine the engine that answered, or empty if none was needed
 */
public record Heading(
    String keyword,
    Span span,
    String engine,
    long millis,
    List<String> warnings,
    Optional<Expectation> expectation) {
  private static final int LONGEST_ECHO = 160;

  /** The query as written, on one line. */
  public String echo() {
    return span.excerpt(LONGEST_ECHO);
  }

  /** How an {@code expect} went. {@code detail} says what was wanted and found, when it failed. */
  public record Expectation(boolean met, String detail) {}
}
