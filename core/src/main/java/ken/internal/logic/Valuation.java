package ken.internal.logic;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import java.util.function.Predicate;
import ken.internal.logic.values.Value;

/** The current values of some variables, position by position. */
public record Valuation(List<Variable> variables, List<Value> values) {
  /** The formula that holds where the variables have these values. */
  public Expr asFormula() {
    return Exprs.haveValues(variables, values);
  }

  public Map<Variable, Expr> asConstants() {
    Map<Variable, Expr> constants = new HashMap<>();
    for (int i = 0; i < variables.size(); i++) {
      constants.put(variables.get(i), Exprs.constant(values.get(i)));
    }
    return constants;
  }

  public Value valueOf(Variable variable) {
    return values.get(variables.indexOf(variable));
  }

  /** The part of the world that some of its variables make up. */
  public Valuation keeping(Predicate<Variable> wanted) {
    Valuation part = new Valuation(new ArrayList<>(), new ArrayList<>());
    for (int i = 0; i < variables.size(); i++) {
      if (wanted.test(variables.get(i))) {
        part.variables.add(variables.get(i));
        part.values.add(values.get(i));
      }
    }
    return part;
  }

  /** Compares worlds of the same variables, as they are listed. */
  public static int order(Valuation left, Valuation right) {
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
