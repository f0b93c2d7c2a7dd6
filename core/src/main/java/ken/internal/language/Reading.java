package ken.internal.language;

/** How a text is to be read. */
public enum Reading {
  FILE,
  /** A cell or a REPL entry, where a formula alone means {@code check}. */
  ENTRY,
  /** One formula, to check. */
  CHECK,
  /** One formula, to solve. */
  SOLVE
}
