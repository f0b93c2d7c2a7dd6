package ken.internal.logic.rewrite;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import ken.internal.base.source.Span;
import ken.internal.logic.DerivedStep;
import ken.internal.logic.Expr;
import ken.internal.logic.Exprs;
import ken.internal.logic.Observers;
import ken.internal.logic.Operation;
import ken.internal.logic.Program;
import ken.internal.logic.Variable;
import ken.internal.logic.values.Domains;
import ken.internal.logic.values.Symbol;

/**
 * The hidden variables of one origin that belief rests on: whether a world is real, and a counter
 * of surprises for each group that has had some together. An agent's surprises are the sum of its
 * groups'.
 */
final class Tallies {
  final Variable real = new Variable("real", Domains.BOOL, Observers.NONE, Variable.Role.FRESH);
  final Program.Define startReal = new Program.Define(real, Exprs.TRUE);
  final Program resetReal = new Program.Assign(real, Exprs.TRUE, Span.NOWHERE);
  private final Map<Observers, Program.Define> counters = new LinkedHashMap<>();

  /** The step that introduces a group's counter: always the same object, for engines' caches. */
  Program.Define start(Observers group) {
    return counters.computeIfAbsent(
        group,
        key ->
            new Program.Define(
                new Variable("surprises", Domains.INT, Observers.NONE, Variable.Role.FRESH),
                Exprs.number(0)));
  }

  /** Gives the group a surprise where the condition holds. */
  Program.Assign surprise(Observers group, Expr condition) {
    Variable counter = start(group).variable();
    return new Program.Assign(
        counter,
        Exprs.conditional(
            condition, Exprs.arithmetic(Operation.ADD, List.of(counter, Exprs.number(1))), counter),
        Span.NOWHERE);
  }

  /**
   * A test that finds nothing, and adds to {@code needed} the steps that must precede each node.
   */
  Predicate<Object> collecting(Map<Variable, Program.Define> needed) {
    return node -> {
      if (node instanceof DerivedStep.Assume assume) {
        needed.put(start(assume.agents()).variable(), start(assume.agents()));
      } else if (DerivedStep.isSecret(node)) {
        needed.put(real, startReal);
        needed.put(start(Observers.ALL).variable(), start(Observers.ALL));
      }
      return false;
    };
  }

  Expr surprises(Symbol agent, Set<Variable> introduced) {
    List<Expr> own = new ArrayList<>();
    counters.forEach(
        (group, start) -> {
          if (group.includes(agent) && introduced.contains(start.variable())) {
            own.add(start.variable());
          }
        });
    return own.isEmpty()
        ? Exprs.number(0)
        : own.size() == 1 ? own.get(0) : Exprs.arithmetic(Operation.ADD, own);
  }
}
