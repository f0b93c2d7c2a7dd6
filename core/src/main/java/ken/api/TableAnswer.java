package ken.api;

import java.math.BigInteger;
import java.util.List;
import java.util.Optional;

/** The answer to {@code table}. */
public interface TableAnswer extends Answer {
  /** The headings; empty if the answer is unknown. */
  List<String> columns();

  /** The exact number of rows; empty if they are infinitely many, or the answer is unknown. */
  Optional<BigInteger> count();

  /** The first rows, up to the session's limit, with values as in {@link World#values}. */
  List<List<Object>> rows();
}
