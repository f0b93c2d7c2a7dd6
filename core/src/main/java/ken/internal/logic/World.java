package ken.internal.logic;

import java.util.List;
import java.util.StringJoiner;

/** The current values of some variables, position by position. */
public record World(List<Variable> variables, List<Value> values) {
  /** The formula that holds where the variables have these values. */
  public Expr asFormula() {
    return Exprs.haveValues(variables, values);
  }

  /** Compares worlds of the same variables, as they are listed. */
  public static int order(World left, World right) {
    for (int i = 0; i < left.variables.size(); i++) {
      int order = left.variables.get(i).domain().compare(left.values.get(i), right.values.get(i));
      if (order != 0) {
        return order;
      }
    }
    return 0;
  }

  /** Such as {@code month = July, day = 16}. */
  @Override
  public String toString() {
    StringJoiner text = new StringJoiner(", ");
    for (int i = 0; i < variables.size(); i++) {
      text.add(variables.get(i).name() + " = " + values.get(i));
    }
    return text.toString();
  }
}
