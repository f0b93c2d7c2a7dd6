package ken.internal.engine.solver;

import java.util.HashMap;
import java.util.Map;
import ken.internal.logic.Variable;

/** Gives things distinct ASCII names that no solver has a meaning for. */
final class SmtNames {
  private final Map<Variable, String> variables = new HashMap<>();
  private final Map<String, Integer> uses = new HashMap<>();

  String of(Variable variable) {
    return variables.computeIfAbsent(variable, key -> fresh(key.name()));
  }

  String fresh(String wanted) {
    StringBuilder name = new StringBuilder("$");
    for (int i = 0; i < wanted.length(); i++) {
      char c = wanted.charAt(i);
      if (c < 128) {
        name.append(
            Character.isLetterOrDigit(c) || c == '_'
                ? String.valueOf(c)
                : c == ']' || c == ')' || c == ' ' ? "" : ".");
      } else if (c >= '₀' && c <= '₉') {
        name.append(c - '₀');
      } else {
        name.append(c == 'φ' ? "phi" : c == 'ψ' ? "psi" : "%" + Integer.toHexString(c));
      }
    }
    int use = uses.merge(name.toString(), 1, Integer::sum);
    return use == 1 ? name.toString() : name + "!" + use;
  }
}
