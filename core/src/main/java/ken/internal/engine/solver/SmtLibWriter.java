package ken.internal.engine.solver;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Set;
import java.util.StringJoiner;
import ken.internal.base.budget.Budget;
import ken.internal.logic.Expr;
import ken.internal.logic.Exprs;
import ken.internal.logic.FreeVariables;
import ken.internal.logic.QuantifierRun;
import ken.internal.logic.Variable;
import ken.internal.logic.values.Domain;
import ken.internal.logic.values.Rational;
import ken.internal.logic.values.Sort;
import ken.internal.logic.values.Symbol;
import ken.internal.logic.values.Value;

/**
 * Writes first-order expressions as SMT-LIB. Whatever is named or shared becomes a {@code
 * define-fun}, so the text is linear in the size of the graph. Symbols are written as their codes.
 */
final class SmtLibWriter implements Expr.Visitor<String> {
  private record Defined(List<Variable> parameters, String call) {}

  private static final int DEEPEST_INLINE = 40;
  private static final int MOST_INSTANCES = 8;

  private final StringBuilder preamble;
  private final boolean closedDefinitions;
  private final SmtNames names = new SmtNames();
  private final FreeVariables free = new FreeVariables();
  private final Set<Variable> declared = new HashSet<>();
  private final IdentityHashMap<Expr, List<Defined>> definitions = new IdentityHashMap<>();
  private final IdentityHashMap<Expr, Integer> uses = new IdentityHashMap<>();
  private Set<Variable> bound = new HashSet<>();
  private int depth;
  private Budget budget = Budget.unlimited();

  /**
   * Declarations and definitions go to {@code preamble}. With {@code closedDefinitions} each takes
   * all its variables as parameters, and is written once; otherwise just the ones bound at its use.
   */
  SmtLibWriter(StringBuilder preamble, boolean closedDefinitions) {
    this.preamble = preamble;
    this.closedDefinitions = closedDefinitions;
  }

  String write(Expr formula, Budget allowed) {
    budget = allowed;
    uses.clear();
    countUses(formula);
    return text(formula);
  }

  private void countUses(Expr expr) {
    if (!expr.operands().isEmpty()
        && !definitions.containsKey(expr)
        && uses.merge(expr, 1, Integer::sum) == 1) {
      budget.checkpoint();
      expr.operands().forEach(this::countUses);
    }
  }

  private String text(Expr expr) {
    budget.checkpoint();
    if (expr.operands().isEmpty()) {
      return expr.accept(this);
    }
    if (expr instanceof Expr.Named
        || definitions.containsKey(expr)
        || uses.getOrDefault(expr, 1) > 1
        || depth > DEEPEST_INLINE) {
      return call(expr);
    }
    depth++;
    String text = expr.accept(this);
    depth--;
    return text;
  }

  private String call(Expr expr) {
    List<Variable> parameters = new ArrayList<>();
    if (closedDefinitions || !bound.isEmpty()) {
      free.of(expr).stream()
          .filter(variable -> closedDefinitions || bound.contains(variable))
          .forEach(parameters::add);
    }
    List<Defined> known = definitions.computeIfAbsent(expr, key -> new ArrayList<>(1));
    Defined defined = null;
    for (Defined candidate : known) {
      defined = candidate.parameters().equals(parameters) ? candidate : defined;
    }
    if (defined == null) {
      defined = define(expr, parameters);
      known.add(defined);
    }
    parameters.forEach(this::variable);
    return defined.call();
  }

  private Defined define(Expr expr, List<Variable> parameters) {
    Set<Variable> outerBound = bound;
    int outerDepth = depth;
    bound = new HashSet<>(parameters);
    depth = 0;
    String body = expr.accept(this);
    bound = outerBound;
    depth = outerDepth;
    String name = names.fresh(expr instanceof Expr.Named named ? named.name() : "shared");
    preamble.append(
        "(define-fun "
            + name
            + " "
            + sorted(parameters)
            + " "
            + sortName(expr.sort())
            + " "
            + body
            + ")\n");
    return new Defined(
        parameters,
        parameters.isEmpty() ? name : form(name, parameters.stream().map(names::of).toList()));
  }

  private String sorted(List<Variable> variables) {
    StringJoiner list = new StringJoiner(" ", "(", ")");
    for (Variable variable : variables) {
      list.add("(" + names.of(variable) + " " + sortName(variable.sort()) + ")");
    }
    return list.toString();
  }

  private static String sortName(Sort sort) {
    return sort == Sort.BOOL ? "Bool" : sort == Sort.REAL ? "Real" : "Int";
  }

  private static String form(String head, List<String> arguments) {
    return "(" + head + " " + String.join(" ", arguments) + ")";
  }

  private List<String> texts(List<Expr> exprs, Sort sort) {
    List<String> texts = new ArrayList<>(exprs.size());
    for (Expr expr : exprs) {
      if (expr instanceof Expr.Constant constant) {
        texts.add(literal(constant.value(), sort));
      } else {
        texts.add(
            sort == Sort.REAL && expr.sort() == Sort.INT
                ? "(to_real " + text(expr) + ")"
                : text(expr));
      }
    }
    return texts;
  }

  private static String literal(Value value, Sort sort) {
    if (!(value instanceof Rational number)) {
      return value instanceof Symbol symbol ? Integer.toString(symbol.code()) : value.toString();
    }
    String size = number.numerator().abs() + (sort == Sort.REAL ? ".0" : "");
    size = number.isWhole() ? size : "(/ " + size + " " + number.denominator() + ".0)";
    return number.signum() < 0 ? "(- " + size + ")" : size;
  }

  @Override
  public String variable(Variable expr) {
    if (!bound.contains(expr) && declared.add(expr)) {
      preamble.append("(declare-const " + names.of(expr) + " " + sortName(expr.sort()) + ")\n");
    }
    return names.of(expr);
  }

  @Override
  public String constant(Expr.Constant expr) {
    return literal(expr.value(), expr.sort());
  }

  @Override
  public String named(Expr.Named expr) {
    return text(expr.body());
  }

  @Override
  public String not(Expr.Not expr) {
    return "(not " + text(expr.operand()) + ")";
  }

  @Override
  public String connective(Expr.Connective expr) {
    String head =
        switch (expr.op()) {
          case AND -> "and";
          case OR -> "or";
          case XOR -> "xor";
          case IMPLIES -> "=>";
          case IFF -> "=";
        };
    return form(head, texts(expr.operands(), Sort.BOOL));
  }

  @Override
  public String compare(Expr.Compare expr) {
    String head =
        switch (expr.op()) {
          case EQ -> "=";
          case NE -> "distinct";
          case LT -> "<";
          case LE -> "<=";
          case GT -> ">";
          case GE -> ">=";
        };
    return form(
        head,
        texts(expr.operands(), expr.right().sort() == Sort.REAL ? Sort.REAL : expr.left().sort()));
  }

  @Override
  public String member(Expr.Member expr) {
    expr.operands().forEach(operand -> uses.merge(operand, 2, Integer::sum));
    return text(Exprs.expand(expr));
  }

  @Override
  public String whole(Expr.Whole expr) {
    return form("is_int", texts(expr.operands(), Sort.REAL));
  }

  @Override
  public String arithmetic(Expr.Arithmetic expr) {
    if (RealFloor.is(expr)) {
      String floor = "(to_int " + text(expr.operands().get(0)) + ")";
      return expr.sort() == Sort.REAL ? "(to_real " + floor + ")" : floor;
    }
    List<String> operands = texts(expr.operands(), expr.sort());
    String zero = literal(Rational.ZERO, expr.sort());
    return switch (expr.op()) {
      case ADD -> form("+", operands);
      case NEGATE -> form("-", operands);
      case MULTIPLY -> form("*", operands);
      case DIVIDE -> total("/", expr, operands, zero, zero);
      case DIV -> total("div", expr, operands, zero, zero);
      case MOD -> total("mod", expr, operands, zero, "?a");
      case ABS -> let(operands.get(0), zero, "(ite (< ?a ?b) (- ?a) ?a)");
      case MIN -> extreme("<", operands);
      case MAX -> extreme(">", operands);
    };
  }

  /** SMT-LIB leaves division by zero open; Ken does not. */
  private static String total(
      String head, Expr.Arithmetic expr, List<String> operands, String zero, String byZero) {
    if (expr.operands().get(1) instanceof Expr.Constant divisor) {
      return divisor.value().equals(Rational.ZERO)
          ? byZero.replace("?a", operands.get(0))
          : form(head, operands);
    }
    return let(
        operands.get(0),
        operands.get(1),
        "(ite (= ?b " + zero + ") " + byZero + " (" + head + " ?a ?b))");
  }

  private static String extreme(String better, List<String> operands) {
    int half = operands.size() / 2;
    return half == 0
        ? operands.get(0)
        : let(
            extreme(better, operands.subList(0, half)),
            extreme(better, operands.subList(half, operands.size())),
            "(ite (" + better + " ?a ?b) ?a ?b)");
  }

  private static String let(String a, String b, String body) {
    return "(let ((?a " + a + ") (?b " + b + ")) " + body + ")";
  }

  @Override
  public String count(Expr.Count expr) {
    List<String> ones =
        texts(expr.operands(), Sort.BOOL).stream().map(text -> "(ite " + text + " 1 0)").toList();
    return ones.size() == 1 ? ones.get(0) : form("+", ones);
  }

  @Override
  public String conditional(Expr.Conditional expr) {
    return form(
        "ite " + text(expr.test()), texts(List.of(expr.whenTrue(), expr.whenFalse()), expr.sort()));
  }

  @Override
  public String quantified(Expr.Quantified expr) {
    QuantifierRun block = QuantifierRun.of(expr);
    Set<Variable> outer = bound;
    bound = new HashSet<>(outer);
    bound.addAll(block.variables());
    // Solvers remove the ∀ of an assignment by its equation, which they cannot once it is spelled
    // out.
    boolean isAssignment =
        block.variables().stream()
            .noneMatch(
                variable ->
                    variable.role() == Variable.Role.BOUND
                        || variable.role() == Variable.Role.DECLARED);
    if (closedDefinitions
        && !isAssignment
        && QuantifierRun.combinations(block.variables(), MOST_INSTANCES) <= MOST_INSTANCES) {
      List<String> instances = instances(block.variables(), "", call(block.body()));
      bound = outer;
      return instances.size() == 1
          ? instances.get(0)
          : form(expr.universal() ? "and" : "or", instances);
    }
    Expr inRange = Exprs.withinDomains(block.variables());
    String body =
        text(
            expr.universal()
                ? Exprs.implies(inRange, block.body())
                : Exprs.and(inRange, block.body()));
    bound = outer;
    return "("
        + (expr.universal() ? "forall " : "exists ")
        + sorted(block.variables())
        + " "
        + body
        + ")";
  }

  /**
   * The body at each value of the variables. Solvers do far better with these than with a
   * quantifier.
   */
  private List<String> instances(List<Variable> variables, String bindings, String body) {
    if (variables.isEmpty()) {
      return List.of("(let (" + bindings + ") " + body + ")");
    }
    Variable first = variables.get(0);
    Domain.Finite domain = (Domain.Finite) first.domain();
    List<String> instances = new ArrayList<>();
    for (int i = 0; i < domain.cappedSize(); i++) {
      instances.addAll(
          instances(
              variables.subList(1, variables.size()),
              bindings + "(" + names.of(first) + " " + literal(domain.get(i), first.sort()) + ")",
              body));
    }
    return instances;
  }

  @Override
  public String knows(Expr.Knows expr) {
    throw notFirstOrder();
  }

  @Override
  public String knowsValue(Expr.KnowsValue expr) {
    throw notFirstOrder();
  }

  @Override
  public String common(Expr.Common expr) {
    throw notFirstOrder();
  }

  @Override
  public String after(Expr.After expr) {
    throw notFirstOrder();
  }

  private static IllegalArgumentException notFirstOrder() {
    return new IllegalArgumentException("modalities must be translated first");
  }
}
