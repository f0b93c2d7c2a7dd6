package ken.internal.logic.values;

import org.jspecify.annotations.Nullable;

/**
 * A symbol such as {@code May}, or an agent such as {@code child[2]}. Codes are unique in a model.
 */
public record Symbol(String name, int code) implements Value {
  @Override
  public Sort sort() {
    return Sort.SYMBOL;
  }

  // Written out, because linking the generated ones slows start-up.
  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Symbol symbol && code == symbol.code && name.equals(symbol.name);
  }

  @Override
  public int hashCode() {
    return code;
  }

  @Override
  public String toString() {
    return name;
  }
}
