package ken.internal.logic;

import java.util.ArrayList;
import java.util.List;
import ken.internal.base.source.Span;
import ken.internal.logic.values.Sort;
import ken.internal.logic.values.Symbol;

/**
 * A formula or term that the small logic lacks. It is kept as written, for reasons and printing.
 */
public sealed interface DerivedExpr extends Expr {
  /** The same node with other operands. */
  DerivedExpr with(List<Expr> operands);

  @Override
  default <R> R accept(Visitor<R> visitor) {
    return visitor.derived(this);
  }

  /** B: the body holds at the least surprising worlds that the agent cannot tell from this one. */
  record Believes(Symbol agent, Expr body) implements DerivedExpr {
    @Override
    public List<Expr> operands() {
      return List.of(body);
    }

    @Override
    public DerivedExpr with(List<Expr> operands) {
      return new Believes(agent, operands.get(0));
    }
  }

  /**
   * {@code array[indices]} with an index that varies. It has {@code value} where it is in range.
   */
  record Lookup(String array, List<Expr> indices, Expr value, Expr inRange, Span span)
      implements DerivedExpr {
    @Override
    public Sort sort() {
      return value.sort();
    }

    @Override
    public List<Expr> operands() {
      List<Expr> operands = new ArrayList<>(List.of(value, inRange));
      operands.addAll(indices);
      return operands;
    }

    @Override
    public DerivedExpr with(List<Expr> operands) {
      return new Lookup(
          array, operands.subList(2, operands.size()), operands.get(0), operands.get(1), span);
    }
  }

  /** A number with the name of the user's definition, to show in its place. */
  record Called(String name, Expr value) implements DerivedExpr {
    @Override
    public Sort sort() {
      return value.sort();
    }

    @Override
    public List<Expr> operands() {
      return List.of(value);
    }

    @Override
    public DerivedExpr with(List<Expr> operands) {
      return new Called(name, operands.get(0));
    }
  }

  /** {@code left ^ right} if {@code isPower}, else {@code left xor right}: both go bit by bit. */
  record Bitwise(boolean isPower, Expr left, Expr right, Span span) implements DerivedExpr {
    @Override
    public Sort sort() {
      return left.sort();
    }

    @Override
    public List<Expr> operands() {
      return List.of(left, right);
    }

    @Override
    public DerivedExpr with(List<Expr> operands) {
      return new Bitwise(isPower, operands.get(0), operands.get(1), span);
    }
  }

  /**
   * The value, which it is an error to need at a world where the condition fails.
   *
   * @param complaint what is then wrong with the text at {@code span}
   */
  record Demand(Expr value, Expr condition, Span span, String complaint) implements DerivedExpr {
    @Override
    public Sort sort() {
      return value.sort();
    }

    @Override
    public List<Expr> operands() {
      return List.of(value, condition);
    }

    @Override
    public DerivedExpr with(List<Expr> operands) {
      return new Demand(operands.get(0), operands.get(1), span, complaint);
    }
  }
}
