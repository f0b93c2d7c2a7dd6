package ken.api;

/** Whether a formula holds at every world. */
public enum Verdict {
  VALID,
  INVALID,
  UNKNOWN
}
