package ken.internal.logic;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.IdentityHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import ken.internal.logic.values.Domain;
import ken.internal.logic.values.Domains;
import ken.internal.logic.values.Rational;
import ken.internal.logic.values.Sort;
import ken.internal.logic.values.Symbol;
import ken.internal.logic.values.Truth;
import ken.internal.logic.values.Value;
import org.jspecify.annotations.Nullable;

/** Builds expressions, working out whatever is constant. */
public final class Exprs {
  public static final Expr TRUE = new Expr.Constant(Truth.TRUE, Sort.BOOL);
  public static final Expr FALSE = new Expr.Constant(Truth.FALSE, Sort.BOOL);

  private Exprs() {}

  public static Expr truth(boolean holds) {
    return holds ? TRUE : FALSE;
  }

  public static Expr constant(Value value) {
    return value instanceof Truth truth
        ? truth(truth.holds())
        : new Expr.Constant(value, value.sort());
  }

  public static Expr number(long value) {
    return constant(Rational.of(value));
  }

  /** Whether {@code expr} is the literal {@code holds}. */
  public static boolean is(Expr expr, boolean holds) {
    return expr instanceof Expr.Constant constant && constant.value() == Truth.of(holds);
  }

  /** The values of the expressions, or null unless all are constants. */
  public static @Nullable List<Value> constantValues(List<Expr> exprs) {
    List<Value> values = new ArrayList<>(exprs.size());
    for (Expr expr : exprs) {
      if (!(expr instanceof Expr.Constant constant)) {
        return null;
      }
      values.add(constant.value());
    }
    return values;
  }

  /** Whether the node itself looks at other worlds than the one it is evaluated at. */
  public static boolean isModal(Expr expr) {
    return expr instanceof Expr.Knows
        || expr instanceof Expr.KnowsValue
        || expr instanceof Expr.Common
        || expr instanceof DerivedExpr.Believes
        || expr instanceof Expr.After
        || expr instanceof Expr.Quantified;
  }

  /** Whether any node of the expression {@link #isModal}. */
  public static boolean hasModality(Expr expr) {
    return hasModality(expr, Collections.newSetFromMap(new IdentityHashMap<>()));
  }

  private static boolean hasModality(Expr expr, Set<Expr> visited) {
    if (isModal(expr)) {
      return true;
    }
    if (!expr.operands().isEmpty() && visited.add(expr)) {
      for (Expr operand : expr.operands()) {
        if (hasModality(operand, visited)) {
          return true;
        }
      }
    }
    return false;
  }

  /** The expression under any names. */
  public static Expr bare(Expr expr) {
    Expr inner = expr;
    while (inner instanceof Expr.Named named) {
      inner = named.body();
    }
    return inner;
  }

  public static Expr not(Expr operand) {
    if (operand instanceof Expr.Constant) {
      return truth(is(operand, false));
    }
    return operand instanceof Expr.Not not ? not.operand() : new Expr.Not(operand);
  }

  /** As {@link #not}, but a comparison turns into its opposite. */
  public static Expr negated(Expr formula) {
    return formula instanceof Expr.Compare compare
        ? new Expr.Compare(compare.op().negated(), compare.left(), compare.right())
        : not(formula);
  }

  public static Expr and(Expr left, Expr right) {
    return and(List.of(left, right));
  }

  public static Expr and(List<Expr> operands) {
    return junction(Junctor.AND, operands, true);
  }

  public static Expr or(Expr left, Expr right) {
    return or(List.of(left, right));
  }

  public static Expr or(List<Expr> operands) {
    return junction(Junctor.OR, operands, false);
  }

  private static Expr junction(Junctor op, List<Expr> operands, boolean neutral) {
    List<Expr> open = new ArrayList<>(operands.size());
    for (Expr operand : operands) {
      if (is(operand, !neutral)) {
        return operand;
      }
      if (!is(operand, neutral)) {
        open.add(operand);
      }
    }
    return open.isEmpty()
        ? truth(neutral)
        : open.size() == 1 ? open.get(0) : new Expr.Connective(op, open);
  }

  public static Expr xor(List<Expr> operands) {
    List<Expr> open = new ArrayList<>(operands.size());
    boolean flipped = false;
    for (Expr operand : operands) {
      if (operand instanceof Expr.Constant) {
        flipped ^= is(operand, true);
      } else {
        open.add(operand);
      }
    }
    Expr parity =
        open.isEmpty()
            ? FALSE
            : open.size() == 1 ? open.get(0) : new Expr.Connective(Junctor.XOR, open);
    return flipped ? not(parity) : parity;
  }

  public static Expr implies(Expr left, Expr right) {
    return left instanceof Expr.Constant || right instanceof Expr.Constant
        ? or(not(left), right)
        : new Expr.Connective(Junctor.IMPLIES, List.of(left, right));
  }

  public static Expr iff(Expr left, Expr right) {
    return left instanceof Expr.Constant || right instanceof Expr.Constant
        ? xor(List.of(left, right, TRUE))
        : new Expr.Connective(Junctor.IFF, List.of(left, right));
  }

  /** Equality at any sort. */
  public static Expr equal(Expr left, Expr right) {
    return left.sort() == Sort.BOOL ? iff(left, right) : compare(Relation.EQ, left, right);
  }

  public static Expr compare(Relation op, Expr left, Expr right) {
    if (left instanceof Expr.Constant first && right instanceof Expr.Constant second) {
      return truth(
          op.holdsFor(
              first.value() instanceof Rational a && second.value() instanceof Rational b
                  ? a.compareTo(b)
                  : first.value().equals(second.value()) ? 0 : 1));
    }
    return new Expr.Compare(op, left, right);
  }

  public static Expr arithmetic(Operation op, List<Expr> operands) {
    Sort sort = op == Operation.DIVIDE ? Sort.REAL : Sort.INT;
    List<Rational> values = new ArrayList<>();
    for (Expr operand : operands) {
      if (operand.sort() == Sort.REAL) {
        sort = Sort.REAL;
      }
      if (operand instanceof Expr.Constant constant) {
        values.add((Rational) constant.value());
      }
    }
    return values.size() == operands.size()
        ? new Expr.Constant(calculate(op, values), sort)
        : new Expr.Arithmetic(op, operands, sort);
  }

  /** What an operation gives on numbers. */
  public static Rational calculate(Operation op, List<Rational> values) {
    Rational first = values.get(0);
    return switch (op) {
      case ADD -> {
        Rational sum = first;
        for (int i = 1; i < values.size(); i++) {
          sum = sum.plus(values.get(i));
        }
        yield sum;
      }
      case NEGATE -> first.negate();
      case MULTIPLY -> first.times(values.get(1));
      case DIVIDE -> first.dividedBy(values.get(1));
      case DIV -> first.div(values.get(1));
      case MOD -> first.mod(values.get(1));
      case MIN -> Collections.min(values);
      case MAX -> Collections.max(values);
      case ABS -> first.abs();
    };
  }

  public static Expr count(List<Expr> formulas) {
    int holding = 0;
    for (Expr formula : formulas) {
      if (!(formula instanceof Expr.Constant)) {
        return new Expr.Count(formulas);
      }
      holding += is(formula, true) ? 1 : 0;
    }
    return number(holding);
  }

  /** E: each of the agents knows. */
  public static Expr everyoneKnows(List<Symbol> agents, Expr formula) {
    List<Expr> each = new ArrayList<>(agents.size());
    for (Symbol agent : agents) {
      each.add(new Expr.Knows(List.of(agent), formula));
    }
    return and(each);
  }

  public static Expr conditional(Expr test, Expr whenTrue, Expr whenFalse) {
    Sort sort = whenFalse.sort() == Sort.REAL ? Sort.REAL : whenTrue.sort();
    if (test instanceof Expr.Constant) {
      return is(test, true) ? whenTrue : whenFalse;
    }
    return new Expr.Conditional(test, whenTrue, whenFalse, sort);
  }

  /** That the value of {@code expr} lies in a domain of its kind, whatever its own domain is. */
  public static Expr within(Expr expr, Domain domain) {
    if (expr instanceof Expr.Constant constant) {
      return truth(domain.contains(constant.value()));
    }
    if (domain instanceof Domain.Listed listed) {
      if (listed.sort() == Sort.BOOL && listed.values().size() == 2) {
        return TRUE;
      }
      List<List<Value>> rows = new ArrayList<>();
      for (Value value : listed.values()) {
        rows.add(List.of(value));
      }
      return rows.isEmpty() ? FALSE : new Expr.Member(List.of(expr), rows);
    }
    Expr whole =
        expr.sort() == Sort.REAL && domain.sort() == Sort.INT ? new Expr.Whole(expr) : TRUE;
    if (domain instanceof Domain.Range range) {
      return and(
          List.of(
              compare(Relation.LE, constant(range.low()), expr),
              compare(Relation.LE, expr, constant(range.high())),
              whole));
    }
    return whole;
  }

  public static Expr withinDomains(List<Variable> variables) {
    return and(variables.stream().map(variable -> within(variable, variable.domain())).toList());
  }

  /** A domain that holds every value of the expression. */
  public static Domain valuesOf(Expr expr) {
    if (expr.sort() != Sort.SYMBOL) {
      return expr.sort() == Sort.BOOL
          ? Domains.BOOL
          : expr.sort() == Sort.INT ? Domains.INT : Domains.REAL;
    }
    Set<Value> symbols = new LinkedHashSet<>();
    addSymbols(expr, symbols, Collections.newSetFromMap(new IdentityHashMap<>()));
    return new Domain.Listed(Sort.SYMBOL, symbols);
  }

  private static void addSymbols(Expr expr, Set<Value> symbols, Set<Expr> visited) {
    if (expr instanceof Expr.Constant constant) {
      symbols.add(constant.value());
    } else if (expr instanceof Variable variable) {
      symbols.addAll(((Domain.Listed) variable.domain()).values());
    } else if (expr instanceof DerivedExpr) {
      addSymbols(expr.operands().get(0), symbols, visited);
    } else if (expr instanceof Expr.Conditional conditional && visited.add(expr)) {
      addSymbols(conditional.whenTrue(), symbols, visited);
      addSymbols(conditional.whenFalse(), symbols, visited);
    }
  }

  public static Expr quantified(boolean universal, List<Variable> variables, Expr body) {
    Expr result = body;
    for (int i = variables.size() - 1; i >= 0; i--) {
      if (variables.get(i).domain().isEmpty()) {
        result = truth(universal);
      } else if (!(result instanceof Expr.Constant)) {
        result = new Expr.Quantified(universal, variables.get(i), result);
      }
    }
    return result;
  }

  /** The number of distinct nodes outside programs, or a little over {@code cap} if it is more. */
  public static int size(Expr expr, int cap) {
    Set<Expr> seen = Collections.newSetFromMap(new IdentityHashMap<>());
    Deque<Expr> waiting = new ArrayDeque<>(List.of(expr));
    while (!waiting.isEmpty() && seen.size() <= cap) {
      Expr next = waiting.pop();
      if (seen.add(next)) {
        next.operands().forEach(waiting::push);
      }
    }
    return seen.size();
  }

  /** That each expression has the value in the same position. */
  public static Expr haveValues(List<? extends Expr> exprs, List<Value> values) {
    List<Expr> equalities = new ArrayList<>(exprs.size());
    for (int i = 0; i < exprs.size(); i++) {
      equalities.add(equal(exprs.get(i), constant(values.get(i))));
    }
    return and(equalities);
  }

  /** Membership as a disjunction of equalities. */
  public static Expr expand(Expr.Member member) {
    List<Expr> cases = new ArrayList<>(member.rows().size());
    for (List<Value> row : member.rows()) {
      cases.add(haveValues(member.operands(), row));
    }
    return or(cases);
  }

  /** The formulas whose conjunction is {@code formula}, with nested conjunctions opened. */
  public static List<Expr> conjuncts(Expr formula) {
    List<Expr> found = new ArrayList<>();
    addConjuncts(formula, found, Collections.newSetFromMap(new IdentityHashMap<>()));
    return found;
  }

  private static void addConjuncts(Expr formula, List<Expr> found, Set<Expr> seen) {
    Expr bare = bare(formula);
    if (!seen.add(bare) || is(bare, true)) {
      return;
    }
    if (bare instanceof Expr.Connective and && and.op() == Junctor.AND) {
      for (Expr operand : and.operands()) {
        addConjuncts(operand, found, seen);
      }
    } else {
      found.add(bare);
    }
  }
}
