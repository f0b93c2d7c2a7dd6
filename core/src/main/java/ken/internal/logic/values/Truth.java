package ken.internal.logic.values;

/** A Boolean value. */
public enum Truth implements Value {
  FALSE,
  TRUE;

  public static Truth of(boolean holds) {
    return holds ? TRUE : FALSE;
  }

  public boolean holds() {
    return this == TRUE;
  }

  @Override
  public Sort sort() {
    return Sort.BOOL;
  }

  @Override
  public String toString() {
    return holds() ? "true" : "false";
  }
}
