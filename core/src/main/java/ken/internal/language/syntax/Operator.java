package ken.internal.language.syntax;

/** The binary operators. */
public enum Operator {
  IFF("<->", Level.IFF),
  IMPLIES("->", Level.IMPLIES),
  OR("or", Level.OR),
  XOR("xor", Level.XOR),
  AND("and", Level.AND),
  EQ("=", Level.COMPARISON),
  NE("!=", Level.COMPARISON),
  LT("<", Level.COMPARISON),
  LE("<=", Level.COMPARISON),
  GT(">", Level.COMPARISON),
  GE(">=", Level.COMPARISON),
  IN("in", Level.COMPARISON),
  NOT_IN("not in", Level.COMPARISON),
  PLUS("+", Level.SUM),
  MINUS("-", Level.SUM),
  TIMES("*", Level.PRODUCT),
  DIVIDE("/", Level.PRODUCT),
  DIV("div", Level.PRODUCT),
  MOD("mod", Level.PRODUCT),
  POWER("^", Level.POWER);

  /**
   * How tightly forms bind, loosest first. {@code ->} and {@code ^} group to the right, comparisons
   * chain.
   */
  public enum Level {
    /** Quantifiers and {@code if}, which reach as far right as they can. */
    OPEN,
    IFF,
    IMPLIES,
    OR,
    XOR,
    AND,
    /** {@code not} and the modalities. */
    PREFIX,
    COMPARISON,
    RANGE,
    SUM,
    PRODUCT,
    NEGATION,
    POWER,
    ATOM
  }

  private final String spelling;
  private final Level level;

  Operator(String spelling, Level level) {
    this.spelling = spelling;
    this.level = level;
  }

  public String spelling() {
    return spelling;
  }

  public Level level() {
    return level;
  }
}
