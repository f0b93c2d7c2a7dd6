package ken.api;

import java.util.Map;

/** A value for each declared variable. An array's cells are named like {@code has[alice,3]}. */
public interface World {
  /**
   * The values in declaration order: a {@link Boolean}; a {@link java.math.BigInteger} for a whole
   * number; or a {@link String} for a symbol, an agent, or a fraction such as {@code "5/6"}.
   */
  Map<String, Object> values();

  /**
   * One of {@link #values}.
   *
   * @throws IllegalArgumentException if there is no such variable
   */
  Object get(String variable);
}
