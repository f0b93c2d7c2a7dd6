package ken.internal.logic;

/** The arithmetic operations. */
public enum Operation {
  ADD,
  NEGATE,
  MULTIPLY,
  DIVIDE,
  DIV,
  MOD,
  MIN,
  MAX,
  ABS
}
