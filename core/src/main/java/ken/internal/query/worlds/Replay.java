package ken.internal.query.worlds;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import ken.internal.base.budget.Budget;
import ken.internal.logic.Expr;
import ken.internal.logic.Exprs;
import ken.internal.logic.Model;
import ken.internal.logic.Program;
import ken.internal.logic.Programs;
import ken.internal.logic.Valuation;
import ken.internal.logic.Variable;
import ken.internal.logic.rewrite.Recording;
import ken.internal.logic.rewrite.Substitution;
import org.jspecify.annotations.Nullable;

/**
 * Works out a whole recorded world from the few values that settle it: those that the variables
 * start with, are free to take, or get from a modality. An engine is asked for those alone.
 */
final class Replay {
  /**
   * One value that a variable takes. Without a formula, it is read from the variable that ends up
   * keeping it.
   */
  private static final class Setting {
    final Variable variable;
    final @Nullable Expr formula;
    Variable keeper;

    Setting(Variable variable, @Nullable Expr formula) {
      this.variable = variable;
      this.formula = formula;
      this.keeper = variable;
    }
  }

  private final List<Setting> settings = new ArrayList<>();
  private final List<Variable> keys;
  private final List<Variable> variables;
  private final Budget budget;

  Replay(Recording recording, Model model, Budget budget) {
    this.variables = recording.variables();
    this.budget = budget;
    Map<Variable, Variable> overwritten = new HashMap<>();
    recording.entries().forEach(entry -> overwritten.put(entry.variable(), entry.overwritten()));
    Map<Variable, Setting> current = new HashMap<>();
    model.variables().forEach(variable -> current.put(variable, set(variable, null)));
    for (Program step : model.history()) {
      budget.checkpoint();
      if (!(step instanceof Program.Announce)) {
        Variable variable =
            step instanceof Program.Assign assign
                ? assign.variable()
                : Programs.introduced(step).orElseThrow();
        Setting kept = current.get(overwritten.remove(variable));
        if (kept != null) {
          kept.keeper = variable;
        }
        current.put(
            variable,
            set(
                variable,
                Programs.expressions(step).stream()
                    .filter(value -> !Exprs.hasModality(value))
                    .findFirst()
                    .orElse(null)));
      }
    }
    // The current values come first, so that the first world is the one that a reader would call
    // first.
    Set<Variable> needed = new LinkedHashSet<>(model.variables());
    settings.stream()
        .filter(setting -> setting.formula == null)
        .forEach(setting -> needed.add(setting.keeper));
    this.keys = List.copyOf(needed);
  }

  private Setting set(Variable variable, @Nullable Expr formula) {
    settings.add(new Setting(variable, formula));
    return settings.get(settings.size() - 1);
  }

  List<Variable> keys() {
    return keys;
  }

  Valuation whole(Valuation ofKeys) {
    Map<Variable, Expr> given = ofKeys.asConstants();
    Map<Variable, Expr> values = new HashMap<>();
    for (Setting setting : settings) {
      values.put(
          setting.variable,
          setting.formula == null
              ? given.get(setting.keeper)
              : new Substitution(values, budget).apply(setting.formula));
    }
    return new Valuation(
        variables,
        Objects.requireNonNull(Exprs.constantValues(variables.stream().map(values::get).toList())));
  }
}
