package ken.internal.output.report;

import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import ken.internal.engine.Solutions;
import ken.internal.language.print.LogicToSyntax;
import ken.internal.language.print.SyntaxText;
import ken.internal.language.syntax.Term;
import ken.internal.logic.Expr;
import ken.internal.logic.Observers;
import ken.internal.logic.Origin;
import ken.internal.logic.Variable;
import ken.internal.logic.rewrite.Rebuild;
import ken.internal.logic.values.Domain;

/** The condition that describes infinitely many worlds, as text that can follow {@code expect}. */
public final class Conditions {
  private final Set<String> taken = new HashSet<>();
  private final Map<Variable, Variable> bound = new HashMap<>();
  private final IdentityHashMap<Expr, Expr> renamed = new IdentityHashMap<>();

  private Conditions(Origin origin) {
    origin.agents().forEach(agent -> take(agent.toString()));
    Set<Domain> domains = Collections.newSetFromMap(new IdentityHashMap<>());
    for (Variable variable : origin.variables()) {
      take(variable.base());
      variable.indices().forEach(index -> take(index.toString()));
      if (variable.domain() instanceof Domain.Listed listed && domains.add(listed)) {
        listed.values().forEach(value -> take(value.toString()));
      }
    }
  }

  /**
   * As Ken text. It is empty if the worlds are finitely many, or if it would pass {@code room}
   * columns, since a part of a condition says something else.
   */
  public static Optional<String> text(Solutions solutions, Origin origin, int room) {
    return solutions
        .condition()
        .map(condition -> SyntaxText.brief(new Conditions(origin).term(condition, origin), room))
        .filter(text -> !text.endsWith("..."));
  }

  private Term term(Expr condition, Origin origin) {
    takeSymbols(condition, Collections.newSetFromMap(new IdentityHashMap<>()));
    Expr named = renamed(condition);
    LogicToSyntax syntax = new LogicToSyntax(origin);
    // Without `seen by`, finite quantifiers are unrolled, and many in a row would be too large.
    return bound.keySet().stream().anyMatch(variable -> variable.domain() instanceof Domain.Finite)
        ? syntax.term(named)
        : syntax.firstOrder(named);
  }

  private void take(String name) {
    int bracket = name.indexOf('[');
    taken.add(bracket < 0 ? name : name.substring(0, bracket));
  }

  private void takeSymbols(Expr expr, Set<Expr> visited) {
    if (!visited.add(expr)) {
      return;
    }
    if (expr instanceof Expr.Constant constant) {
      take(constant.value().toString());
    } else if (expr instanceof Expr.Member member) {
      member.rows().forEach(row -> row.forEach(value -> take(value.toString())));
    } else if (expr instanceof Expr.Quantified quantified
        && quantified.variable().domain() instanceof Domain.Listed listed) {
      listed.values().forEach(value -> take(value.toString()));
    }
    expr.operands().forEach(operand -> takeSymbols(operand, visited));
  }

  /** With a plain name, which nothing else has, for each variable that a quantifier binds. */
  private Expr renamed(Expr expr) {
    Expr result = renamed.get(expr);
    if (result == null) {
      if (expr instanceof Variable variable) {
        result = bound.getOrDefault(variable, variable);
      } else if (expr instanceof Expr.Quantified quantified) {
        Variable variable = bound.computeIfAbsent(quantified.variable(), this::fresh);
        result = new Expr.Quantified(quantified.universal(), variable, renamed(quantified.body()));
      } else {
        result = Rebuild.mapping(expr, this::renamed);
      }
      renamed.put(expr, result);
    }
    return result;
  }

  private Variable fresh(Variable variable) {
    String stem = variable.base().matches("\\p{L}+") ? variable.base() : "v";
    int number = 1;
    while (!taken.add(stem + number)) {
      number++;
    }
    return new Variable(stem + number, variable.domain(), Observers.ALL, Variable.Role.BOUND);
  }
}
