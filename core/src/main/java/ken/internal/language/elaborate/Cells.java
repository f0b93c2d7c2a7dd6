package ken.internal.language.elaborate;

import java.util.List;
import java.util.function.BiConsumer;
import ken.internal.logic.Expr;
import ken.internal.logic.Exprs;
import ken.internal.logic.Variable;
import ken.internal.logic.values.Domain;
import ken.internal.logic.values.Rational;
import ken.internal.logic.values.Value;
import org.jspecify.annotations.Nullable;

/** The members of an array or family by their indices. A later index's domain may vary. */
final class Cells {
  /** The cells that share their first few indices. */
  static final class Branch {
    private final Domain.Finite domain;
    private final @Nullable Object[] children;

    Branch(Domain.Finite domain) {
      this.domain = domain;
      this.children = new Object[domain.cappedSize()];
    }

    void put(int position, Branch child) {
      children[position] = child;
    }

    void put(int position, Expr cell) {
      children[position] = cell;
    }
  }

  private final int arity;
  private final Branch root;
  private final List<Expr> all;

  Cells(int arity, Branch root, List<Expr> all) {
    this.arity = arity;
    this.root = root;
    this.all = all;
  }

  int arity() {
    return arity;
  }

  List<Expr> all() {
    return all;
  }

  @Nullable Expr at(List<Value> indices) {
    Object found = root;
    for (Value index : indices) {
      Branch branch = (Branch) found;
      int position = branch.domain.indexOf(index);
      found = position < 0 ? null : branch.children[position];
      if (found == null) {
        return null;
      }
    }
    return (Expr) found;
  }

  /** Why {@link #at} finds nothing. */
  String whyMissing(List<Value> indices) {
    Object found = root;
    for (int i = 0; i < arity && found instanceof Branch branch; i++) {
      int position = branch.domain.indexOf(indices.get(i));
      if (position < 0) {
        return (arity == 1 ? "its index" : "its index number " + (i + 1))
            + " runs over "
            + branch.domain;
      }
      found = branch.children[position];
    }
    return "its `where` leaves those indices out";
  }

  /**
   * Gives {@code each} every cell that the indices can pick, with the condition under which they
   * do.
   */
  void pickable(List<Expr> indices, BiConsumer<Expr, Expr> each) {
    pickable(root, indices, Exprs.TRUE, each);
  }

  private static void pickable(
      @Nullable Object node, List<Expr> indices, Expr condition, BiConsumer<Expr, Expr> each) {
    if (node instanceof Expr cell) {
      each.accept(condition, cell);
    } else if (node instanceof Branch branch) {
      Expr index = indices.get(0);
      for (int i = 0; i < branch.children.length; i++) {
        Value value = branch.domain.get(i);
        if (Coercions.compatible(index.sort(), value.sort())
            && (!(index instanceof Variable variable) || variable.domain().contains(value))) {
          Expr test = Exprs.equal(index, Exprs.constant(value));
          if (!Exprs.is(test, false)) {
            pickable(
                branch.children[i],
                indices.subList(1, indices.size()),
                Exprs.and(condition, test),
                each);
          }
        }
      }
    }
  }

  /** A tuple's parts, counted from 1. */
  static Cells of(List<Expr> parts) {
    Branch root = new Branch(new Domain.Range(Rational.ONE, Rational.of(parts.size())));
    for (int i = 0; i < parts.size(); i++) {
      root.put(i, parts.get(i));
    }
    return new Cells(1, root, parts);
  }
}
