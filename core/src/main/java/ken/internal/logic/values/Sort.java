package ken.internal.logic.values;

/** The type of an expression. Integers and reals mix freely; agents are symbols. */
public enum Sort {
  BOOL,
  INT,
  REAL,
  SYMBOL;

  public boolean isNumber() {
    return this == INT || this == REAL;
  }
}
