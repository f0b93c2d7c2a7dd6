package ken.internal.logic;

/** The connectives. */
public enum Junctor {
  AND,
  OR,
  XOR,
  IMPLIES,
  IFF
}
