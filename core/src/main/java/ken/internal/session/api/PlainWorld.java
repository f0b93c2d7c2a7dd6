package ken.internal.session.api;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import ken.internal.base.source.Spelling;
import ken.internal.logic.Valuation;
import ken.internal.logic.values.Rational;
import ken.internal.logic.values.Truth;
import ken.internal.logic.values.Value;

/** A world in the JDK's own types. */
record PlainWorld(Map<String, Object> values) implements ken.api.World {
  static ken.api.World of(Valuation world) {
    Map<String, Object> values = new LinkedHashMap<>();
    for (int i = 0; i < world.variables().size(); i++) {
      values.put(world.variables().get(i).name(), plain(world.values().get(i)));
    }
    return new PlainWorld(Collections.unmodifiableMap(values));
  }

  static Object plain(Value value) {
    if (value instanceof Truth truth) {
      return truth.holds();
    }
    return value instanceof Rational number && number.isWhole()
        ? number.numerator()
        : value.toString();
  }

  @Override
  public Object get(String variable) {
    Object value = values.get(variable);
    if (value == null) {
      throw new IllegalArgumentException(
          "there is no variable `"
              + variable
              + "`; "
              + Spelling.suggestion(variable, values.keySet(), "values() lists them"));
    }
    return value;
  }

  @Override
  public String toString() {
    return values.toString();
  }
}
