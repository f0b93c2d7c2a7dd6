package ken.internal.logic;

import java.util.ArrayList;
import java.util.List;
import ken.internal.logic.values.Rational;
import ken.internal.logic.values.Sort;
import ken.internal.logic.values.Symbol;
import ken.internal.logic.values.Value;

/**
 * A formula or a term. Terms may hold formulas, and those may speak of knowledge.
 *
 * <pre>
 * α ::= π | ¬α | α ∧ α | K_G α | Kv_G t | C_G α | □_P α | ◇_P α | ∀x·α | ∃x·α
 * </pre>
 *
 * M and E are spelled with K, and each {@link DerivedExpr} is rewritten before an engine sees it.
 */
public sealed interface Expr
    permits Variable,
        DerivedExpr,
        Expr.Constant,
        Expr.Not,
        Expr.Connective,
        Expr.Compare,
        Expr.Member,
        Expr.Whole,
        Expr.Arithmetic,
        Expr.Count,
        Expr.Conditional,
        Expr.Knows,
        Expr.KnowsValue,
        Expr.Common,
        Expr.After,
        Expr.Quantified,
        Expr.Named {
  default Sort sort() {
    return Sort.BOOL;
  }

  /** The direct subexpressions. Those inside the program of an {@link After} are not listed. */
  List<Expr> operands();

  <R> R accept(Visitor<R> visitor);

  /** A literal. {@code 1.0} is a whole value of the real sort. */
  record Constant(Value value, Sort sort) implements Expr {
    @Override
    public List<Expr> operands() {
      return List.of();
    }

    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.constant(this);
    }
  }

  /** Negation. */
  record Not(Expr operand) implements Expr {
    @Override
    public List<Expr> operands() {
      return List.of(operand);
    }

    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.not(this);
    }
  }

  /** AND, OR and XOR take two or more operands; IMPLIES and IFF take two. */
  record Connective(Junctor op, List<Expr> operands) implements Expr {

    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.connective(this);
    }
  }

  /** Compares two numbers or, by EQ and NE only, two symbols. Booleans use IFF and XOR. */
  record Compare(Relation op, Expr left, Expr right) implements Expr {

    @Override
    public List<Expr> operands() {
      return List.of(left, right);
    }

    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.compare(this);
    }
  }

  /** The tuple of operands is one of the rows. {@link Exprs#expand} spells it out. */
  record Member(List<Expr> operands, List<List<Value>> rows) implements Expr {
    /** Each row's value at one position. */
    public List<Value> column(int position) {
      List<Value> column = new ArrayList<>(rows.size());
      for (List<Value> row : rows) {
        column.add(row.get(position));
      }
      return column;
    }

    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.member(this);
    }
  }

  /** A real is a whole number: {@code e in int}. */
  record Whole(Expr operand) implements Expr {
    @Override
    public List<Expr> operands() {
      return List.of(operand);
    }

    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.whole(this);
    }
  }

  /**
   * ADD, MIN and MAX take two or more operands; NEGATE and ABS one; the rest two. {@code a - b} is
   * {@code a + -b}. DIV and MOD take integers; elsewhere integers and reals mix. {@link Rational}
   * defines each.
   */
  record Arithmetic(Operation op, List<Expr> operands, Sort sort) implements Expr {

    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.arithmetic(this);
    }
  }

  /** How many of the operands hold. */
  record Count(List<Expr> operands) implements Expr {
    @Override
    public Sort sort() {
      return Sort.INT;
    }

    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.count(this);
    }
  }

  /** {@code if test then whenTrue else whenFalse}, of any sort. */
  record Conditional(Expr test, Expr whenTrue, Expr whenFalse, Sort sort) implements Expr {
    @Override
    public List<Expr> operands() {
      return List.of(test, whenTrue, whenFalse);
    }

    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.conditional(this);
    }
  }

  /** K for one agent, D for several: the body holds wherever all that they see is as here. */
  record Knows(List<Symbol> agents, Expr body) implements Expr {
    @Override
    public List<Expr> operands() {
      return List.of(body);
    }

    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.knows(this);
    }
  }

  /** Kv, and Kw for one Boolean: each operand has one value wherever the agents see the same. */
  record KnowsValue(List<Symbol> agents, List<Expr> operands) implements Expr {
    /** Whether this is Kw. */
    public boolean isWhether() {
      return operands.size() == 1 && operands.get(0).sort() == Sort.BOOL;
    }

    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.knowsValue(this);
    }
  }

  /** C: the body holds here and at every world that a chain of the agents' doubts reaches. */
  record Common(List<Symbol> agents, Expr body) implements Expr {
    @Override
    public List<Expr> operands() {
      return List.of(body);
    }

    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.common(this);
    }
  }

  /** {@code [P] body} if {@code always}, else {@code <P> body}. The program runs on all worlds. */
  record After(boolean always, Program program, Expr body) implements Expr {
    @Override
    public List<Expr> operands() {
      return List.of(body);
    }

    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.after(this);
    }
  }

  /** The body holds for every (some) value, in the model widened by the variable's whole domain. */
  record Quantified(boolean universal, Variable variable, Expr body) implements Expr {
    @Override
    public List<Expr> operands() {
      return List.of(body);
    }

    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.quantified(this);
    }
  }

  /**
   * A formula with a name to show in its place: a user's definition, or a context φ. It means just
   * what its body means.
   */
  record Named(String name, Expr body) implements Expr {
    @Override
    public List<Expr> operands() {
      return List.of(body);
    }

    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.named(this);
    }
  }

  /** One method for each kind, so that the compiler finds a missing case. */
  interface Visitor<R> {
    R variable(Variable expr);

    R constant(Constant expr);

    R not(Not expr);

    R connective(Connective expr);

    R compare(Compare expr);

    R member(Member expr);

    R whole(Whole expr);

    R arithmetic(Arithmetic expr);

    R count(Count expr);

    R conditional(Conditional expr);

    R knows(Knows expr);

    R knowsValue(KnowsValue expr);

    R common(Common expr);

    R after(After expr);

    R quantified(Quantified expr);

    R named(Named expr);

    /** Only what reads formulas as they were written meets these. */
    default R derived(DerivedExpr expr) {
      throw new IllegalArgumentException(expr.getClass().getSimpleName() + " was not rewritten");
    }
  }
}
