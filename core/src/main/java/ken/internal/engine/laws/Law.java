package ken.internal.engine.laws;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import ken.internal.base.budget.Budget;
import ken.internal.engine.laws.Subformula.Kind;
import ken.internal.logic.DerivedExpr;
import ken.internal.logic.Expr;
import ken.internal.logic.Exprs;
import ken.internal.logic.Junctor;
import ken.internal.logic.Origin;
import ken.internal.logic.Program;
import ken.internal.logic.Programs;
import ken.internal.logic.Variable;
import ken.internal.logic.values.Symbol;

/**
 * A formula about atoms, with its announcements worked into its modalities.
 *
 * <pre>
 * [φ]α = φ → α^φ     (K α)^φ = K(φ → α^φ)     (C α)^φ = C(φ, α^φ)     (B α)^φ = B(φ, α^φ)
 * </pre>
 */
public final class Law {
  final int agents;
  final int atoms;
  final Subformula whole;

  /** Each after its operands. */
  final List<Subformula> parts;

  private final Origin vocabulary;
  private final Budget budget;
  private final Map<List<Object>, Subformula> made = new HashMap<>();
  private final Map<Subformula, IdentityHashMap<Expr, Subformula>> read = new HashMap<>();
  private final Subformula truth = make(Kind.TRUE, List.of(), List.of());

  /** The formula has only connectives, modalities and announcements over the origin's Booleans. */
  public Law(Expr formula, Origin vocabulary, Budget budget) {
    this.vocabulary = vocabulary;
    this.budget = budget;
    this.agents = vocabulary.agents().size();
    this.atoms = vocabulary.variables().size();
    this.whole = within(truth, formula);
    Set<Subformula> used = new TreeSet<>(Comparator.comparingInt(part -> part.id));
    collect(whole, used);
    this.parts = List.copyOf(used);
  }

  /** The agent's beliefs, by the condition that they are under. */
  Map<Subformula, List<Subformula>> beliefs(int agent) {
    Map<Subformula, List<Subformula>> beliefs = new LinkedHashMap<>();
    for (Subformula part : parts) {
      if (part.kind == Kind.BELIEVES && part.names.get(0) == agent) {
        beliefs.computeIfAbsent(part.condition(), key -> new ArrayList<>()).add(part);
      }
    }
    return beliefs;
  }

  private static void collect(Subformula part, Set<Subformula> used) {
    if (used.add(part)) {
      for (Subformula operand : part.operands) {
        collect(operand, used);
      }
    }
  }

  /** Has the formula's value in the model that is left, at each world that is left. */
  private Subformula within(Subformula left, Expr formula) {
    budget.checkpoint();
    IdentityHashMap<Expr, Subformula> known =
        read.computeIfAbsent(left, key -> new IdentityHashMap<>());
    Subformula result = known.get(formula);
    if (result == null) {
      result =
          formula instanceof Expr.After after ? afterwards(left, after) : compound(left, formula);
      known.put(formula, result);
    }
    return result;
  }

  private Subformula afterwards(Subformula before, Expr.After after) {
    Subformula left = before;
    for (Program step : Programs.flattened(after.program())) {
      left = and(List.of(left, within(left, ((Program.Announce) step).formula())));
    }
    Subformula body = within(left, after.body());
    return after.always() ? implies(left, body) : and(List.of(left, body));
  }

  private Subformula compound(Subformula left, Expr formula) {
    List<Subformula> operands = new ArrayList<>();
    for (Expr operand : formula.operands()) {
      operands.add(within(left, operand));
    }
    if (formula instanceof Variable atom) {
      return make(Kind.ATOM, List.of(vocabulary.variables().indexOf(atom)), List.of());
    } else if (formula instanceof Expr.Constant) {
      return Exprs.is(formula, true) ? truth : not(truth);
    } else if (formula instanceof Expr.Connective connective) {
      return connective(connective.op(), operands);
    }
    Subformula first = operands.get(0);
    if (formula instanceof Expr.Named) {
      return first;
    } else if (formula instanceof Expr.Not) {
      return not(first);
    } else if (formula instanceof Expr.Conditional) {
      return and(List.of(implies(first, operands.get(1)), implies(not(first), operands.get(2))));
    } else if (formula instanceof Expr.Knows knows) {
      return knows(knows.agents(), left, first);
    } else if (formula instanceof Expr.KnowsValue whether) {
      return implies(
          not(knows(whether.agents(), left, first)), knows(whether.agents(), left, not(first)));
    } else if (formula instanceof Expr.Common common) {
      return common.agents().size() == 1
          ? knows(common.agents(), left, first)
          : make(Kind.COMMON, positions(common.agents()), List.of(left, first));
    }
    return make(
        Kind.BELIEVES,
        positions(List.of(((DerivedExpr.Believes) formula).agent())),
        List.of(left, first));
  }

  private Subformula connective(Junctor op, List<Subformula> operands) {
    return switch (op) {
      case AND -> and(operands);
      case OR -> not(and(operands.stream().map(this::not).toList()));
      case IMPLIES -> implies(operands.get(0), operands.get(1));
      case XOR -> make(Kind.XOR, List.of(), operands);
      case IFF -> not(make(Kind.XOR, List.of(), operands));
    };
  }

  private Subformula knows(List<Symbol> group, Subformula left, Subformula body) {
    Subformula known = implies(left, body);
    return known.equals(truth) ? truth : make(Kind.KNOWS, positions(group), List.of(known));
  }

  private List<Integer> positions(List<Symbol> group) {
    return group.stream().map(vocabulary.agents()::indexOf).sorted().toList();
  }

  private Subformula implies(Subformula condition, Subformula consequence) {
    return not(and(List.of(condition, not(consequence))));
  }

  private Subformula not(Subformula operand) {
    return operand.kind == Kind.NOT ? operand.body() : make(Kind.NOT, List.of(), List.of(operand));
  }

  private Subformula and(List<Subformula> operands) {
    Set<Subformula> needed = new TreeSet<>(Comparator.comparingInt(part -> part.id));
    needed.addAll(operands);
    needed.remove(truth);
    for (Subformula operand : needed) {
      if (operand.kind == Kind.NOT
          && (operand.body().equals(truth) || needed.contains(operand.body()))) {
        return not(truth);
      }
    }
    return needed.size() > 1
        ? make(Kind.AND, List.of(), List.copyOf(needed))
        : needed.isEmpty() ? truth : needed.iterator().next();
  }

  private Subformula make(Kind kind, List<Integer> names, List<Subformula> operands) {
    int id = made.size();
    return made.computeIfAbsent(
        List.of(kind, names, operands), key -> new Subformula(kind, names, operands, id));
  }
}
