package ken.internal.logic;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import ken.internal.logic.values.Domain;
import ken.internal.logic.values.Rational;
import ken.internal.logic.values.Sort;
import ken.internal.logic.values.Symbol;
import ken.internal.logic.values.Value;

/**
 * Recognises {@code exists v: K[a] e = v}, spelt out value by value or not, and its negation. It
 * says that a knows the value of e and that this is one of the v, which takes one pass to decide.
 */
public final class KnownValue {
  private static final int FEWEST_CASES = 4;
  private static final int DEEPEST_OPENED = 3;
  private static final int LARGEST_TERM = 10_000;

  private final List<List<Value>> rows = new ArrayList<>();
  private List<Symbol> agents = List.of();
  private List<Expr> terms = List.of();

  private KnownValue() {}

  /** An equivalent formula with Kv, if this one has that form. */
  public static Optional<Expr> in(Expr formula) {
    if (formula instanceof Expr.Quantified quantified) {
      return quantified(quantified).map(known -> signed(known, !quantified.universal()));
    }
    if (formula instanceof Expr.Connective connective
        && (connective.op() == Junctor.OR || connective.op() == Junctor.AND)) {
      boolean positive = connective.op() == Junctor.OR;
      KnownValue cases = new KnownValue();
      if (cases.addAll(connective, positive, 0) && cases.rows.size() >= FEWEST_CASES) {
        return Optional.of(signed(cases.asFormula(), positive));
      }
    }
    return Optional.empty();
  }

  private static Expr signed(Expr formula, boolean positive) {
    return positive ? formula : Exprs.not(formula);
  }

  private static Optional<Expr> quantified(Expr.Quantified quantified) {
    Variable v = quantified.variable();
    if (Exprs.bare(signed(Exprs.bare(quantified.body()), !quantified.universal()))
            instanceof Expr.Knows knows
        && v.observers().includesAny(knows.agents())
        && Exprs.bare(knows.body()) instanceof Expr.Compare equation
        && equation.op() == Relation.EQ
        && (v.equals(equation.left()) || v.equals(equation.right()))) {
      Expr term = v.equals(equation.left()) ? equation.right() : equation.left();
      if (isPlain(term) && !new FreeVariables().of(term).contains(v)) {
        return Optional.of(
            Exprs.and(
                new Expr.KnowsValue(knows.agents(), List.of(term)),
                Exprs.within(term, v.domain())));
      }
    }
    return Optional.empty();
  }

  /** Several binders give nested connectives, so a few levels are opened. */
  private boolean addAll(Expr.Connective cases, boolean positive, int depth) {
    for (Expr operand : cases.operands()) {
      Expr bare = Exprs.bare(operand);
      boolean fits;
      if (bare instanceof Expr.Connective inner && inner.op() == cases.op()) {
        fits = depth < DEEPEST_OPENED && addAll(inner, positive, depth + 1);
      } else {
        fits = Exprs.bare(signed(bare, positive)) instanceof Expr.Knows knows && add(knows);
      }
      if (!fits) {
        return false;
      }
    }
    return true;
  }

  private boolean add(Expr.Knows knows) {
    Expr body = Exprs.bare(knows.body());
    List<Expr> its = new ArrayList<>();
    List<Value> row = new ArrayList<>();
    for (Expr part :
        body instanceof Expr.Connective and && and.op() == Junctor.AND
            ? and.operands()
            : List.of(body)) {
      if (!(part instanceof Expr.Compare equation) || equation.op() != Relation.EQ) {
        return false;
      }
      int side = equation.right() instanceof Expr.Constant ? 1 : 0;
      Expr term = equation.operands().get(1 - side);
      if (!(equation.operands().get(side) instanceof Expr.Constant constant)
          || constant.sort() != term.sort()) {
        return false;
      }
      its.add(term);
      row.add(constant.value());
    }
    if (rows.isEmpty()) {
      agents = knows.agents();
      terms = its;
      if (!its.stream().allMatch(KnownValue::isPlain)) {
        return false;
      }
    }
    rows.add(row);
    return agents.equals(knows.agents()) && terms.equals(its);
  }

  private Expr asFormula() {
    return Exprs.and(new Expr.KnowsValue(agents, terms), listed());
  }

  private Expr listed() {
    boolean consecutive = terms.size() == 1 && terms.get(0).sort() == Sort.INT;
    for (int i = 1; consecutive && i < rows.size(); i++) {
      consecutive = number(i).equals(number(i - 1).plus(Rational.ONE));
    }
    return consecutive
        ? Exprs.within(terms.get(0), new Domain.Range(number(0), number(rows.size() - 1)))
        : new Expr.Member(terms, List.copyOf(new LinkedHashSet<>(rows)));
  }

  private Rational number(int row) {
    return (Rational) rows.get(row).get(0);
  }

  /** Whether a term has no program, and is small enough as a tree to be compared node by node. */
  static boolean isPlain(Expr term) {
    List<Expr> nodes = new ArrayList<>(List.of(term));
    for (int i = 0; i < nodes.size(); i++) {
      if (nodes.get(i) instanceof Expr.After || nodes.size() > LARGEST_TERM) {
        return false;
      }
      nodes.addAll(nodes.get(i).operands());
    }
    return true;
  }
}
